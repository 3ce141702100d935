import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { startPostgres } from "../../../cli/src/embedded/postgres";
import { findProgram, startProgram, testFolder } from "../../../cli/src/testing/programs";
import { createLog } from "../common/log";
import { readSettings } from "../common/settings";
import { freePort } from "../testing/infrastructure";
import { addProject, endOf, startRun } from "../testing/projects";
import { addTeam, startTestServer, type TestServer } from "../testing/server";

const redis = findProgram("redis-server", "the health of Redis");

async function health({ url }: TestServer) {
  const response = await fetch(`${url}/healthz`);
  return { code: response.status, ...(await response.json()).parts };
}

async function start(env: Record<string, string>, options?: { jobs: boolean }) {
  const server = await startTestServer({ LOG_LEVEL: "silent", ...env }, options);
  onTestFinished(server.stop);
  return server;
}

test.skipIf(!redis)(
  "a missing Redis and a wrong password are told apart, and the run goes on when it is mended",
  async () => {
    const port = await freePort();
    const server = await start({ REDIS_URL: `redis://:right@127.0.0.1:${port}` });
    const { owner, workspaceId } = await addTeam(server);
    const runId = await startRun(owner, (await addProject(owner, workspaceId)).id);
    expect(await health(server)).toMatchObject({
      code: 503,
      database: "ok",
      storage: "ok",
      queue: "Redis cannot be reached.",
    });

    const withPassword = (password: string) =>
      startProgram(
        redis,
        ["--port", String(port), "--bind", "127.0.0.1", "--save", "", "--requirepass", password],
        port,
        { cwd: testFolder() },
      );
    const wrong = await withPassword("other");
    await expect.poll(() => health(server)).toMatchObject({ code: 503, queue: expect.stringMatching(/password/) });
    expect((await owner.query("{ serverProblems }")).serverProblems).toEqual([
      expect.stringMatching(/Runs and imports wait/),
    ]);
    await wrong.stop();
    await withPassword("right");
    expect((await endOf(owner, runId)).status).toBe("SUCCEEDED");
    await expect.poll(() => health(server)).toMatchObject({ code: 200, queue: "ok" });
  },
);

test("a full disk is reported, and a save that fails for it says so", async ({ skip }) => {
  const disk = join(testFolder(), "disk");
  mkdirSync(disk);
  if (spawnSync("mount", ["-t", "tmpfs", "-o", "size=100m", "tmpfs", disk]).status !== 0) {
    process.stderr.write("A small disk cannot be mounted here, so a full one is NOT tested: skipped.\n");
    skip();
  }
  onTestFinished(() => void spawnSync("umount", ["--lazy", disk]));
  const postgres = await startPostgres(disk, ["fsync=off"]);
  onTestFinished(postgres.stop);
  const server = await start({ DATABASE_URL: postgres.url }, { jobs: false });
  const { owner, workspaceId } = await addTeam(server);
  expect(() => writeFileSync(join(disk, "ballast"), Buffer.alloc(100e6))).toThrow(/ENOSPC/);
  expect(await health(server)).toMatchObject({ code: 503, database: "ok", storage: "The database's disk is full." });
  await expect(addProject(owner, workspaceId)).rejects.toThrow(/disk is full/);
  rmSync(join(disk, "ballast"));
  expect((await health(server)).code).toBe(200);
  await addProject(owner, workspaceId);
});

test("a database that takes no writes is reported, and a save says so", async () => {
  const writable = await start({}, { jobs: false });
  const { owner, workspaceId } = await addTeam(writable);
  const server = await start({ DATABASE_URL: writable.services.settings.DATABASE_URL }, { jobs: false });
  await writable.services.db.$executeRawUnsafe(
    `ALTER DATABASE ${new URL(server.services.settings.DATABASE_URL).pathname.slice(1)} SET default_transaction_read_only = on`,
  );
  // Its next connections get that setting.
  await server.services.db.$disconnect();
  expect(await health(server)).toMatchObject({
    code: 503,
    database: "ok",
    storage: expect.stringMatching(/takes no writes/),
  });
  await expect(addProject(owner.at(server.url), workspaceId)).rejects.toThrow(/takes no writes/);
});

test("the same trouble is logged once a minute, with its count", () => {
  const lines = [];
  const write = vi.spyOn(process.stderr, "write").mockImplementation((line) => lines.push(JSON.parse(line)) > 0);
  const log = createLog(readSettings({}));
  for (let count = 0; count < 500; count++) log.warn({ cause: "refused" }, "Redis failed");
  log.warn({ cause: "wrong password" }, "Redis failed");
  const later = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 61_000);
  log.warn({ cause: "refused" }, "Redis failed");
  for (const spy of [write, later]) spy.mockRestore();
  expect(lines.map(({ cause, repeats }) => [cause, repeats])).toEqual([
    ["refused", undefined],
    ["wrong password", undefined],
    ["refused", 499],
  ]);
});
