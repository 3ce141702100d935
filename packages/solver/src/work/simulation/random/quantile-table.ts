import type { Law } from "../../../laws";

export const CELL_BITS = 9;
const CELLS = 2 ** CELL_BITS;
export const TABLE_LENGTH = 4 * CELLS;
const TOLERANCE = 1e-6;

const tables = new WeakMap<Law, Float64Array>();

/**
 * The quantile function as one cubic for each of equal cells of probability. A cell in which the cubic misses by more
 * than the tolerance, as in the tails and at jumps, holds NaN: the exact quantile is taken there.
 */
export function quantileTable(law: Law): Float64Array {
  let table = tables.get(law);
  if (table) return table;
  table = new Float64Array(TABLE_LENGTH).fill(Number.NaN);
  const spread = law.quantile(0.9) - law.quantile(0.1);
  for (let cell = 1; cell < CELLS - 1; cell++) {
    const at = (share: number): number => law.quantile((cell + share) / CELLS);
    const start = at(0);
    const [a, b, c] = [at(1 / 3) - start, at(2 / 3) - start, at(1) - start];
    const cubic = [start, 9 * a - 4.5 * b + c, -22.5 * a + 18 * b - 4.5 * c, 13.5 * a - 13.5 * b + 4.5 * c];
    const misses = (x: number): number => Math.abs(cubic[0] + x * (cubic[1] + x * (cubic[2] + x * cubic[3])) - at(x));
    if (Math.max(misses(0.13), misses(0.85)) <= TOLERANCE * Math.min(start, spread)) table.set(cubic, 4 * cell);
  }
  tables.set(law, table);
  return table;
}
