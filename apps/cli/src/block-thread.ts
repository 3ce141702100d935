import { type Mistake, StudyError } from "@meantime/model";
import { type BlockRunner, createBlockRunner } from "@meantime/solver";
import { workerData } from "piscina";

let run: BlockRunner | undefined;

/** Mistakes are returned, since an error loses its class on the way between threads. */
export default function runBlock(index: number): Float64Array | Mistake[] {
  try {
    run ??= createBlockRunner(workerData);
    return run(index);
  } catch (error) {
    if (error instanceof StudyError) return error.mistakes;
    throw error;
  }
}
