import type { Estimate } from "../../estimate";
import { sum } from "../../math/sorted";

/**
 * Widens an error that is itself estimated from few blocks, so that 1.96 of it is Student's 95% interval (by the
 * Cornish-Fisher expansion). With 64 blocks it adds 2%.
 */
function student(histories: number, squaredSizes: number): number {
  const freedom = Math.max(1, (histories * histories) / squaredSizes - 1);
  return 1 + (1.21 + (1.44 + 2.83 / freedom) / freedom) / freedom;
}

/** Running means of blocks, with standard errors from their scatter. Its memory does not grow with the blocks. */
export class Replicates {
  histories = 0;
  private blocks = 0;
  private squaredWeights = 0;
  /** The first block. Sums are of differences from it, which keeps their digits. */
  private readonly origin: Float64Array;
  private readonly sums: Float64Array;
  private readonly weightedSums: Float64Array;
  private readonly weightedSquares: Float64Array;

  constructor(length: number) {
    this.origin = new Float64Array(length);
    this.sums = new Float64Array(length);
    this.weightedSums = new Float64Array(length);
    this.weightedSquares = new Float64Array(length);
  }

  add(means: Float64Array, histories: number): void {
    const { origin, sums, weightedSums, weightedSquares } = this;
    if (this.blocks++ === 0) origin.set(means.subarray(0, origin.length));
    this.histories += histories;
    this.squaredWeights += histories * histories;
    for (let index = 0; index < origin.length; index++) {
      const weighted = histories * (means[index] - origin[index]);
      sums[index] += weighted;
      weightedSums[index] += histories * weighted;
      weightedSquares[index] += weighted * weighted;
    }
  }

  /** The sandwich estimator of the variance, which holds for blocks of different sizes. */
  estimate(index: number): Estimate {
    const { histories, squaredWeights } = this;
    const shift = this.sums[index] / histories;
    const scatter = this.weightedSquares[index] - 2 * shift * this.weightedSums[index] + shift * shift * squaredWeights;
    return {
      value: this.origin[index] + shift,
      error:
        student(histories, squaredWeights) * Math.sqrt(Math.max(0, scatter) / (histories * histories - squaredWeights)),
    };
  }
}

/** Each block's part in the error of the mean of all, scaled so that the squares add up to its variance. */
function deviations(means: readonly number[], sizes: readonly number[]): number[] {
  const own = sizes.slice(0, means.length);
  const histories = sum(own);
  const shift = sum(means.map((mean, block) => own[block] * (mean - means[0]))) / histories;
  const squaredSizes = sum(own.map((size) => size * size));
  const scale = Math.sqrt(histories * histories - squaredSizes) / student(histories, squaredSizes);
  return means.map((mean, block) => (own[block] * (mean - means[0] - shift)) / scale);
}

/**
 * The standard error of the difference between two means of blocks. Blocks of the same number share their luck, and
 * one series may be longer than the other.
 */
export function differenceError(a: readonly number[], b: readonly number[], sizes: readonly number[]): number {
  const [shorter, longer] = (a.length <= b.length ? [a, b] : [b, a]).map((means) => deviations(means, sizes));
  const gaps = longer.map((deviation, block) => deviation - (shorter[block] ?? 0));
  return Math.sqrt(sum(gaps.map((gap) => gap * gap)));
}
