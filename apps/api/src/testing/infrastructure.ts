import { spawn, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { inject } from "vitest";
import { freePort } from "../../../cli/src/embedded/free-port";
import { withConnection } from "../database/migrate";

export { freePort };

/** An empty database on the tests' Postgres. */
export async function createDatabase(): Promise<string> {
  const url = new URL(inject("postgresUrl"));
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await withConnection(url.href, (client) => client.query(`CREATE DATABASE ${name}`));
  url.pathname = name;
  return url.href;
}

const hasRedis = !spawnSync("redis-server", ["--version"]).error;

/** The queues that can be tested on this machine. */
export function queues(): ("Postgres" | "Bull")[] {
  if (hasRedis) return ["Postgres", "Bull"];
  if (process.env.CI) throw new Error("CI must have redis-server, so that Bull is tested.");
  process.stderr.write("No redis-server was found on PATH, so Bull is NOT tested here.\n");
  return ["Postgres"];
}

/** A Redis that keeps nothing, so starting it again on the same port empties it. */
export async function startRedis(port?: number) {
  port ??= await freePort();
  const child = spawn("redis-server", ["--port", String(port), "--bind", "127.0.0.1", "--save", ""], { cwd: tmpdir() });
  const exited = once(child, "exit");
  await new Promise((ready, failed) => {
    child.stdout.on("data", (text) => /Ready to accept/.test(text) && ready(undefined));
    exited.then(() => failed(new Error("Redis did not start.")));
  });
  const stop = async () => {
    child.kill("SIGKILL");
    await exited;
  };
  return { url: `redis://127.0.0.1:${port}`, port, stop };
}
