import { Attempt } from "./attempt";
import type { Budget } from "./budget";
import type { Graph } from "./graph";
import { ORDER_RULES } from "./orders";
import { programOf } from "./program";

const FIRST_ROUND = 4000;

/** Higher with fewer ANDs left to make. */
const progress = ({ next, edges }: Attempt): number => next - edges.length;

/** Builds a diagram in several orders side by side, favouring whichever is ahead. Gives the winner, or the leader. */
export function race(graph: Graph, budget: Budget): Attempt {
  const attempts: Attempt[] = [];
  const run = (attempt: Attempt, limit: number): boolean => {
    const before = attempt.bdd.steps;
    const held = attempts.reduce((total, other) => total + (other === attempt ? 0 : other.bdd.count), 0);
    attempt.run(Math.min(limit, before + budget.steps), budget.nodes - held);
    budget.steps -= attempt.bdd.steps - before;
    return attempt.finished;
  };
  let limit = FIRST_ROUND + 8 * graph.inputs.length;
  for (const rule of ORDER_RULES) {
    const order = rule(graph);
    if (!order) continue;
    const attempt = new Attempt(programOf(graph, order));
    attempts.push(attempt);
    if (run(attempt, limit)) return attempt;
  }
  for (; budget.steps > 0; limit *= 1.5) {
    attempts.sort((a, b) => progress(b) - progress(a) || a.bdd.steps - b.bdd.steps);
    for (const [rank, attempt] of [...attempts.entries()]) {
      const share = Math.floor(limit / 2 ** rank);
      if (attempt.bdd.steps >= share) continue;
      if (run(attempt, share)) return attempt;
      if (attempt.bdd.steps >= share || budget.steps <= 0) continue;
      // It ran out of nodes: the last one gives its room up.
      if (attempts.length === 1) return attempt;
      attempts.pop();
      break;
    }
  }
  return attempts[0];
}
