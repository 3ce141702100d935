import type { Estimate } from "../../estimate";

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
      error: Math.sqrt(Math.max(0, scatter) / (histories * histories - squaredWeights)),
    };
  }
}
