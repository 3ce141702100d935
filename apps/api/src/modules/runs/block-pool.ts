import { pathToFileURL } from "node:url";
import type { ResourceLimits } from "node:worker_threads";
import { Piscina } from "piscina";
import { assets } from "../../common/assets";
import type { Settings } from "../../common/settings";
import type { Services } from "../../core/services";
import type { BlockRequest } from "./messages";
import type { Computed } from "./thread/compute-blocks";

export type BlockPool = (request: BlockRequest, job: Uint8Array, signal: AbortSignal) => Promise<Computed>;

export function threadLimits(settings: Settings): ResourceLimits {
  return { maxOldGenerationSizeMb: settings.MEANTIME_RUN_MEMORY_MB, maxYoungGenerationSizeMb: 6, stackSizeMb: 64 };
}

/** The threads that compute blocks for all of a worker's runs. They start when needed, and end when idle. */
export function createBlockPool({ settings, log }: Services): BlockPool {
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
  return async ({ simulationId, blocks }, job, signal) => {
    const computed: Computed = await pool.run({ simulationId, blocks, job }, { signal });
    log.debug({ blocks: blocks.length, milliseconds: computed.milliseconds }, "computed blocks");
    return computed;
  };
}
