/** What every connection to Postgres has in common, whichever library makes it. */
import pg from "pg";

/** Prisma's tools name the schema so. */
export function schemaNamedIn(url: string): string | undefined {
  return new URL(url).searchParams.get("schema") || undefined;
}

/** `sslmode` then means what it means to psql. On its own, the driver would take `require` for `verify-full`. */
export function connectionStringOf(url: string): string {
  const { search, searchParams } = new URL(url);
  const stated = searchParams.has("uselibpqcompat") || searchParams.get("sslmode") === "no-verify";
  return search && !stated ? `${url}&uselibpqcompat=true` : url;
}

/**
 * Prisma's adapter sends times without a zone and reads them without theirs, so the session must be in UTC. A statement
 * sets that, since the start-up `options` belong to the operator, and poolers refuse them.
 */
export async function prepareSession(client: pg.ClientBase, url: string): Promise<void> {
  const schema = schemaNamedIn(url);
  const path = schema ? `; SET search_path = ${pg.escapeIdentifier(schema)}` : "";
  await client.query(`SET TimeZone = 'UTC'; SET DateStyle = 'ISO, MDY'${path}`);
}

export function poolSettings(url: string, max: number): pg.PoolConfig {
  return { connectionString: connectionStringOf(url), max, onConnect: (client) => prepareSession(client, url) };
}
