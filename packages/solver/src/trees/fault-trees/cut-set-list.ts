import { compareText } from "@meantime/model";
import { figure } from "../../estimate";
import type { Forest } from "../forest/forest";
import type { Quantified } from "../forest/quantified";
import type { Chances } from "../logic/chances";
import { countCutSets, likeliestCutSets, minimalCutSets } from "../logic/cut-sets";
import type { FaultTreeResult } from "./result";

const LISTED_CUT_SETS = 100;
const LISTED_EVENTS = 100_000;
const COUNTED_ORDERS = 5;

/** Counts the minimal cut sets and lists the likeliest. Without `chances` it lists the shortest. */
export function cutSetsOf(
  forest: Forest,
  top: Quantified,
  chances: Chances | undefined,
  coherent: boolean,
  notes: string[],
): Partial<FaultTreeResult> {
  const sets = forest.effort.forCutSets((budget) => minimalCutSets(top.diagram, coherent, budget));
  if (!sets) {
    notes.push("The cut sets were left out: they need more than the budget.");
    return { cutSetCount: null };
  }
  const { total, byOrder } = countCutSets(sets, COUNTED_ORDERS);
  const most = Math.max(5, Math.min(LISTED_CUT_SETS, Math.floor((10 * LISTED_EVENTS) / top.events.length)));
  const productOf = (set: number[], known: Chances): number =>
    set
      .map((event) => known[2 * event])
      .sort((a, b) => b - a)
      .reduce((all, chance) => all * chance, 1);
  const cutSets = likeliestCutSets(sets, chances ?? new Float64Array(2 * forest.variables.length).fill(0.5), most)
    .map((set) => ({
      events: set.map((event) => forest.variables[event].id).sort(compareText),
      probability: chances ? productOf(set, chances) : null,
    }))
    .sort(
      (a, b) =>
        (b.probability ?? 0) - (a.probability ?? 0) ||
        a.events.length - b.events.length ||
        compareText(a.events.join(), b.events.join()),
    );
  return { cutSetCount: figure(total), cutSetsByOrder: byOrder.map(figure), cutSets };
}
