import { sortedSet, sum } from "../math/sorted";
import { defineLaw, joinAtoms, type Law } from "./law";

/** `copies` independent risks of one law. */
export interface Risk {
  law: Law;
  copies: number;
}

/** The largest number below `time`, near enough: a cdf there is its limit from the left. */
export function justBefore(time: number): number {
  return time === 0 ? -Number.MIN_VALUE : time * (1 - 2 ** -52);
}

function combine(
  laws: readonly Law[],
  cdf: Law["cdf"],
  survival: Law["survival"],
  extra: Partial<Pick<Law, "mean" | "cumulativeHazard">> = {},
): Law {
  const jumps = sortedSet(laws.flatMap(({ atoms }) => atoms.map(({ time }) => time)));
  return defineLaw({
    cdf,
    survival,
    atoms: joinAtoms(jumps.map((time) => ({ time, mass: cdf(time) - cdf(justBefore(time)) }))),
    corners: sortedSet(laws.flatMap(({ corners }) => corners)),
    knots: laws.flatMap(({ knots }) => knots),
    ...extra,
  });
}

/** The first of competing risks. */
export function earliest(risks: readonly Risk[]): Law {
  if (risks.length === 1) return risks[0].copies === 1 ? risks[0].law : firstOfCopies(risks[0]);
  const cumulativeHazard = (t: number): number => {
    let total = 0;
    for (const { law, copies } of risks) total += copies * law.cumulativeHazard(t);
    return total;
  };
  const laws = risks.map((risk) => earliest([risk]));
  return combine(
    laws,
    (t) => -Math.expm1(-cumulativeHazard(t)),
    (t) => Math.exp(-cumulativeHazard(t)),
    { cumulativeHazard },
  );
}

function firstOfCopies({ law, copies }: Risk): Law {
  const cumulativeHazard = (t: number): number => copies * law.cumulativeHazard(t);
  const timeAtHazard = (hazard: number): number => law.timeAtHazard(hazard / copies);
  const survival = (t: number): number => Math.exp(-cumulativeHazard(t));
  return defineLaw({
    cdf: (t) => -Math.expm1(-cumulativeHazard(t)),
    survival,
    quantile: (p, q) => timeAtHazard(p < 0.5 ? -Math.log1p(-p) : -Math.log(q)),
    cumulativeHazard,
    timeAtHazard,
    atoms: joinAtoms(law.atoms.map(({ time }) => ({ time, mass: survival(justBefore(time)) - survival(time) }))),
    corners: law.corners,
  });
}

/** The last of tasks that run side by side. */
export function latest(laws: readonly Law[]): Law {
  if (laws.length === 1) return laws[0];
  const survival = (t: number): number => {
    let unfinished = 0;
    for (const law of laws) unfinished += (1 - unfinished) * law.survival(t);
    return unfinished;
  };
  return combine(laws, (t) => laws.reduce((product, law) => product * law.cdf(t), 1), survival);
}

export function mixture(laws: readonly Law[], weights: readonly number[]): Law {
  const average = (of: (law: Law) => number): number => sum(laws.map((law, index) => weights[index] * of(law)));
  const cdf = (t: number): number =>
    Math.min(
      1,
      average((law) => law.cdf(t)),
    );
  const survival = (t: number): number =>
    Math.min(
      1,
      average((law) => law.survival(t)),
    );
  return combine(laws, cdf, survival, { mean: average((law) => law.mean) });
}
