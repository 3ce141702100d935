import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach } from "vitest";
import { Client } from "../../../api/src/testing/client";
import { meantime, scratchFolder, started } from "./processes";

/** Whatever a test starts through these is stopped after it, last first, even if it fails. */
export function useProcesses() {
  const cleanUps: (() => unknown)[] = [];
  afterEach(async () => {
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  });
  const keep = <Thing extends { stop(): unknown }>(thing: Thing) => {
    cleanUps.push(() => thing.stop());
    return thing;
  };
  return {
    keep,
    start: async (args: string[], env: Record<string, string> = {}) => keep(await started(args, { PORT: "0", ...env })),
    folder: () => {
      const { path, remove } = scratchFolder();
      cleanUps.push(remove);
      return path;
    },
  };
}

/** A user made by `meantime token`, with their workspace. */
export async function operatorUser(url: string, args: string[], env = {}) {
  const { stdout, stderr, status } = await meantime(["token", "--email", "engineer@example.com", ...args], env);
  if (status !== 0) throw new Error(stderr);
  const token = stdout.trim();
  const client = new Client(url, { authorization: `Bearer ${token}` });
  return {
    token,
    client,
    workspaceId: (await client.query("{ viewer { workspaces { id } } }")).viewer.workspaces[0].id,
  };
}

export function postgresPid(data: string): number {
  return Number.parseInt(readFileSync(join(data, "postgres", "postmaster.pid"), "utf8"), 10);
}

export function embeddedUrl(data: string): string {
  return JSON.parse(readFileSync(join(data, "server.json"), "utf8")).databaseUrl;
}
