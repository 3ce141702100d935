import type { TimeDistribution } from "../../../distributions";

const CELLS = 512;
export const TABLE_LENGTH = 4 * CELLS;
const TOLERANCE = 1e-6;

const tables = new WeakMap<TimeDistribution, Float64Array>();

/** Where in a cell the quantile is taken: four points for the cubic, and two to check it. */
const SHARES = [0, 1 / 3, 2 / 3, 1, 0.13, 0.85];

// The quantile is called from one place, or V8 spends longer inlining it than the table takes to fill.
function samplesOf(distribution: TimeDistribution): Float64Array {
  const samples = new Float64Array(CELLS * SHARES.length);
  for (let k = SHARES.length; k < samples.length - SHARES.length; k++)
    samples[k] = distribution.quantile((Math.floor(k / SHARES.length) + SHARES[k % SHARES.length]) / CELLS);
  return samples;
}

function fitCell(samples: Float64Array, cell: number, spread: number, table: Float64Array): void {
  const first = cell * SHARES.length;
  const start = samples[first];
  const a = samples[first + 1] - start;
  const b = samples[first + 2] - start;
  const c = samples[first + 3] - start;
  const cubic = [start, 9 * a - 4.5 * b + c, -22.5 * a + 18 * b - 4.5 * c, 13.5 * a - 13.5 * b + 4.5 * c];
  for (let check = 4; check < SHARES.length; check++) {
    const x = SHARES[check];
    const miss = Math.abs(cubic[0] + x * (cubic[1] + x * (cubic[2] + x * cubic[3])) - samples[first + check]);
    if (!(miss <= TOLERANCE * Math.min(start, spread))) return;
  }
  table.set(cubic, 4 * cell);
}

/**
 * The quantile function as one cubic for each of equal cells of probability. A cell in which the cubic misses by more
 * than the tolerance, as in the tails and at jumps, holds NaN: the exact quantile is taken there.
 */
export function quantileTable(distribution: TimeDistribution): Float64Array {
  let table = tables.get(distribution);
  if (table) return table;
  table = new Float64Array(TABLE_LENGTH).fill(Number.NaN);
  const spread = distribution.quantile(0.9) - distribution.quantile(0.1);
  const samples = samplesOf(distribution);
  for (let cell = 1; cell < CELLS - 1; cell++) fitCell(samples, cell, spread, table);
  tables.set(distribution, table);
  return table;
}

/** The quantile at 32 random bits, of which the first 9 pick the cell. NaN where the table gives way to the exact one. */
export function tabulated(table: Float64Array, offset: number, bits: number): number {
  const cell = (offset + ((bits >>> 23) << 2)) | 0;
  const x = ((bits & 0x7fffff) + 0.5) * (1 / 0x800000);
  return table[cell] + x * (table[cell | 1] + x * (table[cell | 2] + x * table[cell | 3]));
}
