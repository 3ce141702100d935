import { Z95 } from "../estimate";
import { exp, log, square } from "../math/elementary";
import { dot } from "../math/markov";
import { sum } from "../math/sorted";
import { type FitType, familyOf, type LogDistribution, logDifference, type Spread } from "./families";
import { gradientOf, maximise } from "./maximise";
import { countOf, isFailure, type Life, midpoint } from "./sample";

/** A 95% interval, and the standard error of the parameter's logarithm from which it comes. */
export interface ParameterInterval {
  id: string;
  value: number;
  lower: number | null;
  upper: number | null;
  logError: number | null;
}

/** One distribution, with its keys as in a study. */
export interface Fit {
  id: FitType;
  type: FitType;
  rate?: number;
  mean?: number;
  sd?: number;
  scale?: number;
  shape?: number;
  median?: number;
  sigma?: number;
  logLikelihood: number;
  /** Null where there are too few units for the correction. */
  aicc: number | null;
  parameters: ParameterInterval[];
  /** Between the logarithms of its two parameters. */
  correlation: number | null;
}

function logUnconditional(distribution: LogDistribution, { lower, upper }: Life): number {
  if (upper === null) return distribution.survival(lower);
  if (upper === lower) return distribution.density(lower);
  if (lower === 0) return distribution.cdf(upper);
  const early = distribution.cdf(upper);
  return early < -1
    ? logDifference(early, distribution.cdf(lower))
    : logDifference(distribution.survival(lower), distribution.survival(upper));
}

/** A unit that entered late is known to have survived until then (left truncation). */
const logProbability = (distribution: LogDistribution, life: Life): number =>
  logUnconditional(distribution, life) - (life.entry ? distribution.survival(life.entry) : 0);

export const exposureOf = (lives: readonly Life[]): number =>
  sum(lives.map((life) => life.count * (midpoint(life) - (life.entry ?? 0))));

function spreadOf(lives: readonly Life[]): Spread {
  const failed = lives.filter(isFailure);
  const failures = countOf(failed);
  const meanOf = (of: (logTime: number) => number): number =>
    sum(failed.map((life) => life.count * of(log(midpoint(life))))) / failures;
  const centre = meanOf((value) => value);
  return {
    centre,
    width: Math.sqrt(meanOf((value) => square(value - centre))) || 1,
    meanLife: sum(lives.map((life) => life.count * midpoint(life))) / failures,
    longest: lives.reduce((longest, life) => Math.max(longest, midpoint(life)), 0),
  };
}

/**
 * Maximum likelihood with censoring and truncation, and Wald intervals on the parameters' logarithms (Meeker and
 * Escobar, Statistical Methods for Reliability Data). Undefined if the likelihood has no peak.
 */
export function fitFamily(type: FitType, lives: readonly Life[]): Fit | undefined {
  const family = familyOf(type, spreadOf(lives));
  const peak = maximise((x) => {
    const distribution = family.distribution(x);
    return lives.reduce((total, life) => total + life.count * logProbability(distribution, life), 0);
  }, family.start);
  if (!peak) return undefined;
  const values = family.parameters(peak.x);
  // Data that fall away from time 0 hold a normal's mean at its bound, where a Wald interval means nothing.
  const atBound = type === "normal" && values.mean < 1e-4 * values.sd;
  if (atBound) values.mean = 0;
  const slopes = Object.keys(values).map((key) => gradientOf((x) => log(family.parameters(x)[key]), peak.x));
  const covariance = (a: number, b: number): number =>
    dot(
      slopes[a],
      peak.covariance.map((row) => dot(row, slopes[b])),
    );
  const parameters = Object.entries(values).map(([id, value], index): ParameterInterval => {
    const logError = Math.sqrt(covariance(index, index));
    const lower = value * exp(-Z95 * logError);
    const upper = value * exp(Z95 * logError);
    return Number.isFinite(upper) && !atBound
      ? { id, value, lower, upper, logError }
      : { id, value, lower: null, upper: null, logError: null };
  });
  if (!parameters.every(({ value }) => Number.isFinite(value))) return undefined;
  const k = parameters.length;
  const n = countOf(lives);
  const known = k === 2 && parameters.every(({ logError }) => logError !== null);
  return {
    id: type,
    type,
    ...values,
    ...(type === "exponential" && { mean: 1 / values.rate }),
    logLikelihood: peak.value,
    aicc: n > k + 1 ? 2 * k - 2 * peak.value + (2 * k * (k + 1)) / (n - k - 1) : null,
    parameters,
    correlation: known ? covariance(0, 1) / Math.sqrt(covariance(0, 0) * covariance(1, 1)) : null,
  };
}
