/** Other people's servers, started on loopback in a scratch folder for one test. */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import { delimiter, join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { scratchFolder } from "./processes";

/** A program's path. If it is missing, the output says what is therefore not tested. */
export function findProgram(name: string, tested: string, folders: string[] = []): string | undefined {
  const searched = folders.length > 0 ? folders : [...process.env.PATH.split(delimiter), "/usr/sbin"];
  const found = searched.map((folder) => join(folder, name)).find(existsSync);
  if (!found) process.stderr.write(`No ${name} was found, so ${tested} is NOT tested here: skipped.\n`);
  return found;
}

/** Other users can reach it, since some servers refuse to run as root. */
export function testFolder(): string {
  const { path, remove } = scratchFolder();
  chmodSync(path, 0o777);
  onTestFinished(remove);
  return path;
}

function listens(port: number): Promise<boolean> {
  const socket = connect(port, "127.0.0.1");
  return once(socket, "connect").then(
    () => Boolean(socket.destroy()),
    () => false,
  );
}

/** Resolves once it listens on `port`. */
export async function startProgram(program: string, args: string[], port: number, options = {}) {
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"], ...options });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (text) => {
      output += text;
    });
  }
  const exited = once(child, "exit");
  const stop = async () => {
    child.kill("SIGTERM");
    await exited;
  };
  onTestFinished(stop);
  const ended = exited.then(() => Promise.reject(new Error(`${program} ended: ${output}`)));
  await Promise.race([ended, vi.waitUntil(() => listens(port), { timeout: 60_000 })]);
  return { stop };
}

/** A self-signed certificate for localhost. */
export function makeCertificate(folder: string) {
  const files = { certFile: join(folder, "certificate.pem"), keyFile: join(folder, "key.pem") };
  const kind = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2".split(" ");
  const name = ["-subj", "/CN=localhost", "-addext", "subjectAltName=DNS:localhost"];
  execFileSync("openssl", [...kind, ...name, "-keyout", files.keyFile, "-out", files.certFile], { stdio: "ignore" });
  return { ...files, cert: readFileSync(files.certFile), key: readFileSync(files.keyFile) };
}
