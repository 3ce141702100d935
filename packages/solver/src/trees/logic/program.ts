import { AND, FALSE, type Literal, not, TRUE, VOTE } from "./circuit";
import type { Graph } from "./graph";

const MOST_STEPS = 1e7;

/** The logic is beyond what even bounds can be found for. */
export class LogicTooLarge extends Error {}

/**
 * A graph as a list of two-input ANDs. Slot 0 is TRUE, the variables follow in the order of their levels,
 * and each AND fills the next slot. Operands are literals of slots.
 */
export interface Program {
  /** The graph's variables, by level. */
  order: number[];
  /** Two for each AND. */
  operands: Literal[];
  /** Where each of the graph's nodes ends up; the top is last. */
  results: Int32Array;
}

/** A vote is counted by dynamic programming: `reached[k]` holds if at least k of the voters so far do. */
export function programOf({ kind, value, inputs }: Graph, order: number[]): Program {
  const operands: Literal[] = [];
  const results = new Int32Array(inputs.length);
  const topLevel = new Int32Array(inputs.length);
  for (let level = 0; level < order.length; level++) {
    results[order[level]] = 2 * (level + 1);
    topLevel[order[level]] = level;
  }
  const and = (a: Literal, b: Literal): Literal => {
    if (a <= FALSE || b <= FALSE) return a === TRUE ? b : b === TRUE ? a : FALSE;
    return 2 * order.length + operands.push(a, b);
  };
  const or = (a: Literal, b: Literal): Literal => not(and(not(a), not(b)));
  const vote = (need: number, voters: Literal[]): Literal => {
    if (operands.length + 4 * need * (voters.length - need + 1) > 2 * MOST_STEPS) throw new LogicTooLarge();
    const reached: Literal[] = Array.from({ length: need + 1 }, (_, count) => (count === 0 ? TRUE : FALSE));
    voters.forEach((voter, done) => {
      const least = Math.max(1, need - (voters.length - done - 1));
      for (let count = Math.min(need, done + 1); count >= least; count--)
        reached[count] = or(reached[count], and(voter, reached[count - 1]));
    });
    return reached[need];
  };
  inputs.forEach((list, node) => {
    if (list.length === 0) return;
    // From the bottom of the diagram up, so that each input is put on top of what is there.
    const sorted = list.toSorted((a, b) => topLevel[b >> 1] - topLevel[a >> 1]);
    const literals = sorted.map((input) => results[input >> 1] ^ (input & 1));
    topLevel[node] = topLevel[sorted[sorted.length - 1] >> 1];
    if (kind[node] === AND) results[node] = literals.reduce(and);
    else if (kind[node] === VOTE) results[node] = vote(value[node], literals);
    else results[node] = literals.reduce((a, b) => or(and(a, not(b)), and(not(a), b)));
  });
  return { order, operands, results };
}

/** For each slot, the last slot whose making reads it. The top's is never passed. */
export function lastUses({ order, operands, results }: Program): Int32Array {
  const last = new Int32Array(1 + order.length + operands.length / 2);
  for (let k = 0; k < operands.length; k++) last[operands[k] >> 1] = 1 + order.length + (k >> 1);
  last[results[results.length - 1] >> 1] = last.length;
  return last;
}
