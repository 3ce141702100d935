// These are heuristics of V8, so no result depends on them. They hold for all threads.
import { setFlagsFromString } from "node:v8";

/** Lets the young generation grow at once, which spares a large model many collections. */
export function tuneForLargeModels(): void {
  setFlagsFromString("--semi-space-growth-factor=16");
}

/** Has the simulator's many small methods compiled into one loop. That is a tenth faster, but slower to start. */
export function tuneForLongSimulations(): void {
  setFlagsFromString("--max-inlined-bytecode-size=900");
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=4000");
  setFlagsFromString("--max-inlined-bytecode-size-absolute=30000");
  setFlagsFromString("--no-turbo-loop-peeling");
}
