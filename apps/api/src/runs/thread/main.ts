/** The entry of both kinds of solver thread: a run's own, and those of the pool that computes blocks. */
import { parentPort, workerData } from "node:worker_threads";
import type { RunInput } from "../messages";
import { solveRun } from "./solve-run";

export { computeBlocks } from "./compute-blocks";

const { run } = (workerData ?? {}) as { run?: RunInput };
if (run && parentPort) await solveRun(run, parentPort);
