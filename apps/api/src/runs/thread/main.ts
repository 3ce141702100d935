/** The entry of both kinds of solver thread: a run's own, and those of the pool that computes blocks. */
import { constants, setPriority } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import type { RunInput } from "../messages";
import { solveRun } from "./solve-run";

export { computeBlocks } from "./compute-blocks";

// Requests come before solving. Only on Linux does this lower one thread, and not its whole process.
if (process.platform === "linux") setPriority(constants.priority.PRIORITY_LOW);

const { run } = (workerData ?? {}) as { run?: RunInput };
if (run && parentPort) await solveRun(run, parentPort);
