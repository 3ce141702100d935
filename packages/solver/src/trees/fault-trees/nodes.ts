import { compareText, type FaultTree, isConstraint, StudyError } from "@meantime/model";
import type { Forest, Output } from "../forest/forest";
import { modularised } from "../forest/modularised";
import { Moment } from "../forest/quantified";
import { eventsIn, type Literal } from "../logic/circuit";
import { eachProbability } from "../logic/each-gate";
import type { FaultTreeResult } from "./result";

const STEPS = 1_500_000;
const STEPS_FOR_ALL = 15_000_000;
/** Work for the chains of all the gates and events that are drawn. Each needs one of its own. */
const CHAIN_WORK = 1e7;
const MOST_CHAINS = 300;

/** The same function on independent variables, or nothing if its chains need more than `mostWork`. */
function independent(forest: Forest, literal: Literal, mostWork: number): Literal | undefined {
  const { circuit, variables } = forest;
  const modulesUnder = (root: Literal): Output[] =>
    eventsIn({ circuit, root }).flatMap((event) => variables[event].output ?? []);
  if (modulesUnder(literal).length === 0) return literal;
  if (mostWork < CHAIN_WORK / MOST_CHAINS) return undefined;
  try {
    const { root } = modularised(forest, literal, []);
    return modulesUnder(root).every(({ module }) => module.solveWithin(mostWork)) ? root : undefined;
  } catch (error) {
    if (error instanceof StudyError) return undefined;
    throw error;
  }
}

/** The probability of each gate and event that a tree names, or null where it is not cheaply had. */
export function nodesOf(forest: Forest, tree: FaultTree, probability: number | null): FaultTreeResult["nodes"] {
  const named = tree.gates.flatMap((gate) => [
    ...(isConstraint(gate.type) ? [] : [gate.id]),
    ...(gate.type === "transfer" ? [] : gate.inputs),
  ]);
  const ids = [...new Set([tree.top ?? "", ...named, ...tree.events.map(({ id }) => id)])].sort(compareText);
  const literals = ids
    .map((id) => forest.literalOf(tree.id, id))
    .map((literal) => (forest.dynamic ? independent(forest, literal, CHAIN_WORK / ids.length) : literal));
  const found = eachProbability(
    forest.circuit,
    literals.map((literal) => literal ?? 0),
    (events) => new Moment(forest, events).at(forest.catalogue.horizon).chances,
    Math.min(STEPS, STEPS_FOR_ALL / forest.trees.size),
  );
  return ids.map((id, index) => ({
    id,
    probability: id === tree.top ? probability : literals[index] === undefined ? null : found[index],
  }));
}
