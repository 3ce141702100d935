import { refuse } from "../common/refuse";
import type { Forest } from "../forest/forest";
import { modularised } from "../forest/modularised";
import { eventsIn, type Literal } from "../logic/circuit";

/** The causes that act within a function's dynamic modules, and those that act outside them, by key and with their ids. */
function causesIn(forest: Forest, root: Literal): { inside: Map<string, string>; outside: Set<string | undefined> } {
  const variables = eventsIn({ circuit: forest.circuit, root }).map((event) => forest.variables[event]);
  const inside = variables
    .flatMap(({ output }) => output?.module.machine.elements ?? [])
    .flatMap(({ node: { cause } }): [string, string][] => (cause ? [[cause.key, cause.id]] : []));
  return { inside: new Map(inside), outside: new Set(variables.map(({ key }) => key)) };
}

/**
 * A cause and a case of its barriers on independent variables. How often a module comes about while the barriers are
 * down needs the two to be independent, so they may share static events but no module.
 */
export function apart(
  forest: Forest,
  cause: Literal,
  state: Literal,
  at: string[],
): { cause: Literal; state: Literal } {
  if (!forest.dynamic) return { cause, state };
  const split = { cause: modularised(forest, cause, at).root, state: modularised(forest, state, at).root };
  const ofCause = causesIn(forest, split.cause);
  const ofState = causesIn(forest, split.state);
  const shared =
    [...ofCause.inside].find(([key]) => ofState.inside.has(key) || ofState.outside.has(key)) ??
    [...ofState.inside].find(([key]) => ofCause.outside.has(key));
  if (shared)
    refuse(
      [...at, "cause"],
      `The cause and a barrier both rest on "${shared[1]}", which a dynamic gate depends on.`,
      "Draw both in one tree, under a priority-AND gate with the barrier first, and make that tree the cause.",
    );
  return split;
}
