import { hypot, square } from "../math/elementary";
import { dot } from "../math/markov";

type Matrix = number[][];

interface Peak {
  x: number[];
  value: number;
  /** The inverse of the observed information. */
  covariance: Matrix;
}

const STEP = 1e-3;
const MAX_MOVE = 2;

const moved = (x: number[], axis: number, by: number): number[] => x.with(axis, x[axis] + by);

/** Central differences of fourth order, which leave the peak's place good to about ten digits. */
export function gradientOf(f: (x: number[]) => number, x: number[]): number[] {
  return x.map((_, axis) => {
    const across = (step: number): number => f(moved(x, axis, step)) - f(moved(x, axis, -step));
    return (8 * across(STEP) - across(2 * STEP)) / (12 * STEP);
  });
}

function informationAt(f: (x: number[]) => number, x: number[], value: number): Matrix {
  const bend = x.map((_, axis) => (2 * value - f(moved(x, axis, STEP)) - f(moved(x, axis, -STEP))) / square(STEP));
  if (x.length === 1) return [bend];
  const diagonal = (2 * value - f(x.map((at) => at + STEP)) - f(x.map((at) => at - STEP))) / square(STEP);
  const cross = (diagonal - bend[0] - bend[1]) / 2;
  return [
    [bend[0], cross],
    [cross, bend[1]],
  ];
}

/** Of a positive definite matrix of one or two rows, after `damping` is added to its diagonal. */
function inverse(matrix: Matrix, damping: number): Matrix | undefined {
  const a = matrix[0][0] + damping;
  if (matrix.length === 1) return a > 0 ? [[1 / a]] : undefined;
  const b = matrix[0][1];
  const d = matrix[1][1] + damping;
  const determinant = a * d - b * b;
  if (!(a > 0 && determinant > 0)) return undefined;
  return [
    [d / determinant, -b / determinant],
    [-b / determinant, a / determinant],
  ];
}

/** Newton's method with Levenberg's damping, in one or two dimensions. Undefined if there is no peak. */
export function maximise(f: (x: number[]) => number, start: number[]): Peak | undefined {
  let x = start;
  let value = f(x);
  for (let round = 0; round < 200 && Number.isFinite(value); round++) {
    const gradient = gradientOf(f, x);
    const information = informationAt(f, x, value);
    const covariance = inverse(information, 0);
    const newton = covariance?.map((row) => dot(row, gradient));
    // So near the peak the gain is lost in rounding, but the step is still good.
    if (covariance && newton && dot(newton, gradient) < 1e-12 * (1 + Math.abs(value)) && hypot(...newton) < 1e-3) {
      const peak = x.map((at, axis) => at + newton[axis]);
      return { x: peak, value: f(peak), covariance };
    }
    const size = Math.max(1e-9, ...information.flat().map(Math.abs));
    const before = value;
    for (let damping = 0; value === before && damping < 1e9 * size; damping = Math.max(10 * damping, 1e-6 * size)) {
      const step = inverse(information, damping)?.map((row) => dot(row, gradient));
      if (!step) continue;
      const share = Math.min(1, MAX_MOVE / hypot(...step));
      const next = x.map((at, axis) => at + share * step[axis]);
      const reached = f(next);
      if (reached > value) [x, value] = [next, reached];
    }
    if (value === before) return undefined;
  }
  return undefined;
}
