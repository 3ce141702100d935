import { Attempt } from "./attempt";
import { type Chances, edgeChances } from "./chances";
import { AND, type Circuit, depthFirst, EVENT, FALSE, type Literal } from "./circuit";
import type { Graph } from "./graph";
import { UNFINISHED } from "./node-table";
import { largestFirst } from "./orders";
import { programOf } from "./program";

/** The exact probability of many gates from one diagram, or null for those that `steps` do not reach. */
export function eachProbability(
  circuit: Circuit,
  literals: Literal[],
  chancesOf: (events: number[]) => Chances,
  steps: number,
): (number | null)[] {
  // A last node over all the others, which only gives the order of the variables.
  const all = literals.filter((literal) => literal > FALSE);
  const inputsOf = (node: number): Literal[] => circuit.inputs[node] ?? all;
  const origin = depthFirst(circuit.size, inputsOf);
  const local = new Map(origin.map((node, index) => [node, index]));
  const graph: Graph = {
    origin,
    kind: origin.map((node) => circuit.kind[node] ?? AND),
    value: origin.map((node) => circuit.value[node] ?? 0),
    inputs: origin.map((node) => inputsOf(node).map((input) => 2 * (local.get(input >> 1) ?? 0) + (input & 1))),
  };
  const order = largestFirst(graph).filter((node) => graph.kind[node] === EVENT);
  graph.inputs[origin.length - 1] = [];
  const attempt = new Attempt(programOf(graph, order));
  attempt.run(steps, Infinity);
  const events = chancesOf(order.map((node) => graph.value[node]).sort((a, b) => a - b));
  const variables = Float64Array.from(
    { length: 2 * order.length },
    (_, k) => events[2 * graph.value[order[k >> 1]] + (k & 1)],
  );
  const chances = edgeChances(attempt.bdd, variables);
  return literals.map((literal) => {
    const node = local.get(literal >> 1);
    const edge = node === undefined ? literal : attempt.edgeOf(attempt.program.results[node] ^ (literal & 1));
    return edge === UNFINISHED || Number.isNaN(chances[edge]) ? null : Math.min(1, chances[edge]);
  });
}
