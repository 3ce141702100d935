/** Writes the SQL that takes the existing migrations to prisma/schema: npm run migration -- NAME */
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { migrate } from "../apps/api/src/database/migrate";
import { startPostgres } from "../apps/cli/src/embedded/postgres";

const name = process.argv[2] ?? "";
if (!/^[a-z][a-z0-9_]*$/.test(name))
  throw new Error("Give a name in lower case, such as: npm run migration -- add_work_orders");

const scratch = mkdtempSync(join(tmpdir(), "meantime-migration-"));
const postgres = await startPostgres(scratch);
try {
  await migrate(postgres.url);
  const sql = execFileSync(
    "prisma",
    ["migrate", "diff", "--from-config-datasource", "--to-schema", "prisma/schema", "--script"],
    {
      env: { ...process.env, DATABASE_URL: postgres.url, CHECKPOINT_DISABLE: "1" },
      encoding: "utf8",
    },
  );
  if (sql.includes("This is an empty migration")) {
    console.log("The migrations already match the schema.");
  } else {
    const folder = join("prisma", "migrations", `${new Date().toISOString().replace(/\D/g, "").slice(0, 14)}_${name}`);
    mkdirSync(folder);
    writeFileSync(join(folder, "migration.sql"), `${sql.trim()}\n`);
    console.log(`Wrote ${folder}/migration.sql. Read it before you commit it.`);
  }
} finally {
  await postgres.stop();
  rmSync(scratch, { recursive: true });
}
