import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../../..", import.meta.url));
export const MEANTIME = join(ROOT, "apps/cli/bin/meantime.js");

/** The environment in which a process reports its peak memory as it ends. */
export const MEASURED = { NODE_OPTIONS: `--import ${new URL("peak-memory.mjs", import.meta.url)}` };
export const peakMegabytes = ({ stderr }: { stderr: string }) => Number(/peak kB (\d+)/.exec(stderr)?.[1]) / 1024;

/** A developer's own settings must not lead a test to their real database. */
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(PORT|PUBLIC_URL|DATABASE_URL|REDIS_URL|SMTP_URL|LOG_LEVEL|OIDC_.*|MEANTIME_.*)$/.test(name),
  ),
);

/** Starts the built command. */
export function launch(args: string[], env: Record<string, string> = {}, { bin = MEANTIME, ...options } = {}) {
  const child = spawn(process.execPath, [bin, ...args], { env: { ...inherited, ...env }, ...options });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const ended = once(child, "close").then(([status]) => ({ status, ...output }));
  const stop = (signal: NodeJS.Signals = "SIGTERM") => {
    child.kill(signal);
    return ended;
  };
  return { child, output, ended, stop };
}

/** Runs the built command to its end: `{ status, stdout, stderr }`. */
export function meantime(args: string[], env?: Record<string, string>, options?: object) {
  return launch(args, env, options).ended;
}

/** Starts `serve` or `worker`, and waits until it says that it is ready. */
export async function started(args: string[], env?: Record<string, string>, options?: object) {
  const running = launch(args, env, options);
  await new Promise((ready, failed) => {
    running.child.stdout.on("data", () => /is ready/.test(running.output.stdout) && ready(undefined));
    running.ended.then(({ stderr }) => failed(new Error(`meantime ${args[0]} ended: ${stderr}`)));
  });
  return { ...running, url: `http://localhost:${/port (\d+)/.exec(running.output.stdout)?.[1]}` };
}

export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), "meantime-"));
  return { path, remove: () => rmSync(path, { recursive: true, force: true, maxRetries: 10 }) };
}
