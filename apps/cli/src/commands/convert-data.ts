import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { backUpDatabase, restoreDatabase } from "@meantime/api";
import { embeddedMajor } from "../embedded/binaries";
import { dataFolderPath } from "../embedded/data-folder";
import { CONVERTED, otherMajor, startPostgres } from "../embedded/postgres";
import { asBadInput } from "./serve";

/** Copies the data, through a backup, into a database of the embedded version beside the old one. */
async function convert(folder: string): Promise<number> {
  const old = await startPostgres(folder, [], { anyMajor: true });
  const scratch = join(folder, "converting");
  try {
    rmSync(scratch, { recursive: true, force: true });
    mkdirSync(scratch, { mode: 0o700 });
    copyFileSync(join(folder, "postgres.password"), join(scratch, "postgres.password"));
    const backup = join(scratch, "backup.gz");
    await backUpDatabase(old.url, backup);
    const fresh = await startPostgres(scratch);
    const rows = await restoreDatabase(fresh.url, backup).finally(fresh.stop);
    renameSync(join(scratch, "postgres"), join(folder, CONVERTED));
    return rows;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
    await old.stop();
  }
}

export async function convertData(flags: { data?: string }): Promise<void> {
  const folder = dataFolderPath(flags.data);
  const converted = existsSync(join(folder, CONVERTED));
  if (!converted && !existsSync(join(folder, "postgres"))) throw new Error(`There is no database in ${folder}.`);
  const major = otherMajor(folder);
  const rows = major && !converted ? await convert(folder).catch(asBadInput) : undefined;
  // Starting puts the converted database in its place.
  await (await startPostgres(folder)).stop();
  process.stdout.write(
    rows === undefined
      ? `The data are those of Postgres ${embeddedMajor()}, and need no converting.\n`
      : `Converted ${rows} rows from Postgres ${major} to ${embeddedMajor()}. Once the server works, delete ${join(folder, `postgres-${major}`)}.\n`,
  );
}
