/** One run on one worker and shared by two, against one thread with no server; and what the platform adds to each block. */
import { resultHash } from "../apps/api/src/modules/runs/hashes";
import { started } from "../apps/cli/src/testing/processes";
import { hasRedis, startRedis } from "../apps/cli/src/testing/redis";
import { addProject, exampleStudy, resultOf, startRun, withPlatform } from "./support/platform";
import { measureSolve } from "./support/solve-command";

const HISTORIES = 1e7;
const study = exampleStudy("four-options");

interface Span {
  time: string;
  blocks: number;
  milliseconds: number;
}

/** From each worker's log: the time between the ends of its first and last spans that it did not spend computing. */
function describeOverhead(logs: string[]): string {
  let [idle, busy, blocks, count] = [0, 0, 0, 0];
  for (const log of logs) {
    const lines = log.split("\n").filter((line) => line.includes('"computed blocks"'));
    const [first, ...spans] = lines.map((line): Span => JSON.parse(line));
    const computing = spans.reduce((total, { milliseconds }) => total + milliseconds, 0);
    idle += Date.parse(spans[spans.length - 1].time) - Date.parse(first.time) - computing;
    busy += computing;
    blocks += spans.reduce((total, span) => total + span.blocks, 0);
    count += spans.length;
  }
  const each = (total: number, of: number): string => `${(total / of).toFixed(1)} ms`;
  return `a block takes ${each(busy, blocks)} and ${each(idle, blocks)} of overhead, which is ${each(idle, count)} a span`;
}

const alone = measureSolve(study, ["--method", "simulation", "--histories", HISTORIES, "--threads", 1], 1);
console.log(`meantime solve, 1 thread: ${alone.seconds.toFixed(1)} s`);

const redis = hasRedis ? await startRedis() : undefined;
const env = { MEANTIME_THREADS: "1", LOG_LEVEL: "debug", ...(redis && { REDIS_URL: redis.url }) };
try {
  await withPlatform(["--no-worker"], env, async ({ databaseUrl, workspaceId, ask }) => {
    const workers = [];
    try {
      for (const count of [1, 2]) {
        workers.push(await started(["worker"], { ...env, DATABASE_URL: databaseUrl }));
        for (const { output } of workers) output.stderr = "";
        const projectId = await addProject(ask, workspaceId, `With ${count}`, { ...study, name: undefined });
        const result = await resultOf(
          ask,
          await startRun(ask, projectId, { method: "simulation", histories: HISTORIES }),
        );
        const same = resultHash({ ...result, name: "" }) === resultHash({ ...alone.result, name: "" });
        console.log(
          `${count} of 1 thread, through ${redis ? "Bull" : "Postgres"}: ${result.timing?.solveSeconds.toFixed(1)} s, ${same ? "the same bits" : "OTHER BITS"};`,
          describeOverhead(workers.map(({ output }) => output.stderr)),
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
