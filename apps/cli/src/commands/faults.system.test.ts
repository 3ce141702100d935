import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test, vi } from "vitest";
import { withConnection } from "../../../api/src/database/migrate";
import { resultHash } from "../../../api/src/modules/runs/hashes";
import { createDatabase, queues, startRedis } from "../../../api/src/testing/infrastructure";
import { addProject, endOf, pumpStudy, startRun } from "../../../api/src/testing/projects";
import { embeddedUrl, operatorUser, postgresPid, useProcesses } from "../testing/platform";
import { meantime, scratchFolder } from "../testing/processes";

const { start, folder, keep } = useProcesses();
const ONE_THREAD = { MEANTIME_THREADS: "1", LOG_LEVEL: "debug" };

const study = pumpStudy();
/** Several seconds of one thread: long enough to be disturbed twice. */
const settings = { method: "simulation", histories: 3_000_000 };
let undisturbed: string;

beforeAll(async () => {
  const scratch = scratchFolder();
  const file = join(scratch.path, "study.json");
  writeFileSync(file, JSON.stringify(study));
  const { stdout } = await meantime([
    "solve",
    file,
    "--json",
    "--method",
    settings.method,
    "--histories",
    String(settings.histories),
  ]);
  undisturbed = resultHash(JSON.parse(stdout));
  scratch.remove();
});

async function begin(url: string, args: string[], env = {}) {
  const { client, workspaceId } = await operatorUser(url, args, env);
  const { id: projectId } = await addProject(client, workspaceId, study);
  return { client, projectId, runId: await startRun(client, projectId, settings) };
}

const ask = async (database: string, sql: string) =>
  (await withConnection(database, (client) => client.query(sql))).rows[0];

/** Waits until some of the run's blocks are safe in the database. */
const partlyDone = (database: string) =>
  vi.waitUntil(() => ask(database, 'SELECT FROM "Span" WHERE data IS NOT NULL'), { timeout: 100_000 });

test("after kill -9 of the server, and then of its Postgres, in mid-run, nothing is lost", {
  timeout: 300_000,
}, async () => {
  const data = folder();
  const first = await start(["serve", "--data", data], ONE_THREAD);
  const { client, projectId, runId } = await begin(first.url, ["--data", data]);
  await partlyDone(embeddedUrl(data));
  await client.mutate("startThread", { input: { projectId, body: "Acknowledged" } });
  await first.stop("SIGKILL");

  client.url = (await start(["serve", "--data", data], ONE_THREAD)).url;
  await vi.waitUntil(() => ask(embeddedUrl(data), `SELECT FROM "Run" WHERE status = 'RUNNING' AND interruptions = 1`), {
    timeout: 100_000,
  });
  const stream = await client.subscribe("projectUpdated", { id: projectId }, "kind");
  const killed = postgresPid(data);
  process.kill(killed, "SIGKILL");
  await vi.waitFor(
    async () => expect([postgresPid(data) === killed, (await client.fetch("/healthz")).status]).toEqual([false, 200]),
    { timeout: 100_000 },
  );
  await vi.waitFor(async () => expect((await endOf(client, runId)).resultHash).toBe(undisturbed), { timeout: 200_000 });
  expect((await client.get("project", projectId, "threads { totalCount }")).threads.totalCount).toBe(1);
  await expect.poll(() => stream.ended || stream.events.length > 0).toBe(true);
  stream.close();
});

test.each(queues())(
  "workers share a run through %s, and it survives the one that leads it",
  { timeout: 300_000 },
  async (queue) => {
    const redis = queue === "Bull" ? keep(await startRedis()) : undefined;
    const env = { DATABASE_URL: await createDatabase(), ...(redis && { REDIS_URL: redis.url }) };
    const [api, ...workers] = await Promise.all([
      start(["serve", "--no-worker"], env),
      ...[1, 2].map(() => start(["worker"], { ...env, ...ONE_THREAD })),
    ]);
    const { client, runId } = await begin(api.url, [], env);
    const leader = await vi.waitUntil(() => workers.find(({ output }) => output.stderr.includes("took a run")), {
      timeout: 100_000,
    });
    const helper = workers.find((worker) => worker !== leader);
    await vi.waitUntil(() => helper.output.stderr.includes("computed a span"), { timeout: 100_000, interval: 10 });

    // With Bull it is killed outright, and Redis comes back empty; otherwise it is asked to stop, and hands the run over.
    expect((await leader.stop(redis ? "SIGKILL" : "SIGTERM")).status).toBe(redis ? null : 0);
    if (redis) {
      await redis.stop();
      keep(await startRedis(redis.port));
    }
    expect((await endOf(client, runId)).resultHash).toBe(undisturbed);
    expect(helper.output.stderr).toContain("took a run");
  },
);
