import { type Circuit, depthFirst, type Literal } from "./circuit";

/** A part of a circuit, numbered from 0 with its top last. A node with no inputs is one of its variables. */
export interface Graph {
  kind: number[];
  value: number[];
  inputs: Literal[][];
  /** Each node's number in the circuit. */
  origin: number[];
}

const NONE: Literal[] = [];

/** What lies under `top`, down to the nodes that `stops` marks. */
export function graphUnder(circuit: Circuit, top: number, stops: Uint8Array): Graph {
  const inputsOf = (node: number): Literal[] => (node !== top && stops[node] ? NONE : circuit.inputs[node]);
  const origin = depthFirst(top, inputsOf);
  const local = new Map<number, number>();
  const graph: Graph = { kind: [], value: [], inputs: [], origin };
  for (const node of origin) {
    local.set(node, 2 * local.size);
    graph.kind.push(circuit.kind[node]);
    graph.value.push(circuit.value[node]);
    graph.inputs.push(inputsOf(node).map((input) => (local.get(input >> 1) ?? 0) | (input & 1)));
  }
  return graph;
}
