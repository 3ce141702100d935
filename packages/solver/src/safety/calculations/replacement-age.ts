import { type TimeDistribution, timeDistribution } from "../../distributions";
import { figure } from "../../estimate";
import { integrateOver } from "../../math/quadrature";
import { sortedSet } from "../../math/sorted";
import { type CalculationFigures, type Inputs, type Point, sampled } from "./result";

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Renewal-reward: the mean cost of a cycle over its mean length. `served` is the mean time served by `from`. */
function cycle(
  inputs: Inputs<"replacementAge">,
  distribution: TimeDistribution,
  age: number,
  from = 0,
  served = 0,
): { cost: number; served: number } {
  const length = served + integrateOver(distribution.survival, from, age, distribution.knots, 1e-13 * age);
  return {
    cost: (inputs.preventiveCost * distribution.survival(age) + inputs.failureCost * distribution.cdf(age)) / length,
    served: length,
  };
}

function goldenSection(f: (x: number) => number, from: number, to: number): number {
  let low = from;
  let high = to;
  for (let step = 0; step < 50; step++) {
    const reach = GOLDEN * (high - low);
    if (f(high - reach) < f(low + reach)) high = low + reach;
    else low = high - reach;
  }
  return low;
}

/** Scans the whole life before it refines, as a mixture may have several dips and a fixed time has its best at an edge. */
export function replacementAge(inputs: Inputs<"replacementAge">): CalculationFigures["replacementAge"] {
  const distribution = timeDistribution(inputs.life);
  const runToFailure = inputs.failureCost / distribution.mean;
  const quantiles = Array.from({ length: 199 }, (_, n) => distribution.quantile((n + 1) / 200));
  const ages = sortedSet([
    0,
    ...distribution.knots,
    ...quantiles,
    ...distribution.atoms.map(({ time }) => time * (1 - 1e-12)),
  ]);
  const scan = [{ cost: Infinity, served: 0 }];
  let best = 0;
  for (let n = 1; n < ages.length; n++) {
    scan.push(cycle(inputs, distribution, ages[n], ages[n - 1], scan[n - 1].served));
    if (scan[n].cost <= scan[best].cost) best = n;
  }
  const never = {
    bestAge: "Infinity",
    costPerHour: figure(runToFailure),
    runToFailureCostPerHour: figure(runToFailure),
  } as const;
  if (best === 0) return never;
  const costAt = (age: number): number => cycle(inputs, distribution, age, ages[best - 1], scan[best - 1].served).cost;
  const refined = goldenSection(costAt, ages[best - 1], ages[best + 1] ?? ages[best]);
  const age = costAt(refined) < scan[best].cost ? refined : ages[best];
  if (!(costAt(age) < runToFailure * (1 - 1e-9))) return never;
  return { ...never, bestAge: age, costPerHour: costAt(age) };
}

export function costCurve(inputs: Inputs<"replacementAge">): Point[] {
  const distribution = timeDistribution(inputs.life);
  const { bestAge } = replacementAge(inputs);
  const middle = typeof bestAge === "number" ? bestAge : distribution.quantile(0.5);
  return sampled(
    middle / 4,
    Math.max(1.2 * middle, Math.min(5 * middle, distribution.quantile(0.99))),
    (age) => cycle(inputs, distribution, age).cost,
    120,
  );
}
