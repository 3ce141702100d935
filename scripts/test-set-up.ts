/** Before the API's and the system's tests: builds what they run, and starts a Postgres in which each makes its own database. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { startPostgres } from "../apps/cli/src/embedded/postgres";

function node(cwd: string, ...args: string[]): void {
  execFileSync(process.execPath, args, { cwd, stdio: ["ignore", "pipe", "inherit"] });
}

export default async function setUp(project: TestProject): Promise<() => Promise<void>> {
  const { root } = project.config;
  if (project.name === "system") {
    node(root, "scripts/turbo.mjs", "build", "--filter=@meantime/api", "--filter=@meantime/cli");
  } else {
    node(root, "scripts/turbo.mjs", "generate");
    node(join(root, "apps", "api"), "build.mjs", "--thread-only");
  }
  const folder = mkdtempSync(join(tmpdir(), "meantime-test-"));
  const postgres = await startPostgres(folder, ["fsync=off"]);
  project.provide("postgresUrl" as never, postgres.url as never);
  return async () => {
    await postgres.stop();
    rmSync(folder, { recursive: true });
  };
}
