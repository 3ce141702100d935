import { exp, expm1, log, log1p } from "../math/elementary";
import { integrateOver } from "../math/quadrature";
import { increasingRoot } from "../math/root";
import { sortedSet, sum } from "../math/sorted";

/** A time that has a probability of its own. */
export interface Atom {
  time: number;
  mass: number;
}

/** The mathematics of one distribution of a time, in hours. */
export interface TimeDistribution {
  /** P(X ≤ t), with all its digits where it is small. */
  cdf(t: number): number;
  /** P(X > t), likewise. */
  survival(t: number): number;
  /** The least t with cdf(t) ≥ p. Pass `q` = 1 − p where that has more digits. */
  quantile(p: number, q?: number): number;
  /** −ln P(X > t). It is infinite only past a time that cannot be survived, however small the survival. */
  cumulativeHazard(t: number): number;
  /** The least t whose cumulative hazard reaches this. */
  timeAtHazard(hazard: number): number;
  readonly mean: number;
  /** In order of time. */
  readonly atoms: readonly Atom[];
  /** Where the cdf jumps or bends sharply. */
  readonly corners: readonly number[];
  /** The corners and a ladder of quantiles: between two of them the cdf holds no surprise. */
  readonly knots: readonly number[];
}

type Parts = Pick<TimeDistribution, "cdf" | "survival" | "corners"> &
  Partial<Pick<TimeDistribution, "atoms" | "mean" | "cumulativeHazard" | "timeAtHazard">> & {
    /** The cumulative hazard where the survival is below `FAR_TAIL`, for a distribution that has no end. */
    tailHazard?: (t: number) => number;
  } & (
    | { quantile(p: number, q: number): number; knots?: undefined }
    | { quantile?: undefined; knots: readonly number[] }
  );

/** Below this survival a tail's own formula takes over. Its continued fraction needs few terms that far out. */
const FAR_TAIL = 1e-30;
/** Up to these cumulative hazards, a quantile in closed form, and one that is searched for, keep their digits. */
const HAZARD_OF_FORMULA = 60;
const HAZARD_OF_SEARCH = 6;

const TAILS = [1e-16, 1e-12, 1e-9, 1e-6, 1e-4, 3e-3, 0.03, 0.2];
/** Pairs of p and 1 − p. */
export const LADDER: [number, number][] = [
  ...TAILS.map((p): [number, number] => [p, 1 - p]),
  [0.5, 0.5],
  ...TAILS.map((q): [number, number] => [1 - q, q]).reverse(),
];

/** The least time at which an increasing `excess` reaches zero; undefined if it has not by the last knot. */
function rootAmongKnots(excess: (t: number) => number, knots: readonly number[]): number | undefined {
  let low = 0;
  let high = knots.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (excess(knots[middle]) >= 0) high = middle;
    else low = middle + 1;
  }
  if (low === knots.length) return undefined;
  // A jump that carries it past zero is the answer to the last digit.
  if (excess(knots[low] * (1 - 1e-15)) < 0) return knots[low];
  return increasingRoot(excess, low === 0 ? 0 : knots[low - 1], knots[low]);
}

function searchQuantile({ cdf, survival, knots }: TimeDistribution, p: number, q: number): number {
  const found = rootAmongKnots(p < 0.5 ? (t) => cdf(t) - p : (t) => q - survival(t), knots);
  return found ?? (survival(Infinity) > q ? Infinity : (knots.at(-1) ?? Infinity));
}

/** Inverts the cumulative hazard itself, which goes on rising where the survival has run out of digits. */
function searchHazard({ cumulativeHazard, knots }: TimeDistribution, hazard: number): number {
  if (hazard === Infinity) return knots.find((knot) => cumulativeHazard(knot) === Infinity) ?? Infinity;
  const excess = (t: number): number => cumulativeHazard(t) - hazard;
  const found = rootAmongKnots(excess, knots);
  if (found !== undefined) return found;
  for (let from = knots.at(-1) ?? 0; from > 0 && from < Infinity; from *= 2)
    if (excess(2 * from) >= 0) return increasingRoot(excess, from, 2 * from);
  return Infinity;
}

/** Completes a distribution from what is known of it in closed form. */
export function defineDistribution(parts: Parts): TimeDistribution {
  const { cdf, survival, quantile, corners, tailHazard } = parts;
  const lastByQuantile = !quantile ? HAZARD_OF_SEARCH : tailHazard ? HAZARD_OF_FORMULA : Infinity;
  let knots: readonly number[] | undefined;
  let mean = parts.mean;
  const distribution: TimeDistribution = {
    cdf,
    survival,
    corners,
    atoms: parts.atoms ?? [],
    quantile: (p, q = 1 - p) => (quantile ? quantile(p, q) : searchQuantile(distribution, p, q)),
    cumulativeHazard:
      parts.cumulativeHazard ??
      ((t) => {
        const failed = cdf(t);
        if (failed < 0.5) return -log1p(-failed);
        const left = survival(t);
        return tailHazard && left < FAR_TAIL ? tailHazard(t) : -log(left);
      }),
    timeAtHazard:
      parts.timeAtHazard ??
      ((hazard) =>
        hazard > lastByQuantile
          ? searchHazard(distribution, hazard)
          : distribution.quantile(-expm1(-hazard), exp(-hazard))),
    get knots(): readonly number[] {
      knots ??= sortedSet([...corners, ...(parts.knots ?? LADDER.map(([p, q]) => distribution.quantile(p, q)))]);
      return knots;
    },
    get mean(): number {
      if (survival(Infinity) > 0) return Infinity;
      mean ??= integrateOver(
        survival,
        0,
        distribution.knots.at(-1) ?? 0,
        distribution.knots,
        1e-12 * distribution.quantile(0.9),
      );
      return mean;
    },
  };
  return distribution;
}

export function isDiscrete(distribution: TimeDistribution): boolean {
  return sum(distribution.atoms.map(({ mass }) => mass)) + distribution.survival(Infinity) > 1 - 1e-12;
}

/** Sorts atoms and joins those within `resolution` of each other. */
export function joinAtoms(atoms: readonly Atom[], resolution = 0): Atom[] {
  const joined: Atom[] = [];
  for (const { time, mass } of atoms.toSorted((a, b) => a.time - b.time)) {
    const last = joined.at(-1);
    if (last && time - last.time <= resolution) last.mass += mass;
    else if (mass > 0) joined.push({ time, mass });
  }
  return joined;
}

/** The atoms of a sum. */
export function addAtoms(a: readonly Atom[], b: readonly Atom[], resolution = 0): Atom[] {
  return joinAtoms(
    a.flatMap((x) => b.map((y) => ({ time: x.time + y.time, mass: x.mass * y.mass }))),
    resolution,
  );
}
