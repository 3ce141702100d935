import { Attempt } from "./attempt";
import type { Budget } from "./budget";
import type { Graph } from "./graph";
import { ORDER_RULES } from "./orders";
import { programOf } from "./program";

/** Steps that the first order is given alone, which is enough for a small module, and then the second. */
const HEAD_STARTS = [500, 500_000];
/** With this share of its ANDs left it gets longer: the last are the largest in any order. */
const NEARLY_DONE = 0.02;
/** A challenger goes on while it has spent less than this share of what the leader did to get as far. */
const CLEARLY_BETTER = 0.6;
/** It gets this share of the leader's steps regardless, since an order that starts badly may end well. */
const LEAST_SHARE = 1 / 24;

/**
 * An algorithm portfolio (Gomes and Selman, 2001): builds a diagram in several orders, giving most steps to whichever is
 * ahead. Every order gives the same function, so only the cost is at stake. Gives the winner, or the leader.
 */
export function race(graph: Graph, budget: Budget): Attempt {
  let attempts: Attempt[] = [];
  const run = (attempt: Attempt, limit: number): boolean => {
    const before = attempt.bdd.steps;
    const held = attempts.reduce((total, other) => total + (other === attempt ? 0 : other.bdd.count), 0);
    if (limit > before) attempt.run(Math.min(Math.ceil(limit), before + budget.steps), budget.nodes - held);
    budget.steps -= attempt.bdd.steps - before;
    budget.onSpending?.();
    return attempt.finished;
  };
  for (const rule of ORDER_RULES) {
    const order = rule(graph);
    if (!order) continue;
    const attempt = new Attempt(programOf(graph, order));
    const headStart = (HEAD_STARTS[attempts.length] ?? 0) + 4 * attempt.program.operands.length;
    attempts.push(attempt);
    if (run(attempt, headStart)) return attempt;
    const { length } = attempt.edges;
    if (length - attempt.next <= NEARLY_DONE * length && run(attempt, 8 * headStart)) return attempt;
  }
  for (;;) {
    // Every order has the same number of ANDs, gate by gate, so their progress can be compared.
    attempts.sort((a, b) => b.next - a.next || a.spentOn(a.next - 1) - b.spentOn(b.next - 1));
    const [leader, ...challengers] = attempts;
    const limit = 1.5 * leader.bdd.steps + 1000;
    if (budget.steps <= 0 || run(leader, limit)) return leader;
    if (leader.bdd.steps < limit) {
      // It has run out of nodes, and leaves its room to the others.
      if (challengers.length === 0) return leader;
      attempts = challengers;
      continue;
    }
    for (const other of challengers) {
      for (let reached = -1; other.next > reached && other.next <= leader.next; ) {
        reached = other.next;
        const isBetter = other.spentOn(reached - 1) < CLEARLY_BETTER * leader.spentOn(reached - 1);
        if (run(other, Math.max(LEAST_SHARE * limit, isBetter ? leader.spentOn(reached) : 0))) return other;
      }
    }
  }
}
