import { availableParallelism } from "node:os";
import type { StudyDocument } from "@meantime/model";
import { type Progress, type SimulationJob, type SolveSettings, type StudyResult, solve } from "@meantime/solver";
import { BlockThreads } from "./block-threads";

/** Blocks asked for ahead for each thread, so that none waits while this one is busy with its own. */
const BLOCKS_PER_THREAD = 8;

/** Solves a study on this machine. Threads start only if something is to be simulated. */
export async function solveLocally(
  document: StudyDocument,
  settings: SolveSettings,
  onProgress: (progress: Progress) => void,
  threads: number = availableParallelism(),
): Promise<StudyResult> {
  let blocks: BlockThreads | undefined;
  const runBlock = (job: SimulationJob, index: number): Promise<Float64Array> => {
    blocks ??= new BlockThreads(threads);
    return blocks.run(job, index);
  };
  try {
    const start = performance.now();
    if (threads > 1 && settings.method === "simulation") blocks = new BlockThreads(threads);
    const result = await solve(
      document,
      settings,
      threads > 1 ? { onProgress, runBlock, concurrency: BLOCKS_PER_THREAD * threads } : { onProgress },
    );
    return { ...result, timing: { solveSeconds: (performance.now() - start) / 1000 } };
  } finally {
    await blocks?.stop();
  }
}
