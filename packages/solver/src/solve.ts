import type { StudyDocument } from "@meantime/model";
import { sum } from "./math/sorted";
import type { OnProgress } from "./progress";
import type { StudyResult } from "./result";
import type { SolveSettings } from "./settings";
import { Solution } from "./solution";
import type { SimulationJob } from "./work/simulation/job";

export interface SolveHooks {
  /** Computes a block elsewhere, with `createBlockRunner(job)(index)`. The job is one object for the whole run. */
  runBlock?: (job: SimulationJob, index: number) => Promise<Float64Array>;
  /** How many blocks may be under way at once. Default 1. */
  concurrency?: number;
  /** An error thrown here cancels the run. */
  onProgress?: OnProgress;
  /** Called before the first block, with a guess at the events that will be simulated at the least. */
  onSimulation?: (events: number) => void;
  /** Asked between blocks. True ends the run with what it has, and the result's `settings.stopAt` then repeats it. */
  shouldStop?: (histories: number) => boolean | Promise<boolean>;
}

/** Solves a study on this thread. Throws a `StudyError` for bad input. */
export function solveSync(
  document: StudyDocument,
  settings?: SolveSettings,
  { onProgress }: Pick<SolveHooks, "onProgress"> = {},
): StudyResult {
  const solution = new Solution(document, settings, onProgress);
  const { plan } = solution;
  if (!plan) return solution.result();
  const run = plan.simulation.createRunner();
  for (const batch of plan.batches()) {
    for (let next = 0; next < batch.length && !plan.isStopped; next++) solution.add(run(batch[next]));
  }
  return solution.result();
}

/** Solves a study, with its blocks computed wherever `runBlock` likes. The bits are those of `solveSync`. */
export async function solve(
  document: StudyDocument,
  settings?: SolveSettings,
  hooks: SolveHooks = {},
): Promise<StudyResult> {
  const { runBlock, concurrency = 1, onProgress, onSimulation, shouldStop } = hooks;
  const solution = new Solution(document, settings, onProgress);
  const { plan } = solution;
  if (!plan) return solution.result();
  const { job } = plan.simulation;
  const run = runBlock ? (index: number) => runBlock(job, index) : plan.simulation.createRunner();
  onSimulation?.(job.stages[0].histories * sum(plan.simulation.outcomes.map(({ plant }) => plant.events)));
  const start = async (index: number): Promise<Float64Array> => run(index);
  for (const batch of plan.batches()) {
    const underWay: Promise<Float64Array>[] = [];
    for (let next = 0; !plan.isStopped && (next < batch.length || underWay.length > 0); ) {
      while (next < batch.length && underWay.length < Math.max(1, concurrency)) {
        const block = start(batch[next++]);
        // Its failure is reported when its turn comes, or not at all if an earlier block failed.
        block.catch(() => {});
        underWay.push(block);
      }
      for (const block of underWay.splice(0, 1)) solution.add(await block);
      if (shouldStop && plan.canStop && (await shouldStop(plan.simulation.histories))) plan.stop();
    }
  }
  return solution.result();
}
