/** One run on one thread with no server, on one worker, and shared by two; and what the platform adds to each block. */
import { resultHash } from "../apps/api/src/runs/hashes";
import { started } from "../apps/cli/src/testing/processes";
import { hasRedis, startRedis } from "../apps/cli/src/testing/redis";
import { addProject, exampleStudy, resultOf, startRun, withPlatform } from "./support/platform";
import { measureSolve } from "./support/solve-command";

const HISTORIES = 3e6;
/** The solver cuts a run of this size into this many. */
const BLOCKS = 64;
const study = exampleStudy("four-options");

const alone = measureSolve(study, ["--method", "simulation", "--histories", HISTORIES, "--threads", 1], 1);
console.log(`meantime solve, 1 thread: ${alone.seconds.toFixed(2)} s for ${BLOCKS} blocks`);

const redis = hasRedis ? await startRedis() : undefined;
const env = { MEANTIME_THREADS: "1", ...(redis && { REDIS_URL: redis.url }) };
try {
  await withPlatform(["--no-worker"], env, async ({ databaseUrl, workspaceId, ask }) => {
    const workers = [];
    try {
      for (const count of [1, 2]) {
        workers.push(await started(["worker"], { ...env, DATABASE_URL: databaseUrl }));
        const projectId = await addProject(ask, workspaceId, `With ${count}`, { ...study, name: undefined });
        const result = await resultOf(
          ask,
          await startRun(ask, projectId, { method: "simulation", histories: HISTORIES }),
        );
        const seconds = result.timing?.solveSeconds ?? Number.NaN;
        const same = resultHash({ ...result, name: "" }) === resultHash({ ...alone.result, name: "" });
        const overhead = ((count * seconds - alone.seconds) / BLOCKS) * 1000;
        console.log(
          `${count} worker(s) of 1 thread, through ${redis ? "Bull" : "Postgres"}: ${seconds.toFixed(2)} s, ` +
            `${overhead.toFixed(1)} ms more worker time for each block, ${same ? "the same bits" : "OTHER BITS"}`,
        );
        if (!same) process.exitCode = 1;
      }
    } finally {
      await Promise.all(workers.map((worker) => worker.stop()));
    }
  });
} finally {
  await redis?.stop();
}
