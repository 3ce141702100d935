import type { Chain } from "./chain";

/** Solves x (diag(leak) − Q) = b, in place: x is the time spent in each state before leaking away, from b. */
export type Solver = (vector: Float64Array) => void;

/** The order in which to eliminate a chain's states, and each one's neighbours when its turn comes. */
interface Ordering {
  order: Int32Array;
  /** By turn: the later turns that it is joined to are `later[start[turn]]` up to `start[turn + 1]`, ascending. */
  start: Int32Array;
  later: Int32Array;
  /** Operations for one factorisation. */
  cost: number;
}

/** Minimum degree, on the chain with its directions ignored. Undefined if eliminating would cost more than `budget`. */
export function orderStates(chain: Chain, budget: number): Ordering | undefined {
  const { size } = chain;
  const around = Array.from({ length: size }, () => new Set<number>());
  for (let state = 0; state < size; state++) {
    for (let slot = chain.start[state]; slot < chain.start[state + 1]; slot++) {
      around[state].add(chain.target[slot]);
      around[chain.target[slot]].add(state);
    }
  }
  const byDegree: number[][] = [];
  const file = (state: number): void => {
    byDegree[around[state].size] ??= [];
    byDegree[around[state].size].push(state);
  };
  for (let state = size - 1; state >= 0; state--) file(state);
  const turnOf = new Int32Array(size).fill(-1);
  const order = new Int32Array(size);
  const start = new Int32Array(size + 1);
  let cost = 0;
  for (let turn = 0, degree = 0; turn < size; ) {
    const state = byDegree[degree]?.pop();
    if (state === undefined) degree++;
    if (state === undefined || turnOf[state] >= 0 || around[state].size !== degree) continue;
    cost += degree * degree;
    // The least degree seldom falls, so what is left can be foreseen.
    if (cost + (degree * degree * (size - turn)) / 3 > budget) return undefined;
    start[turn + 1] = start[turn] + degree;
    order[turn] = state;
    turnOf[state] = turn++;
    for (const one of around[state]) {
      around[one].delete(state);
      for (const other of around[state]) if (other !== one) around[one].add(other);
      file(one);
    }
    degree = Math.max(0, degree - 1);
  }
  const later = new Int32Array(start[size]);
  order.forEach((state, turn) => {
    later.set(Int32Array.from(around[state], (other) => turnOf[other]).sort(), start[turn]);
  });
  return { order, start, later, cost };
}

/**
 * Sparse Gaussian elimination in the manner of Grassmann, Taksar and Heyman: a pivot is the sum of the rates out of
 * its state, never a difference, so every entry keeps its digits however stiff the chain is.
 * Every state must be able to reach one that leaks.
 */
export function factorise(chain: Chain, { order, start, later }: Ordering, leaks: Float64Array): Solver {
  const { size } = chain;
  const turnOf = new Int32Array(size);
  order.forEach((state, turn) => {
    turnOf[state] = turn;
  });
  const out = new Float64Array(later.length);
  const into = new Float64Array(later.length);
  const slotOf = (early: number, late: number, from: number): number => {
    let low = from;
    let high = start[early + 1] - 1;
    while (later[low] !== late) {
      const middle = (low + high + 1) >>> 1;
      if (later[middle] <= late) low = middle;
      else high = middle - 1;
    }
    return low;
  };
  for (let state = 0; state < size; state++) {
    for (let slot = chain.start[state]; slot < chain.start[state + 1]; slot++) {
      const from = turnOf[state];
      const to = turnOf[chain.target[slot]];
      if (from < to) out[slotOf(from, to, start[from])] += chain.rate[slot];
      else into[slotOf(to, from, start[to])] += chain.rate[slot];
    }
  }
  const leak = Float64Array.from(order, (state) => leaks[state]);
  const pivot = new Float64Array(size);
  for (let turn = 0; turn < size; turn++) {
    const first = start[turn];
    const end = start[turn + 1];
    let total = leak[turn];
    for (let slot = first; slot < end; slot++) total += out[slot];
    pivot[turn] = total;
    for (let slot = first; slot < end; slot++) out[slot] /= total;
    for (let one = first; one < end; one++) {
      const early = later[one];
      leak[early] += into[one] * (leak[turn] / total);
      for (let other = one + 1, slot = start[early]; other < end; other++, slot++) {
        if (later[slot] !== later[other]) slot = slotOf(early, later[other], slot);
        out[slot] += into[one] * out[other];
        into[slot] += into[other] * out[one];
      }
    }
  }
  const x = new Float64Array(size);
  return (vector) => {
    for (let turn = 0; turn < size; turn++) x[turn] = vector[order[turn]];
    for (let turn = 0; turn < size; turn++)
      for (let slot = start[turn]; slot < start[turn + 1]; slot++) x[later[slot]] += x[turn] * out[slot];
    for (let turn = size - 1; turn >= 0; turn--) {
      let arriving = x[turn];
      for (let slot = start[turn]; slot < start[turn + 1]; slot++) arriving += x[later[slot]] * into[slot];
      x[turn] = arriving / pivot[turn];
      vector[order[turn]] = x[turn];
    }
  };
}
