import { addScaled, type Chain, ChainTooHard, dot } from "./chain";
import type { Solver } from "./elimination";

const SWEEPS_TO_FIND_HUB = 10;
const MOST_POLISHES = 2000;

/** Counts operations against a budget. */
export class Meter {
  constructor(private left: number) {}

  spend(operations: number): void {
    this.left -= operations;
    if (this.left < 0) throw new ChainTooHard("It needs more operations than its budget.");
  }
}

export function norm(vector: Float64Array): number {
  let total = 0;
  for (let index = 0; index < vector.length; index++) total += Math.abs(vector[index]);
  return total;
}

/** Solves y = sweep(y, b) by BiCGSTAB (van der Vorst 1992, with his letters), which a few slow modes do not hold up. */
function accelerate(sweep: (y: Float64Array, b: Float64Array) => void, b: Float64Array): Float64Array {
  const y = new Float64Array(b.length);
  const none = new Float64Array(b.length);
  const p = new Float64Array(b.length);
  const v = new Float64Array(b.length);
  const t = new Float64Array(b.length);
  const change = (from: Float64Array, source: Float64Array, into: Float64Array): void => {
    into.set(from);
    sweep(into, source);
    addScaled(into, -1, from);
  };
  // Each restart takes the true residual again.
  for (const r = b.slice(); ; ) {
    change(y, b, r);
    if (!Number.isFinite(norm(r))) throw new ChainTooHard("Its equations do not converge.");
    if (norm(r) <= 1e-13 * norm(y)) return y;
    const shadow = r.slice();
    p.set(r);
    for (let rho = dot(shadow, r), step = 0; step < 500; step++) {
      change(p, none, v);
      const alpha = -rho / dot(shadow, v);
      if (!Number.isFinite(alpha)) break;
      addScaled(y, alpha, p);
      addScaled(r, alpha, v);
      change(r, none, t);
      const omega = -dot(t, r) / dot(t, t) || 0;
      addScaled(y, omega, r);
      addScaled(r, omega, t);
      const next = dot(shadow, r);
      const beta = (next / rho) * (alpha / omega);
      if (norm(r) <= 1e-14 * norm(y) || !Number.isFinite(beta)) break;
      for (let index = 0; index < p.length; index++) p[index] = r[index] + beta * (p[index] + omega * v[index]);
      rho = next;
    }
    sweep(y, b);
  }
}

/**
 * For chains that elimination would fill in. The unknowns are the numbers of visits to each state. A path is cut
 * wherever it enters the busiest state, the hub: the pieces are short, so sweeps converge, and they join up in closed form.
 * With `polish`, for a right side that is not negative, rare states are swept until they too have their digits.
 */
export function iterate(chain: Chain, leaks: Float64Array, meter: Meter, polish: boolean): Solver {
  const { size, start, target, rate, exit } = chain;
  const leaving = exit.map((out, state) => out + leaks[state]);
  const first = new Int32Array(size + 1);
  for (const to of target) first[to + 1]++;
  for (let state = 0; state < size; state++) first[state + 1] += first[state];
  const source = new Int32Array(target.length);
  const share = new Float64Array(target.length);
  const free = first.slice();
  for (let state = 0; state < size; state++) {
    for (let slot = start[state]; slot < start[state + 1]; slot++) {
      source[free[target[slot]]] = state;
      share[free[target[slot]]++] = rate[slot] / leaving[state];
    }
  }
  let hub = -1;
  const arrivals = (y: Float64Array, state: number): number => {
    let total = 0;
    for (let slot = first[state], end = first[state + 1]; slot < end; slot++) total += y[source[slot]] * share[slot];
    return total;
  };
  const sweep = (y: Float64Array, b: Float64Array): void => {
    meter.spend(2 * target.length + 12 * size);
    for (let state = 0; state < size; state++) y[state] = b[state] + (state === hub ? 0 : arrivals(y, state));
    for (let state = size - 1; state >= 0; state--) y[state] = b[state] + (state === hub ? 0 : arrivals(y, state));
  };
  const solveCut = (b: Float64Array, toTheDigit: boolean): Float64Array => {
    const y = accelerate(sweep, b);
    if (!toTheDigit) return y;
    for (let state = 0; state < size; state++) y[state] = Math.max(0, y[state]);
    for (let round = 0; round < MOST_POLISHES; round++) {
      const before = y.slice();
      sweep(y, b);
      if (y.every((visits, state) => Math.abs(visits - before[state]) <= 1e-10 * visits + 1e-60)) return y;
    }
    throw new ChainTooHard("Its equations do not converge.");
  };

  const visits = new Float64Array(size);
  const everywhere = new Float64Array(size).fill(1);
  for (let round = 0; round < SWEEPS_TO_FIND_HUB; round++) sweep(visits, everywhere);
  hub = visits.reduce(
    (most, count, state) => (exit[state] > 0 && (most < 0 || count > visits[most]) ? state : most),
    -1,
  );
  const fromHub = solveCut(
    everywhere.map((_, state) => Number(state === hub)),
    polish,
  );
  const lost = fromHub.reduce((total, count, state) => total + count * (leaks[state] / leaving[state]), 0);
  return (vector) => {
    const y = solveCut(vector, polish);
    addScaled(y, arrivals(y, hub) / lost, fromHub);
    for (let state = 0; state < size; state++) vector[state] = y[state] / leaving[state];
  };
}
