import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  chownSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { embeddedMajor, otherBinaries, POSTGRES_USER, postgresBinaries } from "./binaries";
import { folderId, keptSecret, lockFolder, writeNote } from "./data-folder";
import { freePort } from "./free-port";

const USER = "meantime";
const POLL_MS = 25;
const PATIENCE_MS = 120_000;
const START_TRIES = 10;
const LOG_LIMIT = 10_000_000;

interface EmbeddedPostgres {
  url: string;
  stop(): Promise<void>;
}

/** As `nobody`, Postgres may be unable to walk down to a path. It can still reach what it has inherited. */
function reachable(path: string, inherited: "cwd" | "fd/0"): string {
  return POSTGRES_USER && process.platform === "linux" ? `/proc/self/${inherited}` : path;
}

const ENVIRONMENT = { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: "C", TZ: "UTC" };

/** Also for a folder that was copied, or last used by another account. */
function handOver(folder: string): void {
  if (!POSTGRES_USER || statSync(folder).uid === POSTGRES_USER.uid) return;
  for (const name of [...readdirSync(folder, { recursive: true, encoding: "utf8" }), ""]) {
    chownSync(join(folder, name), POSTGRES_USER.uid, POSTGRES_USER.gid);
  }
}

/** Built beside its place and then renamed, so that a kill half-way leaves nothing that looks like a database. */
function createCluster(bin: string, cluster: string, password: string): void {
  const partial = `${cluster}.part`;
  const passwordFile = `${partial}.password`;
  rmSync(partial, { recursive: true, force: true, maxRetries: 10 });
  mkdirSync(partial, { mode: 0o700 });
  handOver(partial);
  writeFileSync(passwordFile, password, { mode: 0o600 });
  if (POSTGRES_USER) chownSync(passwordFile, POSTGRES_USER.uid, POSTGRES_USER.gid);
  const input = openSync(passwordFile, "r");
  const locale = ["-E", "UTF8", "--locale=C", "--locale-provider=builtin", "--builtin-locale=C.UTF-8"];
  const account = ["-U", USER, "-A", "scram-sha-256", `--pwfile=${reachable(passwordFile, "fd/0")}`];
  try {
    execFileSync(join(bin, "initdb"), ["-D", reachable(partial, "cwd"), ...locale, ...account], {
      cwd: partial,
      env: ENVIRONMENT,
      stdio: [input, "ignore", "pipe"],
      ...POSTGRES_USER,
    });
  } finally {
    closeSync(input);
    rmSync(passwordFile);
  }
  renameSync(partial, cluster);
}

/** The name that a conversion gives its database once it is whole. */
export const CONVERTED = "postgres.converted";

/** Puts a converted database in its place, and keeps the old one. Whoever starts next does it, should a conversion be killed here. */
function finishConversion(folder: string): void {
  if (!existsSync(join(folder, CONVERTED))) return;
  const cluster = join(folder, "postgres");
  const major = otherMajor(folder);
  if (major) renameSync(cluster, `${cluster}-${major}`);
  renameSync(join(folder, CONVERTED), cluster);
}

function readOptional(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return "";
  }
}

function pidFile(cluster: string): { pid: number; ready: boolean } {
  const lines = readOptional(join(cluster, "postmaster.pid")).split("\n");
  return { pid: Number(lines[0]), ready: lines[7]?.trim() === "ready" };
}

/** Stops the Postgres of a server that was killed. Its pid may since have gone to another program, hence the name check. */
async function clearLeftovers(cluster: string, id: string): Promise<void> {
  const { pid } = pidFile(cluster);
  if (process.platform !== "linux") return;
  const isOurs = (): boolean => pid > 0 && readOptional(`/proc/${pid}/cmdline`).includes(id);
  if (isOurs()) process.kill(pid, "SIGINT");
  for (const start = Date.now(); isOurs(); await sleep(POLL_MS)) {
    if (Date.now() - start > PATIENCE_MS) throw new Error(`An earlier Postgres, process ${pid}, does not stop.`);
  }
  rmSync(join(cluster, "postmaster.pid"), { force: true });
}

const isRunning = (child: ChildProcess): boolean => child.exitCode === null && child.signalCode === null;

