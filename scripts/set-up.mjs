/** What every script does first, on a fresh clone too. It may import only Node's own modules. */
import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

Object.assign(process.env, {
  TURBO_TELEMETRY_DISABLED: "1",
  TURBO_NO_UPDATE_NOTIFIER: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  CHECKPOINT_DISABLE: "1",
  PATH: join(root, "node_modules", ".bin") + delimiter + process.env.PATH,
});

/** Runs a command at the root, and ends this process if it fails. */
export function run(command, args, options = {}) {
  const shell = process.platform === "win32";
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: "inherit", shell, ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** No dependency needs its install script, and some of those would download programs. */
export function install() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`Meantime needs Node 20.19 or later; this is ${process.versions.node}.`);
    process.exit(1);
  }
  const installed = join(root, "node_modules", ".package-lock.json");
  const fresh = !existsSync(installed) || !existsSync(join(root, "node_modules", "turbo"));
  if (!fresh && statSync(installed).mtimeMs >= statSync(join(root, "package-lock.json")).mtimeMs) return;
  console.error("Installing the dependencies…");
  const quiet = ["--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  run("npm", [
    ...(fresh ? ["ci"] : ["install", "--no-save"]),
    "--include=dev",
    "--include=optional",
    "--global=false",
    ...quiet,
  ]);
}

/** Turborepo repeats a task only if its inputs have changed. */
export function turbo(...args) {
  install();
  run("turbo", ["run", ...args, "--concurrency=2", "--output-logs=errors-only"]);
}
