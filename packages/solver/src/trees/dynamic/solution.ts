import type { Shape } from "../common/times";
import type { EventState } from "../events/event-model";

/** How likely each pattern of failed outputs is at one time. A pattern has one bit for each output. */
export interface Patterns {
  probabilities: Float64Array;
  /** Their rates of change, per hour. */
  slopes: Float64Array;
  /** For a simulation, each pattern's sum of squared weights over the square of the number of histories. */
  squares?: Float64Array;
}

/** What is known of a module over time, by either method. */
export interface ModuleSolution {
  method: "markov" | "simulation";
  /** The chain's states, or the histories. */
  size: number;
  /** Operations for one call of `at`. */
  cost: number;
  /** Elements whose order at one instant matters. */
  simultaneous: number[];
  shape: Shape;
  /** Up to the horizon. It is cheapest when times come in ascending order. */
  at(time: number): Patterns;
  /** The same for any time. */
  lifetime(time: number): Patterns;
  /** The mean time until every output has failed, where that is known directly. */
  meanTime?: () => number;
}

/**
 * How likely output `bit` is, given that the outputs in `mask` have the values in `values`. Its frequency is the rate of
 * change of that probability, and its error that of a ratio estimate.
 */
export function stateOf(
  { probabilities, slopes, squares }: Patterns,
  bit: number,
  mask: number,
  values: number,
): EventState {
  const total = (of: Float64Array, failed: number): number =>
    of.reduce(
      (all, term, pattern) => ((pattern & mask) === values && ((pattern >> bit) & 1) === failed ? all + term : all),
      0,
    );
  const given = total(probabilities, 1) + total(probabilities, 0);
  if (given === 0) return { probability: 0, complement: 1, frequency: 0 };
  const probability = total(probabilities, 1) / given;
  const complement = total(probabilities, 0) / given;
  const frequency = (complement * total(slopes, 1) - probability * total(slopes, 0)) / given;
  if (!squares) return { probability, complement, frequency };
  const variance = complement * complement * total(squares, 1) + probability * probability * total(squares, 0);
  return { probability, complement, frequency, error: Math.sqrt(variance) / given };
}
