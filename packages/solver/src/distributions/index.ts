import type { Distribution } from "@meantime/model";
import { discrete, exponential, gamma, lognormal, normal, triangular, uniform, weibull, weibullMean } from "./basic";
import { earliest, mixture } from "./combined";
import { sequence } from "./sequence";
import { joinAtoms, type TimeDistribution } from "./time-distribution";

export type { TimeDistribution } from "./time-distribution";

// Options repeat their distributions, and a sum is costly to tabulate.
const sums = new Map<string, TimeDistribution>();
const REMEMBERED_SUMS = 256;

function sumOf(steps: Distribution[]): TimeDistribution {
  const key = JSON.stringify(steps);
  const distribution = sums.get(key) ?? sequence(steps.map(timeDistribution));
  if (sums.size >= REMEMBERED_SUMS) sums.clear();
  sums.set(key, distribution);
  return distribution;
}

export function timeDistribution(time: Distribution): TimeDistribution {
  switch (time.type) {
    case "fixed":
      return discrete([{ time: time.value, mass: 1 }]);
    case "exponential":
      return exponential(time.rate);
    case "weibull":
      return weibull(time.scale, time.shape, time.location);
    case "normal":
      return normal(time.mean, time.sd);
    case "lognormal":
      return lognormal(time.median, time.sigma);
    case "gamma":
      return gamma(time.shape, time.scale);
    case "uniform":
      return uniform(time.min, time.max);
    case "triangular":
      return triangular(time.min, time.mode, time.max);
    case "empirical":
      return discrete(joinAtoms(time.values.map((value) => ({ time: value, mass: 1 / time.values.length }))));
    case "sum":
      return sumOf(time.of);
    case "min":
      return earliest(time.of.map((risk) => ({ distribution: timeDistribution(risk), copies: 1 })));
    case "mixture":
      return mixture(time.of.map(timeDistribution), time.weights);
  }
}

/** For the usual kind of life, without making the whole distribution. */
export function meanTime(time: Distribution): number {
  return time.type === "weibull" ? weibullMean(time.scale, time.shape, time.location) : timeDistribution(time).mean;
}

/** The rate of a distribution that has no memory, however it is spelt. */
export function constantRate(time: Distribution): number | undefined {
  if (time.type === "exponential") return time.rate;
  if (time.type === "weibull") return time.shape === 1 && time.location === 0 ? 1 / time.scale : undefined;
  if (time.type === "gamma") return time.shape === 1 ? 1 / time.scale : undefined;
  if (time.type !== "min") return undefined;
  const total = time.of.reduce((rate, risk) => rate + (constantRate(risk) ?? Number.NaN), 0);
  return Number.isNaN(total) ? undefined : total;
}
