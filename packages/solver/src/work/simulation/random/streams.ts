import { compareText, type Distribution } from "@meantime/model";
import { type TimeDistribution, timeDistribution } from "../../../distributions";
import { earliest } from "../../../distributions/combined";

export interface Shape {
  distribution: TimeDistribution;
  scale: number;
}

/** One source of chance: an item's lives, its repairs, its detections. */
export interface Stream {
  name: string;
  /** Absent for a stream of yes-or-no draws. */
  distribution?: TimeDistribution;
  /** The same distribution as a stretch of one that others share, so that they share its table too. */
  shape?: Shape;
  /** Roughly how many draws a history takes. */
  draws: number;
}

interface Known {
  distribution: TimeDistribution;
  /** A mean that a long tail does not inflate, for guessing how many events there will be. */
  typical: number;
  shape?: Shape;
}

/** Lets streams and options with the same distribution share one object, and so its table. */
export class TimeDistributions {
  private readonly byText = new Map<string, Known>();
  /** For single copies, since writing the text each time is much of the cost of compiling a large plant. */
  private readonly byObject = new Map<Distribution, Known>();

  of(time: Distribution, copies = 1): Known {
    let found = copies === 1 ? this.byObject.get(time) : undefined;
    if (found) return found;
    const key = JSON.stringify(time) + copies;
    found = this.byText.get(key);
    if (!found) {
      const distribution = earliest([{ distribution: timeDistribution(time), copies }]);
      const typical = [0.125, 0.375, 0.625, 0.875].reduce((total, p) => total + distribution.quantile(p) / 4, 0);
      found = { distribution, typical: typical || distribution.mean, shape: undefined };
      this.byText.set(key, found);
    }
    if (copies === 1) this.byObject.set(time, found);
    return found;
  }

  /** A plant may have a thousand lives, but seldom more than a few shapes. */
  shapeOf(time: Distribution, copies = 1): Shape {
    const known = this.of(time, copies);
    if (!known.shape) {
      const { unit, scale } = unstretched(time);
      known.shape = { distribution: this.of(unit, copies).distribution, scale };
    }
    return known.shape;
  }
}

function unstretched(time: Distribution): { unit: Distribution; scale: number } {
  if (time.type === "exponential" && time.rate > 0) return { unit: { ...time, rate: 1 }, scale: 1 / time.rate };
  if (time.type === "weibull" && time.location === 0) return { unit: { ...time, scale: 1 }, scale: time.scale };
  if (time.type === "lognormal") return { unit: { ...time, median: 1 }, scale: time.median };
  return { unit: time, scale: 1 };
}

export function isCertain({ atoms }: TimeDistribution): boolean {
  return atoms.length === 1 && atoms[0].mass === 1;
}

const DIMENSIONS = 96;

function primes(count: number): number[] {
  const found: number[] = [];
  for (let n = 2; found.length < count; n++) if (found.every((prime) => n % prime !== 0)) found.push(n);
  return found;
}

/** The step of a Kronecker sequence for each of a stream's first draws, by the stream's name. */
export type Steps = ReadonlyMap<string, number[]>;

/**
 * Spreads the first draws of the busiest streams evenly over a block's histories (quasi-Monte Carlo).
 * All options get the same steps for a stream, so that they go on sharing their luck.
 */
export function kroneckerSteps(streams: readonly Stream[]): Steps {
  const draws = new Map<string, number>();
  for (const stream of streams) {
    if (stream.distribution && !isCertain(stream.distribution))
      draws.set(stream.name, Math.max(stream.draws, draws.get(stream.name) ?? 0));
  }
  const least = Float64Array.from(draws.values()).sort().at(-DIMENSIONS) ?? 0;
  const busiest = [...draws]
    .filter((entry) => entry[1] >= least)
    .sort((a, b) => b[1] - a[1] || compareText(a[0], b[0]))
    .slice(0, DIMENSIONS);
  const fractions = primes(DIMENSIONS).map((prime) => ((Math.sqrt(prime) % 1) * 0x100000000) | 1);
  const steps = new Map(busiest.map(([name]): [string, number[]] => [name, []]));
  for (let round = 0, used = 0; round < DIMENSIONS && used < DIMENSIONS; round++) {
    for (const [name, expected] of busiest) {
      if (used < DIMENSIONS && round < 1.5 * expected + 2) steps.get(name)?.push(fractions[used++]);
    }
  }
  return steps;
}
