import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer, type Server } from "node:net";
import { join, resolve } from "node:path";

/** The longest socket path that every system takes. */
const SOCKET_PATH_LIMIT = 100;

/** What a running server leaves for the operator's commands. */
interface ServerNote {
  /** Of the embedded database. */
  databaseUrl?: string;
  origin?: string;
}

export class FolderInUse extends Error {}

export function dataFolderPath(given?: string): string {
  return resolve(given || process.env.MEANTIME_DATA || ".meantime");
}

/** Tells this folder from any other, a copy of it included. */
export function folderId(folder: string): string {
  return `meantime-${createHash("sha256").update(realpathSync(folder)).digest("hex").slice(0, 20)}`;
}

function writePrivately(file: string, text: string): void {
  writeFileSync(`${file}.part`, text, { mode: 0o600, flush: true });
  renameSync(`${file}.part`, file);
}

/** A random secret, made on first use. */
export function keptSecret(folder: string, name: string): string {
  const file = join(folder, name);
  if (!existsSync(file)) writePrivately(file, randomBytes(32).toString("hex"));
  return readFileSync(file, "utf8").trim();
}

export function readNote(folder: string): ServerNote {
  const file = join(folder, "server.json");
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
}

export function writeNote(folder: string, note: ServerNote): void {
  writePrivately(join(folder, "server.json"), JSON.stringify({ ...readNote(folder), ...note }));
}

async function answers(path: string): Promise<boolean> {
  const socket = connect(path);
  return once(socket, "connect").then(
    () => Boolean(socket.destroy()),
    () => false,
  );
}

/**
 * Takes the folder for this process, and returns the function that frees it. The lock is a listening socket, which the
 * system frees however the process ends. The named one is taken atomically; the file is also seen from other containers.
 */
export async function lockFolder(folder: string): Promise<() => void> {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const id = folderId(folder);
  const named = new Map([
    ["linux", `\0${id}`],
    ["win32", `\\\\.\\pipe\\${id}`],
  ]).get(process.platform);
  const inFolder = join(folder, "lock");
  const file = Buffer.byteLength(inFolder) <= SOCKET_PATH_LIMIT ? inFolder : named ? undefined : `/tmp/${id}`;
  const held: Server[] = [];
  const free = (): void => {
    for (const server of held) server.close();
  };
  const inUse = (): FolderInUse => {
    free();
    return new FolderInUse(`Another Meantime is using ${folder}. Stop it, or choose another folder with --data.`);
  };
  const hold = async (path: string): Promise<void> => {
    const server = createServer((socket) => socket.destroy())
      .listen(path)
      .unref();
    held.push(server);
    await once(server, "listening").catch((error: NodeJS.ErrnoException) => {
      // Some file systems cannot hold sockets.
      if (error.code === "EADDRINUSE") throw inUse();
    });
  };
  if (named) await hold(named);
  if (file && process.platform !== "win32") {
    if (await answers(file)) throw inUse();
    rmSync(file, { force: true });
    await hold(file);
  }
  return free;
}
