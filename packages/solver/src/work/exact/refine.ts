import type { Estimate } from "../../estimate";

/** The limit of a figure from its values on four ever finer meshes, with a cautious error. */
function extrapolate([a, b, c, d]: number[]): Estimate {
  const first = b - a;
  const second = c - b;
  const third = d - c;
  const early = first / second;
  const late = second / third;
  if (late > 1.7 && Math.abs(early / late - 1) < 0.1) {
    // The differences shrink by a steady ratio, so their remaining sum is known (Aitken).
    const value = d + third / (late - 1);
    return { value, error: 2 * Math.abs(value - c - second / (early - 1)) + Math.abs(third) / 50 };
  }
  // Differences that hardly shrink may go on for many more halvings.
  const slow = Math.abs(third) > 0.6 * Math.abs(second) && Math.abs(second) > 0.6 * Math.abs(first);
  return { value: d, error: Math.max((slow ? 20 : 2) * Math.abs(third), Math.abs(second) / 2, Math.abs(first) / 8) };
}

interface Refined {
  figures: Estimate[];
  /** The largest relative error among the figures that are judged. */
  relativeError: number;
  level: number;
}

const TARGET = 1e-5;
/** Extrapolating takes four meshes. */
export const FEWEST_HALVINGS = 3;

/**
 * Halves the mesh until the figures that have a floor settle, or `lastLevel` is reached.
 * A figure below its floor is zero but for rounding, and its relative error is not held against it.
 */
export function refine(
  solveAt: (level: number) => Float64Array,
  lastLevel: number,
  floors: Map<number, number>,
): Refined {
  const levels = [solveAt(0), solveAt(1), solveAt(2)];
  for (let level = FEWEST_HALVINGS; ; level++) {
    levels.push(solveAt(level));
    const figures = Array.from(levels[3], (_, index) => extrapolate(levels.map((values) => values[index])));
    let relativeError = 0;
    for (const [index, floor] of floors) {
      const { value, error } = figures[index];
      if (!(Math.abs(value) + error <= floor || error <= floor / 100))
        relativeError = Math.max(relativeError, error / Math.abs(value));
    }
    if (relativeError <= TARGET || level >= lastLevel) return { figures, relativeError, level };
    levels.shift();
  }
}
