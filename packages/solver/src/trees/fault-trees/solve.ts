import { compareText, type FaultTree, type Option, plural } from "@meantime/model";
import { sortedSet } from "../../math/sorted";
import type { Settings } from "../../settings";
import type { Forest } from "../forest/forest";
import { Moment, Quantified } from "../forest/quantified";
import { eventsIn, isCoherent } from "../logic/circuit";
import { cutSetsOf } from "./cut-set-list";
import { importanceInModules, modulesOf, simultaneousIn } from "./dynamic-parts";
import { importanceOf, ranked } from "./importance";
import { likeliestSequences } from "./likeliest-sequences";
import { meanTimeOf } from "./mean-time";
import { nodesOf } from "./nodes";
import { overTime } from "./over-time";
import type { FaultTreeResult } from "./result";
import { uncertainties } from "./uncertainty";

const MOST_DRAWN_GATES = 5000;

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
  if (top.modules.length > 0) return { ...result, coherent };
  if (!top.diagram.exact) notes.push("The cut sets were left out: they need more than the budget.");
  return { ...result, coherent, ...(top.diagram.exact && cutSetsOf(forest, top, undefined, coherent, notes)) };
}

/** The probability at the horizon, and how it was found. */
function probabilityOf(forest: Forest, { id, name = id }: FaultTree, top: Quantified, moment: Moment): FaultTreeResult {
  const [lower, upper] = top.bounds(moment);
  const notes: string[] = [];
  const simultaneous = simultaneousIn(forest, top, moment);
  const dynamic = top.modules.length > 0 && { modules: modulesOf(top), ...(simultaneous && { simultaneous }) };
  if (simultaneous)
    notes.push(
      "The result depends on the order of failures that come at one instant. Each order is taken as equally likely.",
    );
  if (!top.diagram.exact) {
    notes.push("The tree is too hard for the budget, so its probability is known only within bounds.");
    return { id, name, method: "bounds", probability: null, bounds: { lower, upper }, notes, ...dynamic };
  }
  if (!top.isSimulated) return { id, name, method: "exact", probability: lower, notes, ...dynamic };
  if (lower === 0) notes.push("No simulated history brought the top event about, and no sequence that does was found.");
  return { id, name, method: "simulation", probability: lower, error: top.error(moment), notes, ...dynamic };
}

/** What brings the top about, and which events matter most. */
function causesOf(
  forest: Forest,
  top: Quantified,
  moment: Moment,
  coherent: boolean,
  notes: string[],
): Partial<FaultTreeResult> {
  const ofStatic = importanceOf(forest, top, moment);
  if (top.modules.length === 0)
    return { ...cutSetsOf(forest, top, moment.chances, coherent, notes), importance: ranked(ofStatic) };
  const sequences = likeliestSequences(forest, top, moment, coherent);
  if (!sequences) notes.push("The sequences were left out: they need more than the budget.");
  const inModules = importanceInModules(forest, top, moment, notes);
  const beside = ofStatic.filter(({ id }) => !inModules.some((one) => one.id === id));
  return { ...(sequences && { sequences }), importance: ranked([...beside, ...inModules]) };
}

function solveTree(forest: Forest, tree: FaultTree, top: Quantified, whole: boolean): FaultTreeResult {
  const { id, gates, events } = tree;
  const { circuit, catalogue, variables } = forest;
  const root = forest.literalOf(id);
  // The tree's own events are ranked even if the top does not depend on them.
  const idle = (whole && events.length <= MOST_DRAWN_GATES ? events : [])
    .filter(({ unquantified }) => !unquantified)
    .flatMap((event) => eventsIn({ circuit, root: forest.literalOf(id, event.id) }))
    .filter((event) => !variables[event].output);
  const moment = new Moment(forest, sortedSet([...top.events, ...idle])).at(catalogue.horizon);
  const unknown = top.events.filter((event) => Number.isNaN(moment.chances[2 * event]));
  if (unknown.length > 0) return qualitative(forest, tree, top, unknown, whole);
  const result = probabilityOf(forest, tree, top, moment);
  if (!whole) return result;
  const { notes } = result;
  const coherent = isCoherent({ circuit, root });
  result.coherent = coherent;
  result.meanTimeToFailure = null;
  if (top.diagram.exact) {
    Object.assign(result, causesOf(forest, top, moment, coherent, notes));
    if (moment.varies) Object.assign(result, overTime(top, moment, catalogue.horizon, coherent, notes));
    if (coherent && catalogue.horizon > 0 && new Moment(forest, top.events).varies)
      Object.assign(result, meanTimeOf(forest, top, notes));
  }
  if (gates.length <= MOST_DRAWN_GATES) result.nodes = nodesOf(forest, tree, result.probability);
  if (!forest.model.faultTrees.includes(tree)) result.generated = { top: tree.top ?? "", gates, events };
  return result;
}

/** The trees take at most `share` of the budget. */
export function solveFaultTrees(forest: Forest, settings: Settings, option: Option, share = 1): FaultTreeResult[] {
  const { effort } = forest;
  const byId = [...forest.trees.values()].sort((a, b) => compareText(a.id, b.id));
  const tops = effort.all(
    byId.map(({ id, name = id }) => ({
      message: `Solving the fault tree ${name}`,
      run: (budget) => new Quantified(forest, forest.literalOf(id), budget, ["faultTrees", id]),
    })),
    share,
  );
  const solved = new Map(
    byId.map((tree, index) => {
      effort.begin(`Analysing the fault tree ${tree.name ?? tree.id}`);
      return [tree.id, { result: solveTree(forest, tree, tops[index], settings.cutSets), top: tops[index] }];
    }),
  );
  const exact = [...solved.values()].filter(({ result }) => settings.cutSets && result.probability !== null);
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
