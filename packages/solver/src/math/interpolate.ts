import { cos } from "./elementary";
import { countUpTo } from "./sorted";

const DEGREE = 10;
const ANGLES = Array.from({ length: DEGREE + 1 }, (_, k) => (Math.PI * (k + 0.5)) / (DEGREE + 1));

function coefficients(f: (x: number) => number, from: number, to: number): number[] {
  const values = ANGLES.map((angle) => f((from + to + (to - from) * cos(angle)) / 2));
  return ANGLES.map((_, order) => {
    const total = values.reduce((sum, value, k) => sum + value * cos(order * ANGLES[k]), 0);
    return ((order === 0 ? 1 : 2) * total) / (DEGREE + 1);
  });
}

/** A fast stand-in for a costly function: Chebyshev polynomials between the knots, halved until within `tolerance`. */
export function interpolate(
  f: (x: number) => number,
  knots: readonly number[],
  tolerance: number,
): (x: number) => number {
  const edges = [knots[0]];
  const panels: number[][] = [];
  const fit = (from: number, to: number, depth: number): void => {
    const panel = coefficients(f, from, to);
    if (depth < 30 && Math.abs(panel[DEGREE]) + Math.abs(panel[DEGREE - 1]) > tolerance) {
      fit(from, (from + to) / 2, depth + 1);
      fit((from + to) / 2, to, depth + 1);
    } else {
      edges.push(to);
      panels.push(panel);
    }
  };
  for (let k = 1; k < knots.length; k++) fit(knots[k - 1], knots[k], 0);
  return (x) => {
    const index = Math.max(0, Math.min(panels.length, countUpTo(edges, x)) - 1);
    const z = Math.max(-1, Math.min(1, (2 * x - edges[index] - edges[index + 1]) / (edges[index + 1] - edges[index])));
    const panel = panels[index];
    let next = 0;
    let after = 0;
    for (let order = DEGREE; order > 0; order--) {
      const term = 2 * z * next - after + panel[order];
      after = next;
      next = term;
    }
    return z * next - after + panel[0];
  };
}
