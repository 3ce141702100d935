// Bounds for logic that is too hard, by subsetting of decision diagrams (Ravi and Somenzi, 1995). Each gate gets two
// small diagrams in place of its own: one that implies it and one that it implies. AND and NOT keep that true, so the
// top's probability lies between theirs however much is pruned.

import { Bdd } from "./bdd";
import { Budget } from "./budget";
import type { Chances } from "./chances";
import { edgeChances } from "./chances";
import { FALSE, TRUE } from "./circuit";
import type { Graph } from "./graph";
import { STRIDE, UNFINISHED } from "./node-table";
import { ORDER_RULES } from "./orders";
import { lastUses, type Program, programOf } from "./program";

const FIRST_SIZE = 4;
/** However little of the budget is left, the coarsest bounds get this many steps for each AND. */
const STEPS_FOR_COARSEST = 2000;

/** Makes functions that imply given ones and have few nodes, giving up as little probability as it can. */
class Pruner {
  private chance = new Float64Array(0);
  private reach = new Float64Array(0);
  private copy = new Int32Array(0);

  constructor(
    private readonly bdd: Bdd,
    private readonly variables: Chances,
  ) {}

  /** The edges under `root` with their parity carried down, children first. */
  private edgesUnder(root: number): Int32Array {
    const { nodes } = this.bdd;
    if (this.copy.length < nodes.length / 2) {
      this.chance = new Float64Array(nodes.length / 2);
      this.reach = new Float64Array(nodes.length / 2);
      this.copy = new Int32Array(nodes.length / 2);
    }
    const { copy } = this;
    const found = [root];
    for (let k = 0; k < found.length; k++) {
      for (let side = 1; side <= 2; side++) {
        const child = nodes[(found[k] >> 1) * STRIDE + side] ^ (found[k] & 1);
        if (child <= FALSE || copy[child] === UNFINISHED) continue;
        copy[child] = UNFINISHED;
        found.push(child);
      }
    }
    for (const edge of found) copy[edge] = 0;
    this.bdd.steps += found.length;
    return Int32Array.from(found).sort();
  }

  below(root: number, size: number): number {
    if (root <= FALSE) return root;
    const edges = this.edgesUnder(root);
    if (edges.length <= size) return root;
    const { bdd, chance, reach, copy, variables } = this;
    const { nodes } = bdd;
    const level = (edge: number): number => nodes[(edge >> 1) * STRIDE];
    const child = (edge: number, side: number): number => nodes[(edge >> 1) * STRIDE + side] ^ (edge & 1);
    chance[TRUE] = 1;
    for (const edge of edges) {
      const at = 2 * level(edge);
      chance[edge] = variables[at] * chance[child(edge, 2)] + variables[at + 1] * chance[child(edge, 1)];
      reach[edge] = 0;
    }
    reach[root] = 1;
    for (let k = edges.length - 1; k >= 0; k--) {
      const edge = edges[k];
      reach[child(edge, 2)] += reach[edge] * variables[2 * level(edge)];
      reach[child(edge, 1)] += reach[edge] * variables[2 * level(edge) + 1];
    }
    const worth = Float64Array.from(edges, (edge) => reach[edge] * chance[edge]);
    const least = worth.toSorted()[edges.length - size - 1];
    copy[FALSE] = FALSE;
    edges.forEach((edge, k) => {
      copy[edge] = worth[k] <= least ? FALSE : bdd.node(level(edge), copy[child(edge, 1)], copy[child(edge, 2)]);
    });
    return copy[root];
  }
}

export interface Bracket {
  program: Program;
  bdd: Bdd;
  lower: number;
  upper: number;
}

/** `below[literal]` implies that literal, so the negation of `below[not(literal)]` is implied by it. */
function bracketAt(size: number, program: Program, variables: Chances, bdd: Bdd): Bracket | undefined {
  const { order, operands, results } = program;
  const last = lastUses(program);
  const below = new Int32Array(2 * last.length);
  const pruner = new Pruner(bdd, variables);
  below[FALSE] = FALSE;
  for (let slot = 1, collectAt = 1 << 20; slot < last.length; slot++) {
    const at = 2 * (slot - 1 - order.length);
    const a = operands[at];
    const b = operands[at + 1];
    const lower = at < 0 ? bdd.variable(slot - 1) : bdd.and(below[a], below[b]);
    const upper = at < 0 ? lower : bdd.and(below[a ^ 1] ^ 1, below[b ^ 1] ^ 1);
    if (lower === UNFINISHED || upper === UNFINISHED) return undefined;
    below[2 * slot] = pruner.below(lower, size);
    below[2 * slot + 1] = pruner.below(upper ^ 1, size);
    if (bdd.count < collectAt) continue;
    for (let dead = 1; dead <= slot; dead++) if (last[dead] <= slot) below.fill(FALSE, 2 * dead, 2 * dead + 2);
    bdd.collect(below);
    collectAt = Math.max(collectAt, 3 * bdd.count);
  }
  const top = results[results.length - 1];
  return { program, bdd, lower: below[top], upper: below[top ^ 1] ^ 1 };
}

function refine(program: Program, variables: Chances, budget: Budget): Bracket {
  let best: Bracket = { program, bdd: new Bdd(0), lower: FALSE, upper: TRUE };
  for (let size = FIRST_SIZE, cost = 0; size < budget.nodes; size *= 4) {
    const bdd = new Bdd(program.order.length);
    bdd.stepLimit = Math.max(budget.boundSteps, size === FIRST_SIZE ? STEPS_FOR_COARSEST * program.operands.length : 0);
    bdd.nodeLimit = Math.max(budget.nodes / 2, 1 << 21);
    const found = 2 * cost < bdd.stepLimit ? bracketAt(size, program, variables, bdd) : undefined;
    cost = bdd.steps;
    budget.boundSteps -= cost;
    budget.onSpending?.();
    best = found ?? best;
    if (!found || found.lower === found.upper) break;
  }
  return best;
}

/** The share of the steps that goes on trying each order. */
const TRIALS = 0.4;

/**
 * The tightest bracket that the budget allows, in the order whose coarse bounds are closest: that is seldom the order
 * that came nearest to an exact answer. `chances` are those of the graph's nodes, and only guide what is given up.
 */
export function bracket(graph: Graph, chances: Chances, budget: Budget): Bracket {
  const share = (TRIALS * budget.boundSteps) / ORDER_RULES.length;
  const trials = ORDER_RULES.flatMap((rule) => {
    const order = rule(graph);
    if (!order) return [];
    const variables = Float64Array.from({ length: 2 * order.length }, (_, k) => chances[2 * order[k >> 1] + (k & 1)]);
    const own = new Budget(0, budget.nodes, share);
    own.onSpending = budget.onSpending;
    const found = refine(programOf(graph, order), variables, own);
    budget.boundSteps -= share - own.boundSteps;
    return [{ found, variables, width: widthOf(found, variables) }];
  });
  const { found, variables, width } = trials.reduce((best, trial) => (trial.width < best.width ? trial : best));
  const finer = width > 0 && budget.boundSteps > share ? refine(found.program, variables, budget) : found;
  return widthOf(finer, variables) < width ? finer : found;
}

function widthOf({ bdd, lower, upper }: Bracket, variables: Chances): number {
  const edges = edgeChances(bdd, variables);
  // The smaller pair of the two loses fewer digits.
  return edges[upper] < 0.5 ? edges[upper] - edges[lower] : edges[lower ^ 1] - edges[upper ^ 1];
}
