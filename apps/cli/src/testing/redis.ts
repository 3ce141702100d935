import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { freePort } from "../embedded/free-port";

export const hasRedis = !spawnSync("redis-server", ["--version"]).error;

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
