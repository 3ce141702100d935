import { STRIDE } from "./node-table";

/** Each variable's probability at twice its number, and that of its negation next, so that both keep their digits. */
export type Chances = Float64Array;

/**
 * Shannon's decomposition from the bottom up (Rauzy, 1993): fills in the probability of both edges into each node from
 * `from` up to `to`. The two add up to 1, but neither is got by subtracting.
 */
export function addChances(nodes: Int32Array, from: number, to: number, variables: Chances, edges: Float64Array): void {
  edges[0] = 1;
  for (let node = from; node < to; node++) {
    const yes = variables[2 * nodes[node * STRIDE]];
    const no = variables[2 * nodes[node * STRIDE] + 1];
    const low = nodes[node * STRIDE + 1];
    const high = nodes[node * STRIDE + 2];
    edges[2 * node] = yes * edges[high] + no * edges[low];
    edges[2 * node + 1] = yes * edges[high ^ 1] + no * edges[low ^ 1];
  }
}

export function edgeChances({ nodes, count }: { nodes: Int32Array; count: number }, variables: Chances): Float64Array {
  const edges = new Float64Array(2 * count);
  addChances(nodes, 1, count, variables, edges);
  return edges;
}
