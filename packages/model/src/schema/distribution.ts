import { exp, log1p, square } from "../elementary";
import {
  type Bounds,
  labelled,
  lazy,
  list,
  number,
  object,
  optional,
  preset,
  rate,
  refined,
  required,
  type Spec,
} from "../spec/spec";
import type { Dimension } from "../units";

/** A probability distribution in hours, in one spelling for each type. */
export type Distribution =
  | { type: "fixed"; value: number }
  | { type: "exponential"; rate: number }
  | { type: "weibull"; scale: number; shape: number; location: number }
  | { type: "normal"; mean: number; sd: number }
  | { type: "lognormal"; median: number; sigma: number }
  | { type: "gamma"; shape: number; scale: number }
  | { type: "uniform"; min: number; max: number }
  | { type: "triangular"; min: number; mode: number; max: number }
  | { type: "empirical"; values: number[] }
  | { type: "sum" | "min"; of: Distribution[] }
  | { type: "mixture"; of: Distribution[]; weights: number[] };

const fixed = (value: number): Distribution => ({ type: "fixed", value });

function distributionOf(dimension: Dimension | "any"): Spec<Distribution> {
  const size = (bounds: Bounds = { min: 0 }): Spec<number> => ({ kind: "quantity", dimension, ...bounds });
  const positive = size({ above: 0 });
  const parts = list(
    lazy(() => spec),
    1,
  );
  const types: Record<string, Spec<Distribution>> = {
    exponential: refined(
      object({
        mean: optional("The mean time.", positive),
        rate: optional(
          "The constant rate, one over the mean.",
          dimension === "duration" ? rate() : number({ above: 0 }),
        ),
      }),
      ({ mean, rate: given }, report): Distribution => {
        if ((mean === undefined) === (given === undefined))
          report([], 'An exponential takes either "mean" or "rate".', "Give exactly one.");
        return { type: "exponential", rate: given ?? 1 / (mean ?? 1) };
      },
    ),
    weibull: refined(
      object({
        scale: required("The characteristic life, by which 63.2% have failed.", positive),
        shape: required("Below 1 for early failures, 1 for random ones, above 1 for wear.", number({ above: 0 })),
        location: preset("The failure-free time before the distribution starts.", size(), 0),
      }),
      ({ scale, shape, location }): Distribution => ({ type: "weibull", scale, shape, location }),
    ),
    normal: refined(
      object({
        mean: required("The mean, before the distribution is cut at zero.", size()),
        sd: labelled("standard deviation", required("The standard deviation, before the cut at zero.", size())),
      }),
      ({ mean, sd }): Distribution => (sd === 0 ? fixed(mean) : { type: "normal", mean, sd }),
    ),
    lognormal: refined(
      object({
        mean: optional("The mean of the time itself; goes with sd.", positive),
        sd: labelled("standard deviation", optional("The standard deviation of the time itself.", size())),
        median: optional("The median; goes with sigma.", positive),
        sigma: optional("The standard deviation of the time's logarithm.", number({ min: 0 })),
      }),
      ({ mean, sd, median, sigma }, report): Distribution => {
        if (mean !== undefined && sd !== undefined && median === undefined && sigma === undefined) {
          const variance = log1p(square(sd / mean));
          return sd === 0
            ? fixed(mean)
            : { type: "lognormal", median: mean * exp(-variance / 2), sigma: Math.sqrt(variance) };
        }
        if (median !== undefined && sigma !== undefined && mean === undefined && sd === undefined) {
          return sigma === 0 ? fixed(median) : { type: "lognormal", median, sigma };
        }
        report([], 'A lognormal takes "mean" and "sd", or "median" and "sigma".', "Give exactly one of these pairs.");
        return fixed(0);
      },
    ),
    gamma: refined(
      object({
        shape: required("The number of stages; need not be whole.", number({ above: 0 })),
        scale: required("The mean of one stage.", positive),
      }),
      ({ shape, scale }): Distribution => ({ type: "gamma", shape, scale }),
    ),
    uniform: refined(
      object({ min: required("The least value.", size()), max: required("The greatest value.", size()) }),
      ({ min, max }, report): Distribution => {
        if (min > max) report(["max"], '"max" is below "min".', "Swap them.");
        return min === max ? fixed(min) : { type: "uniform", min, max };
      },
    ),
    triangular: refined(
      object({
        min: required("The least value.", size()),
        mode: required("The likeliest value.", size()),
        max: required("The greatest value.", size()),
      }),
      ({ min, mode, max }, report): Distribution => {
        if (min > mode || mode > max)
          report(["mode"], '"mode" must lie between "min" and "max".', "Order them min ≤ mode ≤ max.");
        return min === max ? fixed(min) : { type: "triangular", min, mode, max };
      },
    ),
    empirical: refined(
      object({ values: required("Observed values, each equally likely.", list(size(), 1)) }),
      ({ values }): Distribution => ({ type: "empirical", values: values.toSorted((a, b) => a - b) }),
    ),
    sum: refined(
      object({ of: labelled("steps", required("Steps in sequence.", parts)) }),
      ({ of }): Distribution => ({ type: "sum", of }),
    ),
    min: refined(
      object({ of: labelled("risks", required("Competing risks; the first to come counts.", parts)) }),
      ({ of }): Distribution => ({ type: "min", of }),
    ),
    mixture: refined(
      object({
        of: labelled("populations", required("The populations that are mixed.", parts)),
        weights: required("Each population's weight; they are divided by their sum.", list(number({ min: 0 }), 1)),
      }),
      ({ of, weights }, report): Distribution => {
        const total = weights.reduce((sum, weight) => sum + weight, 0);
        if (weights.length !== of.length) {
          report(
            ["weights"],
            `There are ${weights.length} weights for ${of.length} distributions.`,
            "Give one for each.",
          );
        } else if (total === 0)
          report(["weights"], "The weights are all zero.", "Give at least one a positive weight.");
        const used = (_: unknown, index: number): boolean => weights[index] > 0;
        return { type: "mixture", of: of.filter(used), weights: weights.filter(used).map((weight) => weight / total) };
      },
    ),
  };
  const spec: Spec<Distribution> = {
    kind: "variants",
    name: "distribution",
    tag: "type",
    variants: types,
    bare: refined(size(), fixed),
  };
  return spec;
}

export const distribution: Spec<Distribution> = distributionOf("duration");

/** The spread of a parameter, in that parameter's own dimension. */
export const uncertaintyOf: Record<Dimension | "any", Spec<Distribution>> = {
  duration: distribution,
  rate: distributionOf("rate"),
  number: distributionOf("number"),
  any: distributionOf("any"),
};

/** True if every draw is zero. */
export function takesNoTime(time: Distribution): boolean {
  switch (time.type) {
    case "fixed":
      return time.value === 0;
    case "empirical":
      return time.values.every((value) => value === 0);
    case "min":
      return time.of.some(takesNoTime);
    case "sum":
    case "mixture":
      return time.of.every(takesNoTime);
    default:
      return false;
  }
}
