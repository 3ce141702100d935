// Far tails, as cumulative hazards: an item under minimal repair lives on where its first survival is below any number.
import gammaln from "@stdlib/math-base-special-gammaln";
import { exp, log, pow, square } from "../math/elementary";
import { interpolate } from "../math/interpolate";
import { integrateOver } from "../math/quadrature";
import { sortedSet } from "../math/sorted";
import type { TimeDistribution } from "./time-distribution";

const TERMS = 24;

/** −ln(1 − Φ(z)) in the far tail, by Laplace's continued fraction for Mills' ratio (Abramowitz and Stegun 26.2.14). */
export function normalTailHazard(z: number): number {
  let fraction = z;
  for (let term = TERMS; term > 0; term--) fraction = z + term / fraction;
  return square(z) / 2 + log(Math.sqrt(2 * Math.PI) * fraction);
}

/** −ln Q(shape, x) in the far tail, by the even part of Legendre's continued fraction (Abramowitz and Stegun 6.5.31). */
export function gammaTailHazard(shape: number, x: number): number {
  if (x === Infinity) return x;
  let fraction = x + 2 * TERMS + 1 - shape;
  for (let term = TERMS; term > 0; term--) fraction = x + 2 * term - 1 - shape - (term * (term - shape)) / fraction;
  return x - shape * log(x) + gammaln(shape) + log(fraction);
}

/** An exponent this far above the least adds nothing to an integral. */
const NEGLIGIBLE = 36;
const DOUBLINGS = Array.from({ length: 60 }, (_, power) => pow(2, power));

/** Where a function is least between two points, to within 1, by ternary search. */
function lowestPoint(f: (x: number) => number, from: number, to: number): number {
  let low = from;
  let high = to;
  for (let step = 0; step < 100 && high - low > 1; step++) {
    const third = (high - low) / 3;
    if (f(low + third) < f(high - third)) high -= third;
    else low += third;
  }
  return high;
}

/**
 * The cumulative hazard of A + B. B's own hazard h is a unit exponential, so P(A + B > t) is the integral over h of
 * exp(−h − H_A(t − B(h))). The least exponent is taken out first, so that nothing underflows. The exponent never rises
 * faster than h, so what is left of the integral is at least 1.
 */
function hazardOfSum(a: TimeDistribution, b: TimeDistribution, time: number): number {
  const exponent = (hazard: number): number => hazard + a.cumulativeHazard(time - b.timeAtHazard(hazard));
  const ceiling = Math.min(b.cumulativeHazard(time), exponent(b.cumulativeHazard(time / 2)), exponent(1)) + NEGLIGIBLE;
  const ladder = DOUBLINGS.filter((hazard) => hazard < ceiling);
  const landmarks = [...b.knots, ...[...a.knots, ...ladder.map(a.timeAtHazard)].map((knot) => time - knot)];
  const grid = sortedSet([0, ...ladder, ...landmarks.map(b.cumulativeHazard), ceiling]).filter((at) => at <= ceiling);
  const values = grid.map(exponent);
  const best = values.indexOf(Math.min(...values));
  const peak = lowestPoint(exponent, grid[Math.max(0, best - 1)], grid[Math.min(grid.length - 1, best + 1)]);
  const least = Math.min(values[best], exponent(peak));
  if (least === Infinity) return least;
  const splits = sortedSet([...grid, peak, ...ladder.flatMap((offset) => [peak - offset, peak + offset])]);
  const scaled = (hazard: number): number => exp(least - exponent(hazard));
  return least - log(integrateOver(scaled, 0, least + NEGLIGIBLE, splits, 1e-11 * least));
}

/**
 * The cumulative hazard of A + B from `start` on, tabulated stretch by stretch as it is asked for. The stretches
 * double, or halve towards the end if there is one. They are fixed, so the order of asking changes no bit.
 */
export function sumTailHazard(
  a: TimeDistribution,
  b: TimeDistribution,
  start: number,
  spread: number,
  corners: readonly number[],
): (time: number) => number {
  const end = a.timeAtHazard(Infinity) + b.timeAtHazard(Infinity);
  const edges = [start];
  for (const factor of DOUBLINGS.slice(0, end === Infinity ? 60 : 20))
    edges.push(end === Infinity ? start + spread * factor : end - (end - start) / (2 * factor));
  const tables: ((time: number) => number)[] = [];
  return (time) => {
    const stretch = edges.findIndex((edge) => edge > time) - 1;
    if (stretch < 0) return Infinity;
    const from = edges[stretch];
    const to = edges[stretch + 1];
    tables[stretch] ??= interpolate(
      (at) => hazardOfSum(a, b, at),
      [from, ...corners.filter((corner) => corner > from && corner < to), to],
      1e-8 * hazardOfSum(a, b, (from + to) / 2),
    );
    return tables[stretch](time);
  };
}
