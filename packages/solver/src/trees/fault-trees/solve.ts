import { compareText, type FaultTree, type Option, plural } from "@meantime/model";
import { sortedSet } from "../../math/sorted";
import type { Settings } from "../../settings";
import type { Forest } from "../forest/forest";
import { Moment, Quantified } from "../forest/quantified";
import { Budget } from "../logic/budget";
import { eventsIn, isCoherent } from "../logic/circuit";
import { eachProbability } from "../logic/each-gate";
import { cutSetsOf } from "./cut-set-list";
import { importanceOf } from "./importance";
import { overTime } from "./over-time";
import type { FaultTreeResult } from "./result";
import { uncertainties } from "./uncertainty";

const MOST_DRAWN_GATES = 5000;

function nodesOf(forest: Forest, tree: FaultTree, probability: number | null): FaultTreeResult["nodes"] {
  const named = tree.gates.flatMap((gate) => [gate.id, ...(gate.type === "transfer" ? [] : gate.inputs)]);
  const ids = [...new Set([tree.top ?? "", ...named, ...tree.events.map(({ id }) => id)])].sort(compareText);
  const literals = ids.map((id) => forest.literalOf(tree.id, id));
  const found = eachProbability(
    forest.circuit,
    literals,
    (events) => new Moment(forest, events).at(forest.catalogue.horizon).chances,
  );
  return ids.map((id, index) => ({ id, probability: id === tree.top ? probability : found[index] }));
}

/** A tree with events of `unknown` probability has only its cut sets. */
function qualitative(
  forest: Forest,
  { id, name = id }: FaultTree,
  top: Quantified,
  unknown: number[],
  whole: boolean,
): FaultTreeResult {
  const [first] = unknown.map((event) => forest.variables[event].id).sort(compareText);
  const others = unknown.length > 1 ? ` and ${plural(unknown.length - 1, "other event")} have` : " has";
  const notes = [`The tree has no probability, because "${first}"${others} none.`];
  const result: FaultTreeResult = { id, name, method: "qualitative", probability: null, notes };
  if (!whole) return result;
  const coherent = isCoherent({ circuit: forest.circuit, root: forest.literalOf(id) });
  if (!top.diagram.exact) notes.push("The cut sets were left out: they need more than the budget.");
  return { ...result, coherent, ...(top.diagram.exact && cutSetsOf(forest, top, undefined, coherent, notes)) };
}

function solveTree(
  forest: Forest,
  tree: FaultTree,
  whole: boolean,
  budget: Budget,
): { result: FaultTreeResult; top: Quantified } {
  const { id, name = id, gates, events } = tree;
  const { circuit, catalogue } = forest;
  const root = forest.literalOf(id);
  const top = new Quantified(forest, root, budget, ["faultTrees", id]);
  // The tree's own events are ranked even if the top does not depend on them.
  const idle =
    whole && events.length <= MOST_DRAWN_GATES
      ? events
          .filter(({ unquantified }) => !unquantified)
          .flatMap((event) => eventsIn({ circuit, root: forest.literalOf(id, event.id) }))
      : [];
  const moment = new Moment(forest, sortedSet([...top.events, ...idle])).at(catalogue.horizon);
  const unknown = top.events.filter((event) => Number.isNaN(moment.chances[2 * event]));
  if (unknown.length > 0) return { result: qualitative(forest, tree, top, unknown, whole), top };
  const [lower, upper] = top.bounds(moment);
  const notes: string[] = [];
  const result: FaultTreeResult = top.diagram.exact
    ? { id, name, method: "exact", probability: lower, notes }
    : { id, name, method: "bounds", probability: null, bounds: { lower, upper }, notes };
  if (!top.diagram.exact)
    notes.push("The tree is too hard for the budget, so its probability is known only within bounds.");
  if (!whole) return { result, top };
  const coherent = isCoherent({ circuit, root });
  result.coherent = coherent;
  if (top.diagram.exact) {
    Object.assign(result, cutSetsOf(forest, top, moment.chances, coherent, notes), {
      importance: importanceOf(forest, top, moment),
    });
    if (moment.varies) Object.assign(result, overTime(top, moment, catalogue.horizon, coherent, notes));
  }
  if (gates.length <= MOST_DRAWN_GATES) result.nodes = nodesOf(forest, tree, result.probability);
  if (!forest.model.faultTrees.includes(tree)) result.generated = { top: tree.top ?? "", gates, events };
  return { result, top };
}

export function solveFaultTrees(
  forest: Forest,
  settings: Settings,
  option: Option,
  budget: () => Budget = () => new Budget(),
): FaultTreeResult[] {
  const byId = [...forest.trees.values()].sort((a, b) => compareText(a.id, b.id));
  const solved = new Map(byId.map((tree) => [tree.id, solveTree(forest, tree, settings.cutSets, budget())]));
  const exact = [...solved.values()].filter(({ result }) => settings.cutSets && result.method === "exact");
  const spreads =
    exact.length === 0
      ? []
      : uncertainties(
          forest,
          option,
          exact.map(({ top }) => top),
          settings.seed,
        );
  spreads.forEach((spread, index) => {
    if (typeof spread === "string") exact[index].result.notes.push(spread);
    else exact[index].result.uncertainty = spread;
  });
  return forest.model.faultTrees.flatMap(({ id }) => solved.get(id)?.result ?? []);
}
