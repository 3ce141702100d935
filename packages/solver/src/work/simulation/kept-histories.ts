import { Z95 } from "../../estimate";
import type { HistoryPercentiles } from "../result";
import { Replicates } from "./replicates";

const MOST_KEPT = 16_384;
/** Over a narrower range of shares, the slope of the sorted histories is mostly noise. */
const LEAST_REACH = 0.03;
const SHARES = [0.1, 0.5, 0.9];

/** One figure of the first histories of each block, for its percentiles. */
export class KeptHistories {
  private readonly blocks: Float64Array[] = [];
  private count = 0;
  private known: HistoryPercentiles | undefined;

  add(values: Float64Array): void {
    if (this.count >= MOST_KEPT) return;
    this.blocks.push(values.slice());
    this.count += values.length;
    this.known = undefined;
  }

  /**
   * The errors are Woodruff's: the blocks' scatter gives an interval for the share of histories below a percentile,
   * and the sorted histories turn that into an interval for the figure.
   */
  percentiles(offset = 0): HistoryPercentiles {
    this.known ??= this.compute();
    const { p10, p50, p90, errors } = this.known;
    return { p10: p10 + offset, p50: p50 + offset, p90: p90 + offset, errors };
  }

  private compute(): HistoryPercentiles {
    const sorted = new Float64Array(this.count);
    let filled = 0;
    for (const block of this.blocks) {
      sorted.set(block, filled);
      filled += block.length;
    }
    sorted.sort();
    const at = (share: number): number => sorted[Math.max(0, Math.min(this.count, Math.ceil(share * this.count)) - 1)];
    const values = SHARES.map(at);
    const below = new Replicates(SHARES.length);
    for (const block of this.blocks) {
      const shareBelow = (value: number): number =>
        block.reduce((count, own) => count + Number(own <= value), 0) / block.length;
      below.add(Float64Array.from(values, shareBelow), block.length);
    }
    const errors = SHARES.map((share, place) => {
      const { error } = below.estimate(place);
      const reach = Math.max(Z95 * error, LEAST_REACH);
      return (error * (at(share + reach) - at(share - reach))) / (2 * reach);
    });
    const named = ([p10, p50, p90]: number[]): HistoryPercentiles => ({ p10, p50, p90 });
    return { ...named(values), errors: named(errors) };
  }
}
