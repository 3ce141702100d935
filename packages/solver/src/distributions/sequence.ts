import { StudyError } from "@meantime/model";
import { log1p } from "../math/elementary";
import { interpolate } from "../math/interpolate";
import { integrateOver } from "../math/quadrature";
import { increasingRoot } from "../math/root";
import { sortedSet, sum } from "../math/sorted";
import { discrete, NEVER } from "./basic";
import { sumTailHazard } from "./tails";
import { addAtoms, defineDistribution, isDiscrete, LADDER, type TimeDistribution } from "./time-distribution";

const MAX_OUTCOMES = 2_000_000;
/** The absolute error of a tabulated convolution. */
const TOLERANCE = 1e-11;
/** A survival below this has too few digits in that table. */
const LEAST_TABULATED = 1e-4;

function shifted(distribution: TimeDistribution, by: number): TimeDistribution {
  const atoms = distribution.atoms.map(({ time, mass }) => ({ time: time + by, mass }));
  // Subtracting may land a hair short of an atom; its own shifted time must still count it.
  const exact = new Map(atoms.map(({ time }, index) => [time, distribution.atoms[index].time]));
  const back = (t: number): number => exact.get(t) ?? t - by;
  return defineDistribution({
    cdf: (t) => distribution.cdf(back(t)),
    survival: (t) => distribution.survival(back(t)),
    quantile: (p, q) => by + distribution.quantile(p, q),
    cumulativeHazard: (t) => distribution.cumulativeHazard(back(t)),
    timeAtHazard: (hazard) => by + distribution.timeAtHazard(hazard),
    atoms,
    corners: distribution.corners.map((corner) => corner + by),
    mean: distribution.mean + by,
  });
}

/** P(A + B ≤ t), as the mean of A's cdf over B's quantiles, which needs no density. */
function convolvedCdf(a: TimeDistribution, b: TimeDistribution): (t: number) => number {
  if (isDiscrete(b)) return (t) => sum(b.atoms.map(({ time, mass }) => mass * a.cdf(t - time)));
  const own = b.knots.map((knot) => b.cdf(knot));
  return (t) => {
    const splits = sortedSet([...own, ...a.knots.map((knot) => b.cdf(t - knot))]);
    return integrateOver((p) => a.cdf(t - b.quantile(p)), 0, b.cdf(t), splits, TOLERANCE / 10);
  };
}

function convolved(a: TimeDistribution, b: TimeDistribution): TimeDistribution {
  const atoms = addAtoms(a.atoms, b.atoms);
  const stepMass = sum(atoms.map(({ mass }) => mass));
  const steps = atoms.length > 0 ? discrete(atoms.map(({ time, mass }) => ({ time, mass: mass / stepMass }))) : NEVER;
  const corners = sortedSet(a.corners.flatMap((x) => b.corners.map((y) => x + y)));
  const earliestA = a.quantile(1e-16);
  const earliestB = b.quantile(1e-16);
  const ladder = LADDER.flatMap(([p, q]) => [
    a.quantile(p, q) + b.quantile(p, q),
    a.quantile(p, q) + earliestB,
    earliestA + b.quantile(p, q),
  ]);
  const first = corners[0];
  const last = Math.max(...ladder, corners[corners.length - 1]);
  const knots = sortedSet([...corners, ...ladder]);
  const exact = convolvedCdf(a, b);
  const smooth = interpolate((t) => exact(t) - stepMass * steps.cdf(t), knots, TOLERANCE);
  const cdf = (t: number): number =>
    t < first ? 0 : t >= last ? 1 : Math.max(0, Math.min(1, smooth(t) + stepMass * steps.cdf(t)));
  const tailStart = increasingRoot((t) => cdf(t) - (1 - LEAST_TABULATED), first, last);
  const tailHazard = sumTailHazard(a, b, tailStart, tailStart - a.quantile(0.1) - b.quantile(0.1), corners);
  const cumulativeHazard = (t: number): number => (t < tailStart ? -log1p(-cdf(t)) : tailHazard(t));
  const survival = (t: number): number => 1 - cdf(t);
  return defineDistribution({ cdf, survival, cumulativeHazard, atoms, corners, knots, mean: a.mean + b.mean });
}

function add(a: TimeDistribution, b: TimeDistribution): TimeDistribution {
  if (a.survival(Infinity) === 1 || b.survival(Infinity) === 1) return NEVER;
  if (a.survival(Infinity) > 0 || b.survival(Infinity) > 0 || a.corners.length * b.corners.length > MAX_OUTCOMES) {
    const message = `A sum of distributions has more than ${MAX_OUTCOMES} outcomes, or a step that may never end.`;
    throw new StudyError([{ path: "/model/items", message, fix: "Give the total time one distribution." }]);
  }
  if (isDiscrete(a) && isDiscrete(b)) return discrete(addAtoms(a.atoms, b.atoms));
  if (isDiscrete(a)) return add(b, a);
  return isDiscrete(b) && b.atoms.length === 1 ? shifted(a, b.atoms[0].time) : convolved(a, b);
}

/** The total time of steps in sequence. */
export function sequence(steps: readonly TimeDistribution[]): TimeDistribution {
  // Fixed steps come last, where they only shift the result.
  return steps.toSorted((a, b) => Number(isDiscrete(a)) - Number(isDiscrete(b))).reduce(add);
}
