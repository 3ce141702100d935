import { availableParallelism } from "node:os";
import { tuneForLargeModels, tuneForLongSimulations } from "@meantime/api/tune-v8";
import type { StudyDocument } from "@meantime/model";
import {
  type OnProgress,
  type SimulationJob,
  type SolveHooks,
  type SolveSettings,
  type StudyResult,
  solve,
} from "@meantime/solver";
import { BlockThreads } from "./block-threads";
import { Store } from "./store";

/** Blocks asked for ahead for each thread, so that none waits while this one is busy with its own. */
const BLOCKS_PER_THREAD = 8;

/** Events that take about a second. */
const LONG_SIMULATION = 5e6;

function onSimulation(events: number): void {
  if (events >= LONG_SIMULATION) tuneForLongSimulations();
}

interface LocalOptions extends Pick<SolveHooks, "shouldStop"> {
  threads?: number;
  /** A folder in which blocks are kept, and looked for. */
  store?: string;
}

/** Solves a study on this machine. Threads start only if something is to be simulated. */
export async function solveLocally(
  document: StudyDocument,
  settings: SolveSettings,
  onProgress: OnProgress,
  { threads = availableParallelism(), store: folder, shouldStop }: LocalOptions = {},
): Promise<StudyResult> {
  let blocks: BlockThreads | undefined;
  let store: Store | undefined;
  const runBlock = async (job: SimulationJob, index: number): Promise<Float64Array> => {
    if (folder !== undefined) store ??= new Store(folder, job);
    const stored = store?.recall(index);
    if (stored instanceof Float64Array) return stored;
    blocks ??= new BlockThreads(threads);
    const block = await blocks.run(job, index);
    store?.keep(index, block);
    return block;
  };
  try {
    const start = performance.now();
    tuneForLargeModels();
    if (threads > 1 && settings.method === "simulation") blocks = new BlockThreads(threads);
    const elsewhere = threads > 1 || folder !== undefined ? { runBlock, concurrency: BLOCKS_PER_THREAD * threads } : {};
    const result = await solve(document, settings, { onProgress, onSimulation, shouldStop, ...elsewhere });
    return { ...result, timing: { solveSeconds: (performance.now() - start) / 1000 } };
  } finally {
    await blocks?.stop();
  }
}
