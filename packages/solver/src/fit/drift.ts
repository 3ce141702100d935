import type { Distribution } from "@meantime/model";
import gammainc from "@stdlib/math-base-special-gammainc";
import { constantRate, timeDistribution } from "../distributions";
import { exp, log, log1p } from "../math/elementary";
import { hoursOf, type Run } from "./history";

/** Failures that happened, beside those that a distribution expects of the same assets at the same ages. */
export interface FailureCheck {
  observed: number;
  expected: number;
  /** The counts that come 95 times in 100. */
  lower: number;
  upper: number;
  exposure: number;
  pValue: number;
  /** Set where the data contradict the distribution. */
  verdict: "more" | "fewer" | "earlier" | "later" | null;
}

/** Low, because the test is made again whenever data arrive. */
const DRIFT_LEVEL = 0.005;

/** P(N ≤ count): Poisson, or negative binomial if the mean was itself estimated from `basis` failures. */
function atMost(count: number, mean: number, basis: number): number {
  if (count < 0) return 0;
  if (basis === Infinity || mean === 0) return gammainc(mean, count + 1, true, true);
  const logP = -log1p(mean / basis);
  const logQ = -log1p(basis / mean);
  let total = 0;
  let term = basis * logP;
  for (let k = 0; k <= count; k++) {
    total += exp(term);
    term += log((basis + k) / (k + 1)) + logQ;
  }
  return Math.min(1, total);
}

function quantile(p: number, mean: number, basis: number): number {
  let low = 0;
  let high = Math.ceil(10 + 10 * mean);
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (atMost(middle, mean, basis) >= p) high = middle;
    else low = middle + 1;
  }
  return low;
}

const twoSided = (count: number, mean: number, basis: number): number =>
  Math.min(1, 2 * Math.min(atMost(count, mean, basis), Math.max(0, 1 - atMost(count - 1, mean, basis))));

/** Beyond this a life is as good as impossible, and one such life must not outweigh all the rest. */
const MOST_HAZARD = 20;

/**
 * The one-sample log-rank test, on the time after `since`. It is made for all ages and for the young and the old
 * apart, so that a changed shape shows too. `basis` is the number of failures to which the distribution was fitted.
 */
export function checkFailures(
  life: Distribution,
  runs: readonly Run[],
  since = -Infinity,
  basis = Infinity,
): FailureCheck {
  const distribution = timeDistribution(life);
  const memoryless = constantRate(life) !== undefined;
  const hazard = (age: number): number =>
    Math.min(memoryless ? Infinity : MOST_HAZARD, distribution.cumulativeHazard(age));
  const split = distribution.quantile(0.25);
  const [young, old] = [0, 1].map(() => ({ observed: 0, expected: 0 }));
  let exposure = 0;
  for (const run of runs) {
    if (run.until <= since || !(run.fromNew || memoryless)) continue;
    const entry = Math.max(0, hoursOf({ from: run.from, until: since }));
    const exit = hoursOf(run);
    const turn = Math.max(entry, Math.min(exit, split));
    young.expected += hazard(turn) - hazard(entry);
    old.expected += hazard(exit) - hazard(turn);
    if (run.end === "failure") (exit <= split ? young : old).observed++;
    exposure += exit - entry;
  }
  const observed = young.observed + old.observed;
  const expected = young.expected + old.expected;
  const overall = 2 * twoSided(observed, expected, basis);
  const early = 4 * twoSided(young.observed, young.expected, basis / 4);
  const late = 4 * twoSided(old.observed, old.expected, (3 * basis) / 4);
  const pValue = Math.min(1, overall, early, late);
  const byAge = young.observed * old.expected > old.observed * young.expected ? "earlier" : "later";
  const verdict =
    pValue >= DRIFT_LEVEL ? null : overall >= DRIFT_LEVEL ? byAge : observed > expected ? "more" : "fewer";
  return {
    observed,
    expected,
    lower: quantile(0.025, expected, basis),
    upper: quantile(0.975, expected, basis),
    exposure,
    pValue,
    verdict,
  };
}
