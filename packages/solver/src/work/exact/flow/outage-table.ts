import { append, type FlowList, NEGLIGIBLE } from "./distribution";

/**
 * A capacity outage probability table (Billinton and Allan, Reliability Evaluation of Power Systems, chapter 2): the
 * probability of each whole number of cells of capacity being out, from `first` on.
 */
export interface OutageTable {
  first: number;
  masses: Float64Array;
}

/** A table, with so many more cells out, and weighted. */
interface OutageTerm {
  table: OutageTable;
  cells: number;
  weight: number;
}

/** How far from a whole number of cells an outage may be, and still be one. */
const WHOLE = 1e-6;

/** The largest step of which all these flows are multiples, by Euclid's algorithm; 0 if there is none above `least`. */
export function commonStep(flows: Iterable<number>, least: number): number {
  const distinct = [...new Set(flows)].filter((flow) => flow > 0);
  let step = distinct[0] ?? 1;
  for (const flow of distinct) {
    for (let rest = flow; rest > least / 2; ) {
      const remainder = Math.abs(step - Math.round(step / rest) * rest);
      step = rest;
      rest = remainder;
    }
    // Remainders gather rounding, which a whole quotient sheds.
    step = flow / Math.max(1, Math.round(flow / step));
  }
  const fits = distinct.every((flow) => Math.abs(flow / step - Math.round(flow / step)) < WHOLE);
  return fits && step >= least ? step : 0;
}

/** The sum of the terms. An outage between two cells is split between them so that its mean is kept. */
export function mixed(terms: OutageTerm[]): OutageTable {
  const whole = terms
    .filter(({ table, weight }) => weight > NEGLIGIBLE && table.masses.length > 0)
    .flatMap(({ table, cells, weight }): OutageTerm[] => {
      const below = Math.floor(cells + WHOLE);
      const share = cells - below;
      if (share < WHOLE) return [{ table, cells: below, weight }];
      return [
        { table, cells: below, weight: weight * (1 - share) },
        { table, cells: below + 1, weight: weight * share },
      ];
    });
  if (whole.length === 0) return { first: 0, masses: new Float64Array(0) };
  const first = whole.reduce((least, { table, cells }) => Math.min(least, table.first + cells), Infinity);
  const end = whole.reduce((most, { table, cells }) => Math.max(most, table.first + cells + table.masses.length), 0);
  const masses = new Float64Array(end - first);
  for (const { table, cells, weight } of whole) addShifted(masses, table.masses, table.first + cells - first, weight);
  let from = 0;
  let to = masses.length;
  while (from < to && masses[from] < NEGLIGIBLE) from++;
  while (from < to && masses[to - 1] < NEGLIGIBLE) to--;
  return { first: first + from, masses: masses.subarray(from, to) };
}

function addShifted(into: Float64Array, masses: Float64Array, offset: number, weight: number): void {
  for (let cell = 0; cell < masses.length; cell++) into[offset + cell] += weight * masses[cell];
}

/** What is left of the `installed` capacity, up to the peak. */
export function flowsLeft({ first, masses }: OutageTable, installed: number, step: number): FlowList {
  const list: FlowList = { flows: [], masses: [] };
  for (let cell = masses.length - 1; cell >= 0; cell--)
    append(list, Math.max(0, Math.min(1, installed - (first + cell) * step)), masses[cell]);
  return list;
}
