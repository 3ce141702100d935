import type { Evaluation } from "./diagram";
import { STRIDE } from "./node-table";

/**
 * The derivative of the probability by each event's (Birnbaum's measure), in one pass from the top down
 * (Dutuit and Rauzy, 2001). A node's weight is the derivative by its own probability, and is whole once its parents are done.
 */
export function gradient({ diagram, variables, edges }: Evaluation, events: number): Float64Array {
  const { nodes, parts, sources, count, top } = diagram;
  const byEvent = new Float64Array(events);
  const byNode = new Float64Array(count);
  const push = (edge: number, weight: number): void => {
    byNode[edge >> 1] += edge & 1 ? -weight : weight;
  };
  push(top.root, 1);
  for (let node = count - 1; node > 0; node--) {
    const weight = byNode[node];
    const variable = nodes[node * STRIDE];
    const low = nodes[node * STRIDE + 1];
    const high = nodes[node * STRIDE + 2];
    push(high, weight * variables[2 * variable]);
    push(low, weight * variables[2 * variable + 1]);
    // The smaller pair of the two loses fewer digits.
    const change = edges[high] + edges[low] < 1 ? edges[high] - edges[low] : edges[low ^ 1] - edges[high ^ 1];
    const source = sources[variable];
    if (source < 0) push(parts[~source].root, weight * change);
    else byEvent[source] += weight * change;
  }
  return byEvent;
}

/** Adds to ranges and reads single places without subtracting, so that a sum of zeros stays zero. */
class RangeSums {
  private readonly tree: Float64Array;

  constructor(private readonly size: number) {
    this.tree = new Float64Array(2 * size);
  }

  add(from: number, to: number, amount: number): void {
    for (let low = from + this.size, high = to + this.size; low < high; low >>= 1, high >>= 1) {
      if (low & 1) this.tree[low++] += amount;
      if (high & 1) this.tree[--high] += amount;
    }
  }

  at(place: number): number {
    let total = 0;
    for (let node = place + this.size; node > 0; node >>= 1) total += this.tree[node];
    return total;
  }
}

/**
 * The probability given that each event occurs, at twice its number, and given that it does not, next (Dutuit and Rauzy,
 * 2001). Every path either meets an event's variable once or passes it by, and the two kinds are summed apart.
 */
export function conditionals(evaluation: Evaluation, events: number): Float64Array {
  const { diagram, variables, edges, probability } = evaluation;
  const { nodes, parts, sources, count } = diagram;
  const byEvent = new Float64Array(2 * events).fill(probability);
  const byPart = new Float64Array(2 * parts.length);
  const byVariable = new Float64Array(2 * sources.length);
  const reach = new Float64Array(2 * count);
  // Paths that pass a variable by count on both sides.
  const passing = new RangeSums(sources.length);
  byPart[2 * parts.length - 2] = 1;
  for (let index = parts.length - 1; index >= 0; index--) {
    const { firstNode, endNode, firstVariable, endVariable, root } = parts[index];
    const ifTrue = byPart[2 * index];
    const ifFalse = byPart[2 * index + 1];
    const worth = (edge: number): number => edges[edge] * ifTrue + edges[edge ^ 1] * ifFalse;
    const follow = (after: number, edge: number, mass: number): void => {
      reach[edge] += mass;
      passing.add(after, Math.min(nodes[(edge >> 1) * STRIDE], endVariable), mass * worth(edge));
    };
    follow(firstVariable, root, 1);
    for (let edge = 2 * endNode - 1; edge >= 2 * firstNode; edge--) {
      if (reach[edge] === 0) continue;
      const at = (edge >> 1) * STRIDE;
      for (let side = 0; side < 2; side++) {
        const child = nodes[at + 2 - side] ^ (edge & 1);
        byVariable[2 * nodes[at] + side] += reach[edge] * worth(child);
        follow(nodes[at] + 1, child, reach[edge] * variables[2 * nodes[at] + side]);
      }
    }
    for (let variable = firstVariable; variable < endVariable; variable++) {
      const source = sources[variable];
      const into = source < 0 ? byPart : byEvent;
      const at = 2 * (source < 0 ? ~source : source);
      for (let side = 0; side < 2; side++) into[at + side] = byVariable[2 * variable + side] + passing.at(variable);
    }
  }
  return byEvent;
}
