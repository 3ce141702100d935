import { increasingRoot } from "../../math/root";
import { sum } from "../../math/sorted";
import { annexB } from "./annex-b";
import { type Demand, measureOf } from "./levels";
import type { SubsystemDesign } from "./result";

/** Past this, a hundred thousand years, the interval does not matter. */
const FOREVER = 1e9;

/**
 * The longest interval, shared by these subsystems, with which their Annex B figures sum to less than `allowance`.
 * It is no longer than any of their overhaul intervals.
 */
export function longestInterval(
  designs: SubsystemDesign[],
  demand: Demand,
  allowance: number,
): number | "Infinity" | null {
  const trials = designs.map((design) => ({ ...design }));
  const excess = (interval: number): number => {
    for (const trial of trials) trial.proofTestInterval = interval;
    // The margin keeps the answer itself inside the band, whose upper bound is excluded.
    return sum(trials.map((trial) => measureOf(annexB(trial), demand))) - allowance * (1 - 1e-9);
  };
  const cap = Math.min(FOREVER, ...designs.map(({ overhaulInterval }) => overhaulInterval ?? FOREVER));
  const [least, most] = [excess(0), excess(cap)];
  if (most <= 0 || (most === least && least <= 2e-9 * allowance)) return cap < FOREVER ? cap : "Infinity";
  if (least >= 0) return null;
  let high = Math.min(cap, designs[0].proofTestInterval);
  while (excess(high) < 0) high = Math.min(cap, 8 * high);
  return increasingRoot(excess, 0, high);
}
