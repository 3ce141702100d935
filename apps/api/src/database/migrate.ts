import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { assets } from "../common/assets";
import { sha256 } from "../common/secrets";
import { OperatorError } from "../common/settings";
import { connectionStringOf, prepareSession, schemaNamedIn } from "./connection";

/** The table that Prisma's own tools keep. */
const HISTORY = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY,
  checksum varchar(64) NOT NULL,
  finished_at timestamptz,
  migration_name varchar(255) NOT NULL,
  logs text,
  rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(),
  applied_steps_count integer NOT NULL DEFAULT 0
)`;

/** Runs `work` on a connection of its own. */
export async function withConnection<Result>(
  url: string,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = new pg.Client({ connectionString: connectionStringOf(url), connectionTimeoutMillis: 10_000 });
  // A lost connection also fails the query in progress, which reports it.
  client.on("error", () => {});
  await client.connect().catch((error: NodeJS.ErrnoException) => {
    throw new OperatorError(
      `Cannot reach the database at ${client.host}:${client.port}: ${error.message || error.code}`,
    );
  });
  try {
    await prepareSession(client, url);
    return await work(client);
  } finally {
    await client.end();
  }
}

export function knownMigrations(): string[] {
  const entries = readdirSync(assets.migrations, { withFileTypes: true });
  return entries
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort();
}

export async function appliedMigrations(client: pg.Client): Promise<string[]> {
  const { rows } = await client.query<{ migration_name: string }>(
    "SELECT migration_name FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY 1",
  );
  return rows.map((row) => row.migration_name);
}

/** Held until the connection ends, so that servers which start together take turns. */
export async function lockSchema(client: pg.Client): Promise<void> {
  await client.query("SELECT pg_advisory_lock(72707369)");
}

/** Applies those of the named migrations that are missing, inside the caller's transaction. */
export async function applyMigrations(client: pg.Client, names: string[]): Promise<void> {
  await client.query(HISTORY);
  const applied = await appliedMigrations(client);
  const known = knownMigrations();
  const unknown = [...applied, ...names].find((name) => !known.includes(name));
  if (unknown) {
    throw new OperatorError(`These data were written by a newer Meantime (migration ${unknown}). Upgrade this one.`);
  }
  for (const name of names.filter((each) => !applied.includes(each))) {
    const sql = readFileSync(join(assets.migrations, name, "migration.sql"), "utf8");
    await client.query(sql);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, now(), 1)`,
      [randomUUID(), sha256(sql), name],
    );
  }
}

/** Creates the schema that the address names, if need be, and returns the one that the tables are in. */
export async function ownSchema(client: pg.Client, url: string): Promise<string> {
  const { rows } = await client.query<{ name: string | null }>("SELECT current_schema() AS name");
  if (rows[0].name) return rows[0].name;
  const named = schemaNamedIn(url);
  if (!named) throw new OperatorError("The database's search_path names no schema that this user may use.");
  await client.query(`CREATE SCHEMA ${pg.escapeIdentifier(named)}`);
  return named;
}

/** Release 0.1.0 ignored `?schema=`. Starting afresh in that schema would look to its users like the loss of everything. */
async function refuseStrandedData(client: pg.Client, schema: string): Promise<void> {
  const { rows } = await client.query<{ stranded: boolean }>(
    `SELECT to_regclass('"AuditEntry"') IS NULL AND array_agg(tablename::text) @> '{AuditEntry,Revision}'
       AND NOT array_agg(tablename::text) @> '{DraftReview}' AS stranded
     FROM pg_tables WHERE schemaname = 'public'`,
  );
  if (!rows[0].stranded) return;
  throw new OperatorError(
    `DATABASE_URL names the schema ${schema}, which is empty, while the schema public holds the data of Meantime 0.1.0, which ignored ?schema=.\n` +
      "To go on with those data, take ?schema= out. To move them, back up without it and restore with it.",
  );
}

/** Brings the database up to date: wholly, or not at all. Returns its schema. */
export function migrate(url: string): Promise<string> {
  return withConnection(url, async (client) => {
    await lockSchema(client);
    await client.query("BEGIN");
    const schema = await ownSchema(client, url);
    if (schemaNamedIn(url)) await refuseStrandedData(client, schema);
    await applyMigrations(client, knownMigrations());
    await client.query("COMMIT");
    return schema;
  });
}
