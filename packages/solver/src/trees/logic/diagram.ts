import { type Bracket, bracket } from "./bounds";
import { type Budget, NeedsMoreSteps } from "./budget";
import { addChances, type Chances } from "./chances";
import { CONSTANT, EVENT, FALSE, type Logic, TRUE } from "./circuit";
import { type Graph, graphUnder } from "./graph";
import { findModules } from "./modules";
import { BOTTOM, type NodeTable, STRIDE } from "./node-table";
import { race } from "./race";
import { simplify } from "./simplify";

/** One module's diagram: a range of the nodes, on a range of the variables. */
interface Part {
  firstNode: number;
  endNode: number;
  firstVariable: number;
  endVariable: number;
  /** Its function, or if it was too hard one that implies it. */
  root: number;
  /** The same, or else one that it implies. */
  upper: number;
}

/** A function as the decision diagrams of its modules, each after those that it uses. */
export class Diagram {
  /** As in a `NodeTable`, with a variable's number for its level. */
  nodes = Int32Array.of(BOTTOM, 0, 0, 0);
  count = 1;
  readonly parts: Part[] = [];
  /** For each variable an event's number, or the complement (~) of a part's. */
  readonly sources: number[] = [];
  exact = true;

  /** `events` is called only if there must be bounds, which are tightest at those probabilities. */
  constructor(logic: Logic, budget: Budget, events: () => Chances) {
    const simple = simplify(logic);
    const { circuit, root } = simple;
    const isModule = findModules(simple);
    const sourceOf = new Int32Array(isModule.length);
    for (let node = 1; node < isModule.length; node++) {
      if (circuit.kind[node] === EVENT) sourceOf[node] = circuit.value[node];
      if (!isModule[node] || (circuit.kind[node] === EVENT && node !== root >> 1)) continue;
      const graph = graphUnder(circuit, node, isModule);
      this.addModule(graph, sourceOf, budget, events);
      sourceOf[node] = ~(this.parts.length - 1);
    }
    if (circuit.kind[root >> 1] === CONSTANT)
      this.parts.push({ firstNode: 1, endNode: 1, firstVariable: 0, endVariable: 0, root: TRUE, upper: TRUE });
    const { top } = this;
    if (root & 1) Object.assign(top, { root: top.upper ^ 1, upper: top.root ^ 1 });
  }

  get top(): Part {
    return this.parts[this.parts.length - 1];
  }

  private addModule(graph: Graph, sourceOf: Int32Array, budget: Budget, events: () => Chances): void {
    const attempt = race(graph, budget);
    if (!attempt.finished && budget.isTrial) throw new NeedsMoreSteps();
    const edge = attempt.edgeOf(attempt.program.results[graph.inputs.length - 1]);
    const { program, bdd, lower, upper }: Bracket = attempt.finished
      ? { program: attempt.program, bdd: attempt.bdd, lower: edge, upper: edge }
      : bracket(graph, this.chancesOf(graph, sourceOf, events()), budget);
    const firstVariable = this.sources.length;
    for (const variable of program.order) this.sources.push(sourceOf[graph.origin[variable]]);
    const roots = Int32Array.of(lower, upper);
    bdd.compact(roots);
    const firstNode = this.count;
    const shift = this.append(bdd, firstVariable);
    const [root, above] = roots.map((end) => end + (end > FALSE ? shift : 0));
    this.exact &&= root === above;
    const endVariable = this.sources.length;
    this.parts.push({ firstNode, endNode: this.count, firstVariable, endVariable, root, upper: above });
  }

