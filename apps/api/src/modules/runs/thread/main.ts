/** The entry of both kinds of solver thread: a run's own, and those of the pool that computes blocks. */
import { parentPort, workerData } from "node:worker_threads";
import { tuneForLargeModels, tuneForLongSimulations } from "../../../common/tune-v8";
import type { RunInput } from "../messages";
import { solveRun } from "./solve-run";

export { computeBlocks } from "./compute-blocks";

tuneForLargeModels();
tuneForLongSimulations();

const { run } = (workerData ?? {}) as { run?: RunInput };
// A rejection ends the thread, and reaches the worker as its error.
if (run && parentPort) void solveRun(run, parentPort);
