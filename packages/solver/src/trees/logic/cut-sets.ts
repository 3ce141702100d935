import { log } from "../../math/elementary";
import type { Budget } from "./budget";
import type { Chances } from "./chances";
import { FALSE, TRUE } from "./circuit";
import type { Diagram } from "./diagram";
import { STRIDE, UNFINISHED } from "./node-table";
import { BASE, EMPTY, Zdd } from "./zdd";

/** The minimal cut sets of each module. A module's variable stands for any one of its own. */
interface CutSets {
  nodes: Int32Array;
  count: number;
  /** For each part; the top's is last. */
  families: Int32Array;
  sources: number[];
}

/**
 * The least sets of events that bring the function about when no other event occurs (Rauzy, 1993).
 * Undefined if they need more than the budget.
 */
export function minimalCutSets(diagram: Diagram, coherent: boolean, budget: Budget): CutSets | undefined {
  const { nodes, count, parts, sources } = diagram;
  // A module that holds when nothing has occurred is read negated, so that only occurrences switch a variable on.
  const atRest = new Uint8Array(2 * count);
  atRest[TRUE] = 1;
  const branch = (edge: number, occurs: number): number => {
    const at = (edge >> 1) * STRIDE;
    const source = sources[nodes[at]];
    return nodes[at + 1 + (source < 0 ? occurs ^ atRest[parts[~source].root] : occurs)] ^ (edge & 1);
  };
  for (let edge = 2; edge < 2 * count; edge++) atRest[edge] = atRest[branch(edge, 0)];
  const roots = parts.map(({ root }, index) => (index === parts.length - 1 ? root : root ^ atRest[root]));
  const needed = new Uint8Array(2 * count);
  for (const root of roots) needed[root] = 1;
  for (let edge = 2 * count - 1; edge > FALSE; edge--)
    if (needed[edge]) needed[branch(edge, 0)] = needed[branch(edge, 1)] = 1;

  const zdd = new Zdd(sources.length, coherent, budget.steps, budget.nodes);
  const familyOf = new Int32Array(2 * count);
  familyOf[TRUE] = BASE;
  familyOf[FALSE] = EMPTY;
  for (let edge = 2; edge < 2 * count; edge++) {
    if (!needed[edge]) continue;
    const low = familyOf[branch(edge, 0)];
    const high = zdd.without(familyOf[branch(edge, 1)], low);
    budget.steps = zdd.steps;
    if (high === UNFINISHED) return undefined;
    familyOf[edge] = zdd.node(nodes[(edge >> 1) * STRIDE], low, high);
  }
  const families = Int32Array.from(roots, (root) => familyOf[root]);
  zdd.compact(families);
  return { nodes: zdd.nodes, count: zdd.count, families, sources };
}

/** How many there are in all, and how many of one event, of two, and so on up to `longest`. */
export function countCutSets(sets: CutSets, longest: number): { total: number; byOrder: number[] } {
  const { nodes, count, families, sources } = sets;
  // For each family, its counts by size from 0, then its total.
  const width = longest + 2;
  const counts = new Float64Array((count + 1) * width);
  const rowOf = (edge: number): number => (edge === EMPTY ? count : edge >> 1) * width;
  counts[0] = counts[width - 1] = 1;
  const single = Float64Array.from({ length: width }, (_, size) => Number(size === 1 || size === width - 1));
  for (let node = 1; node < count; node++) {
    const source = sources[nodes[node * STRIDE]];
    const own = source < 0 ? counts.subarray(rowOf(families[~source])) : single;
    const row = node * width;
    const low = rowOf(nodes[node * STRIDE + 1]);
    const high = rowOf(nodes[node * STRIDE + 2]);
    for (let size = 0; size <= longest; size++) {
      let total = counts[low + size];
      for (let part = 1; part <= size; part++) total += own[part] * counts[high + size - part];
      counts[row + size] = total;
    }
    counts[row + width - 1] = counts[low + width - 1] + (own[width - 1] * counts[high + width - 1] || 0);
  }
  const row = rowOf(families[families.length - 1]);
  return { total: counts[row + width - 1], byOrder: [...counts.subarray(row + 1, row + longest + 1)] };
}

type Linked = { value: number; rest: Linked } | undefined;

/** A cut set in the making: the events chosen, and the families from which one set each is still to come. */
interface Draft {
  score: number;
  chosen: Linked;
  open: Linked;
}

/** Stands in for the logarithm of zero, so that impossible sets come last. */
const IMPOSSIBLE = -1e4;

/**
 * The likeliest ones, by best-first search (Hart, Nilsson and Raphael, 1968). A draft's score is that of its best
 * completion, which is known exactly, so they come out in order.
 */
export function likeliestCutSets(sets: CutSets, events: Chances, most: number): number[][] {
  const { nodes, count, families, sources } = sets;
  const best = new Float64Array(2 * count);
  best[EMPTY] = -Infinity;
  const withVariable = (at: number): number => {
    const source = sources[nodes[at]];
    const own = source < 0 ? best[families[~source]] : Math.max(IMPOSSIBLE, log(events[2 * source]));
    return own + best[nodes[at + 2]];
  };
  for (let node = 1; node < count; node++)
    best[2 * node] = Math.max(best[nodes[node * STRIDE + 1]], withVariable(node * STRIDE));

  const take = ({ score, chosen, open }: Draft, at: number): Draft => {
    const source = sources[nodes[at]];
    const rest = { value: nodes[at + 2], rest: open };
    return source < 0
      ? { score, chosen, open: { value: families[~source], rest } }
      : { score, chosen: { value: source, rest: chosen }, open: rest };
  };
  const top = families[families.length - 1];
  let drafts: Draft[] = [{ score: best[top], chosen: undefined, open: { value: top, rest: undefined } }];
  const found: number[][] = [];
  while (found.length < most && drafts[0]?.score > -Infinity) {
    let draft = drafts[0];
    drafts = drafts.slice(1);
    while (draft.open) {
      const { value: edge, rest } = draft.open;
      draft = { ...draft, open: rest };
      if (edge === BASE) continue;
      const at = (edge >> 1) * STRIDE;
      const taken = take(draft, at);
      const passed = { ...draft, open: { value: nodes[at + 1], rest } };
      const lead = withVariable(at) - best[nodes[at + 1]];
      if (Number.isFinite(lead)) drafts.push({ ...(lead >= 0 ? passed : taken), score: draft.score - Math.abs(lead) });
      draft = lead >= 0 ? taken : passed;
    }
    const set: number[] = [];
    for (let link = draft.chosen; link; link = link.rest) set.push(link.value);
    found.push(set);
    drafts = drafts.sort((a, b) => b.score - a.score).slice(0, most - found.length);
  }
  return found;
}
