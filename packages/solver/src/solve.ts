import type { StudyDocument } from "@meantime/model";
import type { Progress, StudyResult } from "./result";
import type { SolveSettings } from "./settings";
import { Solution } from "./solution";
import type { BlockRunner } from "./work/simulation/block";
import type { SimulationJob } from "./work/simulation/job";

export interface SolveHooks {
  /** Computes a block elsewhere, with `createBlockRunner(job)(index)`. The job is one object for the whole run. */
  runBlock?: (job: SimulationJob, index: number) => Promise<Float64Array>;
  /** How many blocks may be under way at once. Default 1. */
  concurrency?: number;
  /** An error thrown here cancels the run. */
  onProgress?: (progress: Progress) => void;
}

/** Solves a study on this thread. Throws a `StudyError` for bad input. */
export function solveSync(
  document: StudyDocument,
  settings?: SolveSettings,
  { onProgress }: Pick<SolveHooks, "onProgress"> = {},
): StudyResult {
  const solution = new Solution(document, settings, onProgress);
  const run: BlockRunner | undefined = solution.simulation?.createRunner();
  for (const [from, to] of solution.stages()) {
    for (let index = from; run && index < to; index++) solution.add(run(index));
  }
  return solution.result();
}

/** Solves a study, with its blocks computed wherever `runBlock` likes. The bits are those of `solveSync`. */
export async function solve(
  document: StudyDocument,
  settings?: SolveSettings,
  hooks: SolveHooks = {},
): Promise<StudyResult> {
  const { runBlock, concurrency = 1, onProgress } = hooks;
  if (!runBlock) return solveSync(document, settings, hooks);
  const solution = new Solution(document, settings, onProgress);
  const job = solution.simulation?.job;
  for (const [from, to] of solution.stages()) {
    const underWay: Promise<Float64Array>[] = [];
    for (let next = from; job && (next < to || underWay.length > 0); ) {
      while (next < to && underWay.length < Math.max(1, concurrency)) {
        const block = runBlock(job, next++);
        // Its failure is reported when its turn comes, or not at all if an earlier block failed.
        block.catch(() => {});
        underWay.push(block);
      }
      for (const block of underWay.splice(0, 1)) solution.add(await block);
    }
  }
  return solution.result();
}
