import { increasingRoot } from "../../math/root";
import { sum } from "../../math/sorted";
import { annexB, annexBApplies } from "./annex-b";
import { exactFigures } from "./exact";
import { type Demand, measureOf } from "./levels";
import type { SubsystemDesign } from "./result";

/** Past this, a hundred thousand years, the interval does not matter. */
const FOREVER = 1e9;

type Longest = number | "Infinity" | null;
type Excess = (interval: number) => number;

function withInterval(design: SubsystemDesign, proofTestInterval: number): SubsystemDesign {
  const trial = { ...design, proofTestInterval };
  if (trial.partialTestInterval) trial.partialTestInterval = Math.min(trial.partialTestInterval, proofTestInterval);
  return trial;
}

/** Annex B's figures rise with the interval, so there is one crossing. */
function crossing(excess: Excess, start: number, cap: number, allowance: number): Longest {
  const least = excess(0);
  const most = excess(cap);
  if (most <= 0 || (most === least && least <= 2e-9 * allowance)) return cap < FOREVER ? cap : "Infinity";
  if (least >= 0) return null;
  let high = Math.min(cap, start);
  while (excess(high) < 0) high = Math.min(cap, 8 * high);
  return increasingRoot(excess, 0, high);
}

/**
 * With bypasses, frequent tests do harm too, so the figure falls and then rises. The search steps to where it is within
 * the allowance, finds the last crossing by rough figures, and shortens the answer until the true figure agrees.
 */
function lastCrossing(rough: Excess, exact: Excess, start: number, floor: number, cap: number): Longest {
  const clamp = (interval: number): number => Math.min(cap, Math.max(floor, interval));
  let low = clamp(start);
  let here = rough(low);
  for (const step of [1 / Math.SQRT2, Math.SQRT2]) {
    while (here >= 0) {
      const next = rough(clamp(low * step));
      if (!(next < here - 1e-3 * here)) break;
      low = clamp(low * step);
      here = next;
    }
  }
  if (here >= 0) return null;
  while (low < cap && rough(clamp(4 * low)) < 0) low = clamp(4 * low);
  if (low === FOREVER) return "Infinity";
  let longest = low < cap ? increasingRoot(rough, low, clamp(4 * low)) * (1 - 1e-9) : cap;
  for (let cut = 0.001; cut < 0.5 && longest >= floor; cut *= 2) {
    if (exact(longest) <= 0) return longest;
    longest *= 1 - cut;
  }
  return null;
}

/**
 * The longest interval, shared by these subsystems, with which their figures sum to less than `allowance`.
 * It is no longer than any of their overhaul intervals, nor than the shortest useful life among their devices.
 */
export function longestInterval(
  designs: SubsystemDesign[],
  demand: Demand,
  allowance: number,
  usefulLife: number,
): Longest {
  const excess =
    (rough: boolean): Excess =>
    (interval) => {
      const trials = designs.map((design) => withInterval(design, interval));
      const figures = trials.map((trial) => (annexBApplies(trial) ? annexB(trial) : exactFigures(trial, rough)));
      // The margin keeps the answer itself inside the band, whose upper bound is excluded.
      return sum(figures.map((one) => measureOf(one, demand))) - allowance * (1 - 1e-9);
    };
  const cap = Math.min(FOREVER, usefulLife, ...designs.map(({ overhaulInterval }) => overhaulInterval ?? FOREVER));
  const start = designs[0].proofTestInterval;
  if (designs.every(annexBApplies)) return crossing(excess(false), start, cap, allowance);
  if (allowance <= 0) return null;
  const floor = Math.max(1, ...designs.map(({ bypassTime = 0, channels }) => 2 * channels * bypassTime));
  return lastCrossing(excess(true), excess(false), start, floor, cap);
}
