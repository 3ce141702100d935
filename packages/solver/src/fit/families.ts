import gammainc from "@stdlib/math-base-special-gammainc";
import gammaln from "@stdlib/math-base-special-gammaln";
import { normalCdf } from "../distributions/basic";
import { exp, expm1, hypot, log, log1p, pow, square } from "../math/elementary";

export const FIT_TYPES = ["exponential", "weibull", "lognormal", "normal", "gamma"] as const;
export type FitType = (typeof FIT_TYPES)[number];

/** In logarithms, so that far tails keep their digits. */
export interface LogDistribution {
  density(t: number): number;
  survival(t: number): number;
  cdf(t: number): number;
}

/** The size of the data, about which a family's coordinates are of order one. */
export interface Spread {
  /** The mean and the standard deviation of the failure times' logarithms. */
  centre: number;
  width: number;
  /** Time at risk over failures. */
  meanLife: number;
  longest: number;
}

/** A family in coordinates without bounds, in which its likelihood is well behaved. */
interface Family {
  start: number[];
  distribution(x: number[]): LogDistribution;
  /** As a study names them. All are positive. */
  parameters(x: number[]): Record<string, number>;
}

const LOG_ROOT_TWO_PI = 0.5 * log(2 * Math.PI);
const logNormalDensity = (z: number): number => -0.5 * z * z - LOG_ROOT_TWO_PI;

function logNormalCdf(z: number): number {
  if (z > 0) return log1p(-normalCdf(-z));
  return z > -35 ? log(normalCdf(z)) : logNormalDensity(z) - log(-z) + log1p(-1 / square(z) + 3 / pow(z, 4));
}

/** log(exp(a) − exp(b)) */
export const logDifference = (a: number, b: number): number => a + log(-expm1(b - a));

/** From the logarithm of the cumulative hazard, which is `shape` × log t + a constant. */
function byLogHazard(logHazard: (t: number) => number, shape: number): LogDistribution {
  return {
    density: (t) => log(shape / t) + logHazard(t) - exp(logHazard(t)),
    survival: (t) => -exp(logHazard(t)),
    cdf: (t) => log(-expm1(-exp(logHazard(t)))),
  };
}

function gammaDistribution(shape: number, scale: number): LogDistribution {
  const constant = gammaln(shape);
  const kernel = (x: number): number => (shape - 1) * log(x) - x - constant;
  return {
    density: (t) => kernel(t / scale) - log(scale),
    survival(t) {
      const x = t / scale;
      const tail = gammainc(x, shape, true, true);
      return tail > 1e-290 ? log(tail) : kernel(x) - log1p((1 - shape) / x);
    },
    cdf: (t) => log(gammainc(t / scale, shape, true, false)),
  };
}

/** As in a study, it is cut at zero and renormalised. */
function normalDistribution(mean: number, sd: number): LogDistribution {
  const kept = logNormalCdf(mean / sd);
  return {
    density: (t) => logNormalDensity((t - mean) / sd) - log(sd) - kept,
    survival: (t) => logNormalCdf((mean - t) / sd) - kept,
    cdf: (t) => logDifference(logNormalCdf((t - mean) / sd), logNormalCdf(-mean / sd)) - kept,
  };
}

export function familyOf(type: FitType, { centre, width, meanLife, longest }: Spread): Family {
  // The first guess is wide enough to reach the longest suspension.
  const reach = Math.max(width, (log(longest) - centre) / 2);
  // The standardised time is slope × (log t − centre) + x[0]. The slope and the level at the data are nearly independent.
  const slope = (x: number[]): number => exp(x[1]) / reach;
  const standard = (x: number[]): ((t: number) => number) => {
    const factor = slope(x);
    return (t) => factor * (log(t) - centre) + x[0];
  };
  const middle = (x: number[]): number => exp(centre - x[0] / slope(x));
  const level = Math.min(0, centre - log(meanLife));
  switch (type) {
    case "exponential":
      return {
        start: [0],
        distribution: (x) => byLogHazard((t) => log(t / meanLife) + x[0], 1),
        parameters: (x) => ({ rate: exp(x[0]) / meanLife }),
      };
    case "weibull":
      return {
        start: [level, 0],
        distribution: (x) => byLogHazard(standard(x), slope(x)),
        parameters: (x) => ({ scale: middle(x), shape: slope(x) }),
      };
    case "lognormal":
      return {
        start: [level / 3, 0],
        distribution(x) {
          const z = standard(x);
          const factor = slope(x);
          return {
            density: (t) => logNormalDensity(z(t)) + log(factor / t),
            survival: (t) => logNormalCdf(-z(t)),
            cdf: (t) => logNormalCdf(z(t)),
          };
        },
        parameters: (x) => ({ median: middle(x), sigma: 1 / slope(x) }),
      };
    case "gamma": {
      const parameters = (x: number[]): { shape: number; scale: number } => {
        const shape = exp(x[1]) / square(Math.min(1, reach));
        // The first coordinate moves the mean where the shape is large, and the early failures' level where it is small.
        return { shape, scale: (meanLife / shape) * exp(x[0] * Math.min(1, reach) * hypot(1, 1 / shape)) };
      };
      return {
        start: [0, 0],
        distribution: (x) => gammaDistribution(parameters(x).shape, parameters(x).scale),
        parameters,
      };
    }
    case "normal": {
      const narrow = Math.min(1, reach);
      // The mean is a square, since a study takes no negative one.
      const parameters = (x: number[]): { mean: number; sd: number } => ({
        mean: meanLife * square(1 + (narrow * x[0]) / 2),
        sd: meanLife * narrow * exp(x[1]),
      });
      return {
        start: [0, 0],
        distribution: (x) => normalDistribution(parameters(x).mean, parameters(x).sd),
        parameters,
      };
    }
  }
}
