import { log2, pow } from "../../math/elementary";
import type { Patterns } from "./solution";

/** Bins to each doubling of time. A straight line across one is then within a few parts in ten thousand. */
const BINS_PER_OCTAVE = 32;

/** Weighted histories, added up by the time at which their pattern of outputs changes. */
export class Tally {
  histories = 0;
  /** The ends of the bins. The first holds what happens at time 0. */
  readonly edges: number[];
  /** For each bin and pattern, the change in the sum of weights, and in that of their squares. */
  private readonly weights: Float64Array;
  private readonly squares: Float64Array;
  private totals?: { weights: Float64Array; squares: Float64Array };

  constructor(
    private readonly patterns: number,
    private readonly end: number,
    octaves: number,
  ) {
    const bins = Math.ceil(octaves * BINS_PER_OCTAVE);
    this.edges = [0, ...Array.from({ length: bins + 1 }, (_, bin) => end * pow(2, (bin - bins) / BINS_PER_OCTAVE))];
    this.weights = new Float64Array(this.edges.length * patterns);
    this.squares = new Float64Array(this.edges.length * patterns);
  }

  private binOf(time: number): number {
    const last = this.edges.length - 1;
    if (time <= 0) return 0;
    return Math.max(1, Math.min(last, last - Math.floor(BINS_PER_OCTAVE * log2(this.end / time))));
  }

  add(times: number[], patterns: number[], weight: number): void {
    this.histories++;
    this.totals = undefined;
    this.move(0, undefined, 0, weight);
    for (let change = 0; change < times.length; change++)
      this.move(this.binOf(times[change]), patterns[change - 1] ?? 0, patterns[change], weight);
  }

  private move(bin: number, from: number | undefined, to: number, weight: number): void {
    this.weights[bin * this.patterns + to] += weight;
    this.squares[bin * this.patterns + to] += weight * weight;
    if (from === undefined) return;
    this.weights[bin * this.patterns + from] -= weight;
    this.squares[bin * this.patterns + from] -= weight * weight;
  }

  /** Sums from the first bin on. What is left of a sum whose terms have all been taken out again is rounding. */
  private accumulated(changes: Float64Array): Float64Array {
    const sums = changes.slice();
    const peaks = new Float64Array(this.patterns);
    for (let at = 0; at < sums.length; at++) {
      if (at >= this.patterns) sums[at] += sums[at - this.patterns];
      peaks[at % this.patterns] = Math.max(peaks[at % this.patterns], sums[at]);
      if (sums[at] < 1e-11 * peaks[at % this.patterns]) sums[at] = 0;
    }
    return sums;
  }

  at(time: number): Patterns {
    const { patterns, edges, histories } = this;
    this.totals ??= { weights: this.accumulated(this.weights), squares: this.accumulated(this.squares) };
    const bin = this.binOf(time);
    const earlier = Math.max(0, bin - 1);
    const width = edges[bin] - edges[earlier] || 1;
    const toCome = Math.max(0, Math.min(1, (edges[bin] - time) / width));
    const row = (sums: Float64Array, value: (before: number, after: number) => number): Float64Array =>
      Float64Array.from({ length: patterns }, (_, one) =>
        value(sums[earlier * patterns + one], sums[bin * patterns + one]),
      );
    const between = (before: number, after: number): number => toCome * before + (1 - toCome) * after;
    return {
      probabilities: row(this.totals.weights, (before, after) => between(before, after) / histories),
      slopes: row(this.totals.weights, (before, after) => (after - before) / width / histories),
      squares: row(this.totals.squares, (before, after) => between(before, after) / histories / histories),
    };
  }
}
