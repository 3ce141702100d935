import { exp, expm1, log, log1p } from "../math/elementary";
import { sortedSet, sum } from "../math/sorted";
import { defineDistribution, joinAtoms, type TimeDistribution } from "./time-distribution";

/** `copies` independent risks of one distribution. */
export interface Risk {
  distribution: TimeDistribution;
  copies: number;
}

/** The largest number below `time`, near enough: a cdf there is its limit from the left. */
export function justBefore(time: number): number {
  return time === 0 ? -Number.MIN_VALUE : time * (1 - Number.EPSILON);
}

function combine(
  distributions: readonly TimeDistribution[],
  cdf: TimeDistribution["cdf"],
  survival: TimeDistribution["survival"],
  extra: Partial<Pick<TimeDistribution, "mean" | "cumulativeHazard">> = {},
): TimeDistribution {
  const jumps = sortedSet(distributions.flatMap(({ atoms }) => atoms.map(({ time }) => time)));
  return defineDistribution({
    cdf,
    survival,
    atoms: joinAtoms(jumps.map((time) => ({ time, mass: cdf(time) - cdf(justBefore(time)) }))),
    corners: sortedSet(distributions.flatMap(({ corners }) => corners)),
    knots: distributions.flatMap(({ knots }) => knots),
    ...extra,
  });
}

/** The first of competing risks. */
export function earliest(risks: readonly Risk[]): TimeDistribution {
  if (risks.length === 1) return risks[0].copies === 1 ? risks[0].distribution : firstOfCopies(risks[0]);
  const cumulativeHazard = (t: number): number => {
    let total = 0;
    for (const { distribution, copies } of risks) total += copies * distribution.cumulativeHazard(t);
    return total;
  };
  const distributions = risks.map((risk) => earliest([risk]));
  return combine(
    distributions,
    (t) => -expm1(-cumulativeHazard(t)),
    (t) => exp(-cumulativeHazard(t)),
    { cumulativeHazard },
  );
}

function firstOfCopies({ distribution, copies }: Risk): TimeDistribution {
  const cumulativeHazard = (t: number): number => copies * distribution.cumulativeHazard(t);
  const timeAtHazard = (hazard: number): number => distribution.timeAtHazard(hazard / copies);
  const survival = (t: number): number => exp(-cumulativeHazard(t));
  return defineDistribution({
    cdf: (t) => -expm1(-cumulativeHazard(t)),
    survival,
    quantile: (p, q) => timeAtHazard(p < 0.5 ? -log1p(-p) : -log(q)),
    cumulativeHazard,
    timeAtHazard,
    atoms: joinAtoms(
      distribution.atoms.map(({ time }) => ({ time, mass: survival(justBefore(time)) - survival(time) })),
    ),
    corners: distribution.corners,
  });
}

/** The last of tasks that run side by side. */
export function latest(distributions: readonly TimeDistribution[]): TimeDistribution {
  if (distributions.length === 1) return distributions[0];
  const survival = (t: number): number => {
    let unfinished = 0;
    for (const distribution of distributions) unfinished += (1 - unfinished) * distribution.survival(t);
    return unfinished;
  };
  return combine(
    distributions,
    (t) => distributions.reduce((product, distribution) => product * distribution.cdf(t), 1),
    survival,
  );
}

export function mixture(distributions: readonly TimeDistribution[], weights: readonly number[]): TimeDistribution {
  const average = (of: (distribution: TimeDistribution) => number): number =>
    sum(distributions.map((distribution, index) => weights[index] * of(distribution)));
  const cdf = (t: number): number =>
    Math.min(
      1,
      average((distribution) => distribution.cdf(t)),
    );
  const survival = (t: number): number =>
    Math.min(
      1,
      average((distribution) => distribution.survival(t)),
    );
  const cumulativeHazard = (t: number): number => {
    const failed = cdf(t);
    if (failed < 0.5) return -log1p(-failed);
    // The longest-lived part is taken out first, so that the sum does not underflow.
    const hazards = distributions.map((part, index) =>
      weights[index] > 0 ? part.cumulativeHazard(t) - log(weights[index]) : Infinity,
    );
    const least = hazards.reduce((a, b) => Math.min(a, b));
    return least === Infinity ? least : least - log(sum(hazards.map((hazard) => exp(least - hazard))));
  };
  return combine(distributions, cdf, survival, {
    mean: average((distribution) => distribution.mean),
    cumulativeHazard,
  });
}
