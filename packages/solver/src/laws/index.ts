import type { Distribution } from "@meantime/model";
import { discrete, exponential, gamma, lognormal, normal, triangular, uniform, weibull } from "./basic";
import { earliest, mixture } from "./combined";
import { joinAtoms, type Law } from "./law";
import { sequence } from "./sequence";

export type { Law } from "./law";

// Options repeat their distributions, and a sum is costly to tabulate.
const sums = new Map<string, Law>();
const REMEMBERED_SUMS = 256;

function sumOf(steps: Distribution[]): Law {
  const key = JSON.stringify(steps);
  const law = sums.get(key) ?? sequence(steps.map(lawOf));
  if (sums.size >= REMEMBERED_SUMS) sums.clear();
  sums.set(key, law);
  return law;
}

export function lawOf(time: Distribution): Law {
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
      return earliest(time.of.map((risk) => ({ law: lawOf(risk), copies: 1 })));
    case "mixture":
      return mixture(time.of.map(lawOf), time.weights);
  }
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
