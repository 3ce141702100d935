import { StudyError } from "@meantime/model";
import { createBlockRunner } from "@meantime/solver";
import type { BlockRequest } from "../messages";
import { giveWay } from "./give-way";
import { pack, unpack } from "./packing";

const KEPT_RUNNERS = 8;
const runners = new Map<string, ReturnType<typeof createBlockRunner>>();

export interface Computed {
  data: Uint8Array<ArrayBuffer>;
  milliseconds: number;
}

export function computeBlocks({ simulationId, blocks, job }: BlockRequest & { job: Uint8Array }): Computed {
  giveWay();
  const runner = runners.get(simulationId) ?? createBlockRunner(unpack(job));
  runners.delete(simulationId);
  runners.set(simulationId, runner);
  if (runners.size > KEPT_RUNNERS) runners.delete([...runners.keys()][0]);
  const start = performance.now();
  try {
    const data = pack(blocks.map((index) => runner(index)));
    return { data, milliseconds: performance.now() - start };
  } catch (error) {
    // An error loses its class on the way between threads, but keeps its cause.
    throw error instanceof StudyError ? new Error(error.message, { cause: error.mistakes }) : error;
  }
}
