/** A backup is gzipped JSON lines: a header, then each table's name and rows, then a count. It needs no pg_dump. */
import { createReadStream, createWriteStream, existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { createInterface } from "node:readline";
import { PassThrough } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import pg from "pg";
import { OperatorError } from "../common/settings";
import { appliedMigrations, applyMigrations, knownMigrations, lockSchema, ownSchema, withConnection } from "./migrate";

const FORMAT = "meantime-backup/1";
const BATCH_CHARACTERS = 4_000_000;
const MOST_ROWS_AT_ONCE = 2000;

type Marker = ["header", string, string[]] | ["table", string] | ["end", number];

const quoted = pg.escapeIdentifier;

async function tablesOf(client: pg.Client): Promise<string[]> {
  const { rows } = await client.query<{ name: string }>(
    "SELECT tablename AS name FROM pg_tables WHERE schemaname = current_schema() AND tablename <> '_prisma_migrations' ORDER BY 1",
  );
  return rows.map(({ name }) => name);
}

async function* rowsOf(client: pg.Client, table: string): AsyncGenerator<string[]> {
  // Through jsonb, so that no row can hold a line break.
  await client.query(`DECLARE reading CURSOR FOR SELECT to_jsonb(t.*)::text AS line FROM ${quoted(table)} t`);
  for (let count = 1; ; ) {
    const lines = (await client.query<{ line: string }>(`FETCH ${count} FROM reading`)).rows.map(({ line }) => line);
    if (lines.length === 0) break;
    yield lines;
    const largest = Math.max(...lines.map((line) => line.length));
    count = Math.max(1, Math.min(2 * count, MOST_ROWS_AT_ONCE, Math.floor(BATCH_CHARACTERS / largest)));
  }
  await client.query("CLOSE reading");
}

/** Writes one consistent snapshot, and returns the number of rows. */
export function backUpDatabase(url: string, file: string): Promise<number> {
  return withConnection(url, async (client) => {
    if (existsSync(file)) throw new OperatorError(`${file} already exists. Choose another name.`);
    await client.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
    let total = 0;
    const marker = (...content: Marker): string => `${JSON.stringify(content)}\n`;
    async function* lines(): AsyncGenerator<string> {
      yield marker("header", FORMAT, await appliedMigrations(client));
      for (const table of await tablesOf(client)) {
        yield marker("table", table);
        for await (const rows of rowsOf(client, table)) {
          total += rows.length;
          yield `${rows.join("\n")}\n`;
        }
      }
      yield marker("end", total);
    }
    const partial = `${file}.part`;
    try {
      await pipeline(lines, createGzip(), createWriteStream(partial, { mode: 0o600, flush: true }));
      await rename(partial, file);
    } finally {
      await rm(partial, { force: true });
    }
    return total;
  });
}

async function* linesOf(file: string): AsyncGenerator<string> {
  // JSON may hold U+2028, at which some versions of readline also break, so the bytes are split before they are decoded.
  const input = new PassThrough({ encoding: "latin1" });
  pipeline(createReadStream(file), createGunzip(), input).catch(() => {});
  try {
    for await (const line of createInterface({ input })) yield Buffer.from(line, "latin1").toString();
  } catch (error) {
    const missing = (error as NodeJS.ErrnoException).code === "ENOENT";
    throw new OperatorError(missing ? `There is no file ${file}.` : `${file} is damaged, or is not a Meantime backup.`);
  }
}

/** Tables refer to each other in both directions, so their keys are checked once all rows are in. */
async function withoutForeignKeys(client: pg.Client, work: () => Promise<void>): Promise<void> {
  const { rows } = await client.query<{ owner: string; name: string; definition: string }>(
    `SELECT conrelid::regclass::text AS owner, conname AS name, pg_get_constraintdef(oid) AS definition
     FROM pg_constraint WHERE contype = 'f' AND connamespace = quote_ident(current_schema())::regnamespace`,
  );
  for (const { owner, name } of rows) await client.query(`ALTER TABLE ${owner} DROP CONSTRAINT ${quoted(name)}`);
  await work();
  for (const { owner, name, definition } of rows)
    await client.query(`ALTER TABLE ${owner} ADD CONSTRAINT ${quoted(name)} ${definition}`);
}

async function advanceSequences(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ owner: string; name: string; counter: string | null }>(
    `SELECT table_name AS owner, column_name AS name, pg_get_serial_sequence(format('%I.%I', table_schema, table_name), column_name) AS counter
     FROM information_schema.columns WHERE table_schema = current_schema()`,
  );
  for (const { owner, name, counter } of rows) {
    if (counter) await client.query(`SELECT setval($1, max(${quoted(name)})) FROM ${quoted(owner)}`, [counter]);
  }
}

/** Returns how many rows it inserted, or undefined if the file ends before its last line. */
async function insertRows(client: pg.Client, lines: AsyncIterable<string>): Promise<number | undefined> {
  let table = "";
  let batch: string[] = [];
  let size = 0;
  let total = 0;
  let expected: number | undefined;
  for await (const line of lines) {
    const marker = line.startsWith("[") ? (JSON.parse(line) as Marker) : undefined;
    if (!marker) {
      batch.push(line);
      size += line.length;
    }
    if (batch.length > 0 && (marker || size > BATCH_CHARACTERS)) {
      await client.query(`INSERT INTO ${table} SELECT * FROM jsonb_populate_recordset(NULL::${table}, $1)`, [
        `[${batch.join(",")}]`,
      ]);
      total += batch.length;
      batch = [];
      size = 0;
    }
    if (marker?.[0] === "table") table = quoted(marker[1]);
    if (marker?.[0] === "end") expected = marker[1];
  }
  return total === expected ? total : undefined;
}

/** Restores wholly or not at all, into a database without tables, and then brings it up to this version. */
export function restoreDatabase(url: string, file: string): Promise<number> {
  return withConnection(url, async (client) => {
    await lockSchema(client);
    await ownSchema(client, url);
    if ((await tablesOf(client)).length > 0) {
      throw new OperatorError(
        "The database is not empty. Restore into a new data folder or a new database, before starting a server on it.",
      );
    }
    const lines = linesOf(file);
    const header: string = (await lines.next()).value ?? "";
    if (!header.startsWith(`["header","${FORMAT}"`))
      throw new OperatorError(`${file} is not a backup that this Meantime can read.`);
    let total: number | undefined;
    await client.query("BEGIN");
    await applyMigrations(client, JSON.parse(header)[2]);
    await withoutForeignKeys(client, async () => {
      total = await insertRows(client, lines);
      if (total === undefined) throw new OperatorError(`${file} is incomplete.`);
    });
    await advanceSequences(client);
    await applyMigrations(client, knownMigrations());
    await client.query("COMMIT");
    return total ?? 0;
  });
}
