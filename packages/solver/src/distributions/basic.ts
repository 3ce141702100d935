import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import gammainc from "@stdlib/math-base-special-gammainc";
import gammaincinv from "@stdlib/math-base-special-gammaincinv";
import gammaln from "@stdlib/math-base-special-gammaln";
import { exp, expm1, log, log1p, square } from "../math/elementary";
import { countUpTo, sum } from "../math/sorted";
import { gammaTailHazard, normalTailHazard } from "./tails";
import { type Atom, defineDistribution, type TimeDistribution } from "./time-distribution";

export function normalCdf(z: number): number {
  return erfc(-z * Math.SQRT1_2) / 2;
}

function normalQuantile(p: number, q = 1 - p): number {
  return p < 0.5 ? -Math.SQRT2 * erfcinv(2 * p) : Math.SQRT2 * erfcinv(2 * q);
}

const clamp = (p: number): number => Math.max(0, Math.min(1, p));

/** A time that never comes. */
export const NEVER: TimeDistribution = defineDistribution({
  cdf: () => 0,
  survival: () => 1,
  quantile: () => Infinity,
  corners: [],
});

/** `atoms` are in order of time and add up to 1. */
export function discrete(atoms: readonly Atom[]): TimeDistribution {
  const times = atoms.map(({ time }) => time);
  const below = new Float64Array(atoms.length + 1);
  const above = new Float64Array(atoms.length + 1);
  for (let k = 0; k < atoms.length; k++) below[k + 1] = below[k] + atoms[k].mass;
  for (let k = atoms.length - 1; k > 0; k--) above[k] = above[k + 1] + atoms[k].mass;
  below[atoms.length] = 1;
  above[0] = 1;
  return defineDistribution({
    cdf: (t) => below[countUpTo(times, t)],
    survival: (t) => above[countUpTo(times, t)],
    quantile: (p) => times[Math.max(0, Math.min(times.length, countUpTo(below, p * (1 - 1e-15))) - 1)],
    atoms,
    corners: times,
    mean: sum(atoms.map(({ time, mass }) => time * mass)),
  });
}

/** A distribution given by its cumulative hazard and that function's inverse. */
function byHazard(
  hazard: (t: number) => number,
  inverse: (hazard: number) => number,
  start: number,
  mean: number,
): TimeDistribution {
  return defineDistribution({
    cdf: (t) => -expm1(-hazard(t)),
    survival: (t) => exp(-hazard(t)),
    quantile: (p, q) => inverse(p < 0.5 ? -log1p(-p) : -log(q)),
    cumulativeHazard: hazard,
    timeAtHazard: inverse,
    corners: [start],
    mean,
  });
}

export function exponential(rate: number): TimeDistribution {
  if (rate === 0) return NEVER;
  return byHazard(
    (t) => Math.max(0, t) * rate,
    (hazard) => hazard / rate,
    0,
    1 / rate,
  );
}

export function weibull(scale: number, shape: number, location: number): TimeDistribution {
  const hazard = (t: number): number => (t > location ? exp(shape * log((t - location) / scale)) : 0);
  const mean = weibullMean(scale, shape, location);
  return byHazard(hazard, (total) => location + scale * exp(log(total) / shape), location, mean);
}

export function weibullMean(scale: number, shape: number, location: number): number {
  return location + scale * exp(gammaln(1 + 1 / shape));
}

/** Cut at zero and renormalised. */
export function normal(mean: number, sd: number): TimeDistribution {
  const cut = normalCdf(-mean / sd);
  const kept = 1 - cut;
  return defineDistribution({
    cdf: (t) => (t > 0 ? clamp((normalCdf((t - mean) / sd) - cut) / kept) : 0),
    survival: (t) => (t > 0 ? clamp(normalCdf((mean - t) / sd) / kept) : 1),
    quantile: (p, q) => Math.max(0, mean + sd * normalQuantile(cut + p * kept, q * kept)),
    tailHazard: (t) => normalTailHazard((t - mean) / sd) + log(kept),
    corners: [0],
    mean: mean + (sd * exp(-square(mean / sd) / 2)) / (Math.sqrt(2 * Math.PI) * kept),
  });
}

export function lognormal(median: number, sigma: number): TimeDistribution {
  return defineDistribution({
    cdf: (t) => (t > 0 ? normalCdf(log(t / median) / sigma) : 0),
    survival: (t) => (t > 0 ? normalCdf(-log(t / median) / sigma) : 1),
    quantile: (p, q) => median * exp(sigma * normalQuantile(p, q)),
    tailHazard: (t) => normalTailHazard(log(t / median) / sigma),
    corners: [0],
    mean: median * exp(square(sigma) / 2),
  });
}

export function gamma(shape: number, scale: number): TimeDistribution {
  return defineDistribution({
    cdf: (t) => (t <= 0 ? 0 : t === Infinity ? 1 : gammainc(t / scale, shape, true, false)),
    survival: (t) => (t <= 0 ? 1 : t === Infinity ? 0 : gammainc(t / scale, shape, true, true)),
    quantile: (p, q) => scale * (p < 0.5 ? gammaincinv(p, shape, false) : gammaincinv(q, shape, true)),
    tailHazard: (t) => gammaTailHazard(shape, t / scale),
    corners: [0],
    mean: shape * scale,
  });
}

export function uniform(min: number, max: number): TimeDistribution {
  return defineDistribution({
    cdf: (t) => clamp((t - min) / (max - min)),
    survival: (t) => clamp((max - t) / (max - min)),
    quantile: (p) => min + p * (max - min),
    corners: [min, max],
    mean: (min + max) / 2,
  });
}

export function triangular(min: number, mode: number, max: number): TimeDistribution {
  const rising = (max - min) * (mode - min);
  const falling = (max - min) * (max - mode);
  const early = (t: number): number => (t <= min ? 0 : square(t - min) / rising);
  const late = (t: number): number => (t >= max ? 0 : square(max - t) / falling);
  return defineDistribution({
    cdf: (t) => (t < mode ? early(t) : 1 - late(t)),
    survival: (t) => (t < mode ? 1 - early(t) : late(t)),
    quantile: (p, q) => (p * (max - min) < mode - min ? min + Math.sqrt(p * rising) : max - Math.sqrt(q * falling)),
    corners: [min, mode, max],
    mean: (min + mode + max) / 3,
  });
}
