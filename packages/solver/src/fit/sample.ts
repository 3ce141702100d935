import { log } from "../math/elementary";
import { sum } from "../math/sorted";

/** `count` units that each lasted at least `lower` and at most `upper`, which is null for a suspension. */
export interface Life {
  lower: number;
  upper: number | null;
  count: number;
  /** The age from which they were watched: had they failed before it, nobody would know of them. */
  entry?: number;
}

export const countOf = (lives: readonly Life[]): number => sum(lives.map(({ count }) => count));
export const isFailure = ({ upper }: Life): boolean => upper !== null;
export const isInterval = ({ lower, upper }: Life): boolean => upper !== null && upper > lower;
export const midpoint = ({ lower, upper }: Life): number => (lower + (upper ?? lower)) / 2;

function joinBy(lives: readonly Life[], place: (time: number) => number): Life[] {
  const joined = new Map<string, Life>();
  for (const life of lives) {
    const key = `${place(life.lower)} ${life.upper === null ? "" : place(life.upper)} ${isInterval(life)} ${place(life.entry ?? 0)}`;
    const known = joined.get(key);
    if (!known) {
      joined.set(key, { lower: life.lower, upper: life.upper, count: life.count, entry: life.entry });
      continue;
    }
    known.count += life.count;
    known.lower += ((life.lower - known.lower) * life.count) / known.count;
    if (known.entry) known.entry += (((life.entry ?? 0) - known.entry) * life.count) / known.count;
    if (known.upper !== null) known.upper += (((life.upper ?? 0) - known.upper) * life.count) / known.count;
  }
  return [...joined.values()];
}

/** In order and with ties joined, so that the order of the rows cannot change a digit. Those never at risk are left out. */
export function tidyLives(lives: readonly Life[]): Life[] {
  const telling = lives
    .filter(({ lower, upper, count, entry = 0 }) => count > 0 && (upper !== null || lower > entry))
    .map((life) => (life.entry && life.entry > life.lower ? { ...life, lower: life.entry } : life));
  return joinBy(telling, (time) => time).sort(
    (a, b) => a.lower - b.lower || (a.upper ?? Infinity) - (b.upper ?? Infinity) || (a.entry ?? 0) - (b.entry ?? 0),
  );
}

export const MOST_DISTINCT = 5000;

/** Many distinct times, put into narrow classes that each stand at their mean. */
export function classify(lives: readonly Life[]): Life[] {
  const times = lives.flatMap(({ lower, upper }) => [lower, upper ?? 0]).filter((time) => time > 0);
  const range = log(times.reduce((a, b) => Math.max(a, b)) / times.reduce((a, b) => Math.min(a, b)));
  return joinBy(lives, (time) => Math.round((2000 * log(time)) / range));
}