  /** Puts a module's nodes after the others, and gives what that adds to its edges. */
  private append({ nodes: built, count }: NodeTable, firstVariable: number): number {
    const earlier = this.nodes;
    const firstNode = this.count;
    this.count += count - 1;
    if (earlier.length < this.count * STRIDE) {
      // Touching fresh memory costs more than all the rest, so a large module stays in its own.
      const stays = count > firstNode && built.length >= this.count * STRIDE;
      this.nodes = stays ? built : new Int32Array((this.count + Math.min(this.count, 1 << 20)) * STRIDE);
    }
    const { nodes } = this;
    const shift = 2 * (firstNode - 1);
    for (let from = (count - 1) * STRIDE, to = (this.count - 1) * STRIDE; from > 0; from -= STRIDE, to -= STRIDE) {
      nodes[to] = built[from] + firstVariable;
      nodes[to + 1] = built[from + 1] + (built[from + 1] > FALSE ? shift : 0);
      nodes[to + 2] = built[from + 2] + (built[from + 2] > FALSE ? shift : 0);
    }
    if (nodes !== earlier) nodes.set(earlier.subarray(0, firstNode * STRIDE));
    return shift;
  }

  /** By a graph's nodes, for those that are its variables. */
  private chancesOf({ origin, inputs }: Graph, sourceOf: Int32Array, events: Chances): Chances {
    const { edges } = new Evaluation(this).at(events);
    return Float64Array.from({ length: 2 * origin.length }, (_, k) => {
      const source = sourceOf[origin[k >> 1]];
      if (inputs[k >> 1].length > 0) return 0;
      return source < 0 ? edges[this.parts[~source].root ^ (k & 1)] : events[2 * source + (k & 1)];
    });
  }
}

/** A diagram's probabilities for one set of its events' probabilities. It can be used again for another. */
export class Evaluation {
  readonly variables: Chances;
  /** The probability of each edge. */
  readonly edges: Float64Array;

  constructor(readonly diagram: Diagram) {
    this.variables = new Float64Array(2 * diagram.sources.length);
    this.edges = new Float64Array(2 * diagram.count);
  }

  private setVariables(from: number, to: number, events: Chances): void {
    const { sources, parts } = this.diagram;
    for (let variable = from; variable < to; variable++) {
      const source = sources[variable];
      const values = source < 0 ? this.edges : events;
      const at = source < 0 ? parts[~source].root : 2 * source;
      this.variables[2 * variable] = values[at];
      this.variables[2 * variable + 1] = values[at ^ 1];
    }
  }

  at(events: Chances): this {
    for (const { firstNode, endNode, firstVariable, endVariable } of this.diagram.parts) {
      this.setVariables(firstVariable, endVariable, events);
      addChances(this.diagram.nodes, firstNode, endNode, this.variables, this.edges);
    }
    return this;
  }

  /** For an exact diagram. */
  get probability(): number {
    return Math.min(1, this.edges[this.diagram.top.root]);
  }
}

/** Bounds that hold for any diagram: a module that is known only within bounds is taken at its worse end at each node. */
export function boundsOf(
  { nodes, count, parts, sources, top }: Diagram,
  events: Chances,
): [lower: number, upper: number] {
  const lower = new Float64Array(2 * count);
  const upper = new Float64Array(2 * count);
  lower[TRUE] = upper[TRUE] = 1;
  for (let edge = 2; edge < 2 * count; edge++) {
    const at = (edge >> 1) * STRIDE;
    const source = sources[nodes[at]];
    const low = nodes[at + 1] ^ (edge & 1);
    const high = nodes[at + 2] ^ (edge & 1);
    const part = source < 0 ? parts[~source] : undefined;
    const yes = part ? lower[part.root] : events[2 * source];
    const no = part ? upper[part.root ^ 1] : events[2 * source + 1];
    const most = part ? upper[part.upper] : yes;
    const least = part ? lower[part.upper ^ 1] : no;
    lower[edge] = Math.min(yes * lower[high] + no * lower[low], most * lower[high] + least * lower[low]);
    upper[edge] = Math.max(yes * upper[high] + no * upper[low], most * upper[high] + least * upper[low]);
  }
  return [lower[top.root], Math.min(1, upper[top.upper])];
}
