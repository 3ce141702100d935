import { setFlagsFromString } from "node:v8";

/**
 * Lets V8 compile the simulator's many small methods into one loop, which is about a tenth faster, and lets its young
 * generation grow at once for a large model. These are heuristics, so no result depends on them. They hold for all threads.
 */
export function tuneForSolving(): void {
  setFlagsFromString("--max-inlined-bytecode-size=900");
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=4000");
  setFlagsFromString("--max-inlined-bytecode-size-absolute=30000");
  setFlagsFromString("--semi-space-growth-factor=16");
}
