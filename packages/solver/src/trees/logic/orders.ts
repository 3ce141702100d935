// The size of a decision diagram depends on the order of its variables, and no one rule suits every tree.

import { square } from "../../math/elementary";
import { depthFirst } from "./circuit";
import type { Graph } from "./graph";

/** Gives the variables from the top of the diagram down, or nothing if the graph is too large for it. */
type OrderRule = (graph: Graph) => number[] | undefined;

/** Operations that one rule may take. */
const AFFORDABLE = 2e7;

function variablesBy({ inputs }: Graph, key: (node: number) => number): number[] {
  const sorted = (node: number): number[] => inputs[node].toSorted((a, b) => key(a >> 1) - key(b >> 1));
  return depthFirst(inputs.length - 1, sorted).filter((node) => inputs[node].length === 0);
}

function usesOf({ inputs }: Graph): Int32Array {
  const uses = new Int32Array(inputs.length);
  for (const list of inputs) for (const input of list) uses[input >> 1]++;
  return uses;
}

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The variables under each node, as rows of bits. */
class Supports {
  readonly words: number;
  readonly bits: Int32Array;

  constructor({ inputs }: Graph) {
    const words = (inputs.filter(({ length }) => length === 0).length + 31) >> 5;
    const bits = new Int32Array(words * inputs.length);
    for (let node = 0, variable = 0; node < inputs.length; node++) {
      if (inputs[node].length === 0) bits[node * words + (variable >> 5)] = 1 << (variable++ & 31);
      for (const input of inputs[node])
        for (let word = 0; word < words; word++) bits[node * words + word] |= bits[(input >> 1) * words + word];
    }
    this.words = words;
    this.bits = bits;
  }

  /** How many variables lie under `node` that are not in `taken`. */
  countNew(node: number, taken: Int32Array): number {
    let count = 0;
    for (let word = 0; word < this.words; word++)
      count += countBits(this.bits[node * this.words + word] & ~taken[word]);
    return count;
  }
}

const isLarge = ({ inputs }: Graph): boolean => square(inputs.length) > 8 * AFFORDABLE;

/** Depth first: a gate's own variables, then its largest inputs. */
export function largestFirst(graph: Graph): number[] {
  const { inputs } = graph;
  const uses = usesOf(graph);
  const supports = isLarge(graph) ? undefined : new Supports(graph);
  const none = new Int32Array(supports?.words ?? 0);
  const size = new Float64Array(inputs.length);
  inputs.forEach((list, node) => {
    size[node] =
      supports?.countNew(node, none) ?? list.reduce((most, input) => Math.max(most, size[input >> 1]), 0) + 1;
  });
  const isOwn = (node: number): boolean => inputs[node].length === 0 && uses[node] === 1;
  return variablesBy(graph, (node) => (isOwn(node) ? -1e9 : -size[node] - uses[node] / 1e6));
}

/** Depth first, the smallest inputs first: the rule for long chains. */
function smallestFirst(graph: Graph): number[] {
  const size = new Float64Array(graph.inputs.length);
  graph.inputs.forEach((list, node) => {
    size[node] = Math.min(1e300, list.reduce((total, input) => total + size[input >> 1], 0) || 1);
  });
  return variablesBy(graph, (node) => size[node]);
}

/** Depth first, always into the input that brings the fewest new variables. */
function fewestNewFirst(graph: Graph): number[] | undefined {
  const { inputs } = graph;
  if (isLarge(graph)) return undefined;
  const supports = new Supports(graph);
  const { words, bits } = supports;
  if (inputs.reduce((cost, { length }) => cost + length * length * words, 0) > AFFORDABLE) return undefined;
  const uses = usesOf(graph);
  const taken = new Int32Array(words);
  const order: number[] = [];
  for (const stack = [inputs.length - 1]; stack.length > 0; ) {
    let best = -1;
    let least = Infinity;
    for (const input of inputs[stack[stack.length - 1]]) {
      const fresh = supports.countNew(input >> 1, taken);
      const score = fresh - uses[input >> 1] / 1e6;
      if (fresh > 0 && score < least) {
        best = input >> 1;
        least = score;
      }
    }
    if (best < 0) stack.pop();
    else if (inputs[best].length > 0) stack.push(best);
    else {
      order.push(best);
      for (let word = 0; word < words; word++) taken[word] |= bits[best * words + word];
    }
  }
  return order;
}

