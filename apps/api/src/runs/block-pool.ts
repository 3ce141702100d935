import { pathToFileURL } from "node:url";
import type { ResourceLimits } from "node:worker_threads";
import { Piscina } from "piscina";
import { assets } from "../core/assets";
import type { Settings } from "../core/settings";
import type { BlockRequest } from "./messages";
import type { Computed } from "./thread/compute-blocks";

export type BlockPool = (request: BlockRequest, job: Uint8Array, signal: AbortSignal) => Promise<Computed>;

export function threadLimits(settings: Settings): ResourceLimits {
  return { maxOldGenerationSizeMb: settings.MEANTIME_RUN_MEMORY_MB, stackSizeMb: 64 };
}

/** The threads that compute blocks for all of a worker's runs. They start when needed, and end when idle. */
export function createBlockPool(settings: Settings): BlockPool {
  const pool = new Piscina({
    filename: pathToFileURL(assets.runThread).href,
    name: "computeBlocks",
    minThreads: 0,
    maxThreads: settings.MEANTIME_THREADS,
    idleTimeout: 10_000,
    resourceLimits: threadLimits(settings),
  });
  // A thread's death also fails its task, which reports it.
  pool.on("error", () => {});
  return ({ simulationId, blocks }, job, signal) => pool.run({ simulationId, blocks, job }, { signal });
}