/** A shell that waits for this process to vanish, however it does, and then stops Postgres. */
function stopWithUs(postgres: ChildProcess): void {
  if (process.platform === "win32") return;
  const script = 'read -r _; kill -INT "$0"';
  const watcher = spawn("/bin/sh", ["-c", script, String(postgres.pid)], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  watcher.on("error", () => {});
  postgres.once("exit", () => watcher.kill("SIGKILL"));
}

/** Null if it stopped before it was ready. */
async function launch(bin: string, folder: string, port: number, options: string[]): Promise<ChildProcess | null> {
  const cluster = join(folder, "postgres");
  const id = folderId(folder);
  await clearLeftovers(cluster, id);
  const logFile = join(folder, "postgres.log");
  const log = openSync(logFile, existsSync(logFile) && statSync(logFile).size > LOG_LIMIT ? "w" : "a", 0o600);
  const settings = [
    `cluster_name=${id}`,
    `port=${port}`,
    "listen_addresses=127.0.0.1",
    "unix_socket_directories=",
    "max_connections=200",
    "log_checkpoints=off",
    "jit=off",
    ...options,
  ];
  // In a group of its own, so that Ctrl-C reaches the server first and the database stops last.
  const child = spawn(
    join(bin, "postgres"),
    ["-D", reachable(cluster, "cwd"), ...settings.flatMap((setting) => ["-c", setting])],
    {
      cwd: cluster,
      env: ENVIRONMENT,
      stdio: ["ignore", log, log],
      detached: true,
      windowsHide: true,
      ...POSTGRES_USER,
    },
  );
  closeSync(log);
  await once(child, "spawn");
  stopWithUs(child);
  while (isRunning(child)) {
    const { pid, ready } = pidFile(cluster);
    if (pid === child.pid && ready) return child;
    await sleep(POLL_MS);
  }
  return null;
}

/** The major version that wrote a data folder, if it is not the embedded one. */
export function otherMajor(folder: string): string | undefined {
  const major = readOptional(join(folder, "postgres", "PG_VERSION")).trim();
  return major && major !== embeddedMajor() ? major : undefined;
}

/** Postgres reads only the files of its own major version. */
function binariesFor(folder: string, anyMajor: boolean): string {
  const major = otherMajor(folder);
  if (!major || existsSync(join(folder, CONVERTED))) return postgresBinaries(folder);
  const lead = `The data in ${folder} are those of Postgres ${major}, and this Meantime has Postgres ${embeddedMajor()}.`;
  if (!anyMajor) throw new Error(`${lead} Convert them with: meantime convert-data --data ${folder}`);
  const bin = otherBinaries(folder, major);
  if (bin) return bin;
  throw new Error(
    `${lead} Install Postgres ${major} for this one step, and if it is not found, set MEANTIME_POSTGRES_BIN to the folder of its programs.`,
  );
}

/** Starts the Postgres in a data folder, on loopback, making it first if need be. It is started again if it dies. */
export async function startPostgres(
  folder: string,
  options: string[] = [],
  { anyMajor = false } = {},
): Promise<EmbeddedPostgres> {
  const bin = binariesFor(folder, anyMajor);
  const unlock = await lockFolder(folder);
  finishConversion(folder);
  const cluster = join(folder, "postgres");
  const password = keptSecret(folder, "postgres.password");
  if (!existsSync(cluster)) createCluster(bin, cluster, password);
  handOver(cluster);

  let port = 0;
  let child: ChildProcess | null = null;
  // The port may have been taken meanwhile, or a killed Postgres's last processes may still hold its memory.
  for (let tries = 0; !child; tries++) {
    if (tries === START_TRIES) {
      unlock();
      const tail = readOptional(join(folder, "postgres.log")).trim().split("\n").slice(-3).join("\n");
      throw new Error(`The embedded Postgres does not start:\n${tail}`);
    }
    await sleep(100 * tries);
    port = await freePort();
    child = await launch(bin, folder, port, options);
  }
  const url = `postgresql://${USER}:${password}@127.0.0.1:${port}/postgres`;
  writeNote(folder, { databaseUrl: url });

  let stopping = false;
  const supervision = (async (): Promise<void> => {
    for (; !stopping; await sleep(stopping ? 0 : 500)) {
      child ??= await launch(bin, folder, port, options).catch(() => null);
      if (stopping) child?.kill("SIGINT");
      if (child && isRunning(child)) await once(child, "exit");
      child = null;
    }
  })();
  return {
    url,
    stop: async () => {
      stopping = true;
      child?.kill("SIGINT");
      await supervision;
      unlock();
    },
  };
}
