import { availableParallelism } from "node:os";
import { type Mistake, type StudyDocument, StudyError } from "@meantime/model";
import { type Progress, type SimulationJob, type SolveSettings, type StudyResult, solve } from "@meantime/solver";
import type { Piscina } from "piscina";

/** Blocks in hand for each thread, so that none waits for this one to hand out the next. */
const BLOCKS_PER_THREAD = 4;

async function startPool(job: SimulationJob, threads: number): Promise<Piscina<number, Float64Array | Mistake[]>> {
  const { Piscina } = await import("piscina");
  const filename = new URL("./block-thread.js", import.meta.url).href;
  return new Piscina({
    filename,
    workerData: job,
    minThreads: threads,
    maxThreads: threads,
    concurrentTasksPerWorker: 2,
  });
}

/** Solves a study on this machine. Threads start only if something is simulated. */
export async function solveLocally(
  document: StudyDocument,
  settings: SolveSettings,
  onProgress: (progress: Progress) => void,
  threads: number = availableParallelism(),
): Promise<StudyResult> {
  let pool: ReturnType<typeof startPool> | undefined;
  const runBlock = async (job: SimulationJob, index: number): Promise<Float64Array> => {
    pool ??= startPool(job, threads);
    const block = await (await pool).run(index);
    if (Array.isArray(block)) throw new StudyError(block);
    return block;
  };
  try {
    const start = performance.now();
    const result = await solve(
      document,
      settings,
      threads > 1 ? { onProgress, runBlock, concurrency: BLOCKS_PER_THREAD * threads } : { onProgress },
    );
    return { ...result, timing: { solveSeconds: (performance.now() - start) / 1000 } };
  } finally {
    await (await pool)?.destroy();
  }
}