/**
 * Minato's rule (Minato, Ishiura and Yajima, 1990): share a weight out from the top, take the variable that gets most, remove it, and repeat.
 * A gate that has been begun takes `begun` shares instead of one, which keeps related variables together.
 */
function heaviestFirst({ inputs }: Graph, begun: number): number[] | undefined {
  const top = inputs.length - 1;
  const variables = inputs.flatMap(({ length }, node) => (length === 0 ? [node] : []));
  if (variables.length * inputs.length * 3 > AFFORDABLE) return undefined;
  const parents = inputs.map((): number[] => []);
  for (let node = 0; node <= top; node++) for (const input of inputs[node]) parents[input >> 1].push(node);
  const claim = new Int32Array(top + 1).fill(1);
  const claimed = Int32Array.from(inputs, ({ length }) => length);
  const perShare = new Float64Array(top + 1);
  const heaviest = (): number => {
    let best = -1;
    let most = -1;
    perShare[top] = 1 / claimed[top];
    for (let node = top - 1; node >= 0; node--) {
      if (claim[node] === 0) continue;
      const above = parents[node];
      let weight = 0;
      for (let k = 0; k < above.length; k++) weight += perShare[above[k]];
      if (claimed[node] > 0) perShare[node] = (weight * claim[node]) / claimed[node];
      else if (weight > most) {
        best = node;
        most = weight;
      }
    }
    return best;
  };
  return variables.map(() => {
    const best = heaviest();
    for (const changed = [best]; changed.length > 0; ) {
      const node = changed.pop() ?? 0;
      const change = (claimed[node] === 0 ? 0 : begun) - claim[node];
      claim[node] += change;
      for (const parent of change === 0 ? [] : parents[node]) {
        claimed[parent] += change;
        changed.push(parent);
      }
    }
    return best;
  });
}

const PULLS = 30;

/** FORCE (Aloul, Markov and Sakallah, 2003): each node moves toward the centres of the gates that it belongs to. */
function pulledTogether(graph: Graph): number[] | undefined {
  const { inputs } = graph;
  if (isLarge(graph)) return undefined;
  const place = new Float64Array(inputs.length);
  for (const [level, node] of largestFirst(graph).entries()) place[node] = level;
  const sumOver = (list: number[]): number => list.reduce((total, input) => total + place[input >> 1], 0);
  for (const [node, list] of inputs.entries()) if (list.length > 0) place[node] = sumOver(list) / list.length;
  const pulls = usesOf(graph).map((uses, node) => uses + Math.min(1, inputs[node].length));
  const nodes = inputs.map((_, node) => node);
  for (let round = 0; round < PULLS; round++) {
    const wish = new Float64Array(inputs.length);
    inputs.forEach((list, node) => {
      if (list.length === 0) return;
      const centre = (sumOver(list) + place[node]) / (list.length + 1);
      wish[node] += centre / pulls[node];
      for (let k = 0; k < list.length; k++) wish[list[k] >> 1] += centre / pulls[list[k] >> 1];
    });
    nodes.sort((a, b) => wish[a] - wish[b]);
    for (let rank = 0; rank < nodes.length; rank++) place[nodes[rank]] = rank;
  }
  return nodes.filter((node) => inputs[node].length === 0);
}

export const ORDER_RULES: OrderRule[] = [
  smallestFirst,
  (graph) => heaviestFirst(graph, 4),
  (graph) => heaviestFirst(graph, 1),
  largestFirst,
  fewestNewFirst,
  pulledTogether,
];
