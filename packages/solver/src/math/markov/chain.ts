/** A continuous-time Markov chain. The transitions out of state i are those from `start[i]` up to `start[i + 1]`. */
export interface Chain {
  size: number;
  start: Int32Array;
  target: Int32Array;
  rate: Float64Array;
  /** The total rate out of each state. */
  exit: Float64Array;
}

/** From transitions in any order. Repeated ones add; those of rate zero and from a state to itself are dropped. */
export function chainOf(size: number, from: ArrayLike<number>, to: ArrayLike<number>, rates: ArrayLike<number>): Chain {
  const counts = (index: number): boolean => rates[index] > 0 && from[index] !== to[index];
  const start = new Int32Array(size + 1);
  for (let index = 0; index < from.length; index++) if (counts(index)) start[from[index] + 1]++;
  for (let state = 0; state < size; state++) start[state + 1] += start[state];
  const next = start.slice(0, size);
  const target = new Int32Array(start[size]);
  const rate = new Float64Array(start[size]);
  const exit = new Float64Array(size);
  for (let index = 0; index < from.length; index++) {
    if (!counts(index)) continue;
    const slot = next[from[index]]++;
    target[slot] = to[index];
    rate[slot] = rates[index];
    exit[from[index]] += rates[index];
  }
  return { size, start, target, rate, exit };
}

/** The same chain, except that it never leaves the states for which `holds` is true. */
export function absorbing({ size, start, target, rate }: Chain, holds: (state: number) => boolean): Chain {
  const from = new Int32Array(target.length);
  const kept = rate.slice();
  for (let state = 0; state < size; state++) {
    from.fill(state, start[state], start[state + 1]);
    if (holds(state)) kept.fill(0, start[state], start[state + 1]);
  }
  return chainOf(size, from, target, kept);
}

export function fastestExit({ exit }: Chain): number {
  return exit.reduce((most, rate) => Math.max(most, rate), 0);
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < a.length; index++) total += a[index] * b[index];
  return total;
}

/** `into += factor * vector` */
export function addScaled(into: Float64Array, factor: number, vector: Float64Array): void {
  if (factor === 0) return;
  for (let index = 0; index < into.length; index++) into[index] += factor * vector[index];
}

/** The chain cannot be solved within the stated number of operations. */
export class ChainTooHard extends Error {
  override readonly name = "ChainTooHard";
}
