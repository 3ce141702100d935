import { randomUUID } from "node:crypto";
import { inject } from "vitest";
import { freePort } from "../../../cli/src/embedded/free-port";
import { hasRedis, startRedis } from "../../../cli/src/testing/redis";
import { withConnection } from "../database/migrate";

export { freePort, startRedis };

/** An empty database on the tests' Postgres. */
export async function createDatabase(): Promise<string> {
  const url = new URL(inject("postgresUrl"));
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await withConnection(url.href, (client) => client.query(`CREATE DATABASE ${name}`));
  url.pathname = name;
  return url.href;
}

/** The queues that can be tested on this machine. */
export function queues(): ("Postgres" | "Bull")[] {
  if (hasRedis) return ["Postgres", "Bull"];
  if (process.env.CI) throw new Error("CI must have redis-server, so that Bull is tested.");
  process.stderr.write("No redis-server was found on PATH, so Bull is NOT tested here.\n");
  return ["Postgres"];
}
