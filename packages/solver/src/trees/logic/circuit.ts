/** Twice a node's number, plus one if it is negated. */
export type Literal = number;

export const TRUE: Literal = 0;
export const FALSE: Literal = 1;
export const not = (literal: Literal): Literal => literal ^ 1;

export const CONSTANT = 0;
export const EVENT = 1;
export const AND = 2;
export const VOTE = 3;
const XOR = 4;

const NONE: Literal[] = [];
const ascending = (a: number, b: number): number => a - b;

/** A sorted copy. Inputs mostly come in order, or nearly, and then insertion is far quicker than a call for each pair. */
function inOrder(inputs: readonly Literal[]): Literal[] {
  const sorted = inputs.slice();
  for (let k = 1, moves = 0; k < sorted.length; k++) {
    const input = sorted[k];
    let at = k;
    for (; at > 0 && sorted[at - 1] > input; at--) sorted[at] = sorted[at - 1];
    sorted[at] = input;
    moves += k - at;
    if (moves > 8 * sorted.length) return sorted.sort(ascending);
  }
  return sorted;
}

/** Scrambles two integers into one. */
export function mix(a: number, b: number): number {
  const x = Math.imul(a ^ (a >>> 15), 0x2c1b3c6d) + b;
  return Math.imul(x ^ (x >>> 13), 0x297a2d39) ^ (x >>> 17);
}

/**
 * An and-inverter graph with structural hashing (Kuehlmann and others, 2002): equal gates are one node, constants are folded, and OR is a negated AND.
 * A node's inputs come before it, so a loop over the nodes needs no recursion.
 */
export class Circuit {
  readonly kind: number[] = [CONSTANT];
  /** An event's number, or how many inputs a vote needs. */
  readonly value: number[] = [0];
  readonly inputs: Literal[][] = [[]];
  private readonly events: Literal[] = [];
  private readonly known = new Map<number, number>();

  get size(): number {
    return this.kind.length;
  }

  private node(kind: number, value: number, inputs: Literal[]): Literal {
    let hash = mix(kind, value);
    for (let k = 0; k < inputs.length; k++) hash = (Math.imul(hash, 0x9e3779b1) + inputs[k]) | 0;
    for (hash = mix(hash, 0) >> 2; ; hash++) {
      const node = this.known.get(hash);
      if (node === undefined) break;
      const others = this.inputs[node];
      if (this.kind[node] !== kind || this.value[node] !== value || others.length !== inputs.length) continue;
      if (others.every((input, k) => input === inputs[k])) return 2 * node;
    }
    this.known.set(hash, this.kind.length);
    return this.add(kind, value, inputs);
  }

  private add(kind: number, value: number, inputs: Literal[]): Literal {
    this.value.push(value);
    this.inputs.push(inputs);
    return 2 * (this.kind.push(kind) - 1);
  }

  event(index: number): Literal {
    this.events[index] ??= this.add(EVENT, index, NONE);
    return this.events[index];
  }

  and(inputs: readonly Literal[]): Literal {
    if (inputs.length === 1) return inputs[0];
    const sorted = inOrder(inputs);
    let kept = 0;
    let last = TRUE;
    for (let k = 0; k < sorted.length; k++) {
      const input = sorted[k];
      if (input === (last ^ 1)) return FALSE;
      if (input !== last) sorted[kept++] = input;
      last = input;
    }
    return kept < 2 ? last : this.node(AND, 0, kept < sorted.length ? sorted.slice(0, kept) : sorted);
  }

  or(inputs: readonly Literal[]): Literal {
    return not(this.and(inputs.map(not)));
  }

  atLeast(need: number, inputs: readonly Literal[]): Literal {
    const open = inputs.filter((input) => input > FALSE).sort(ascending);
    const left = need - inputs.filter((input) => input === TRUE).length;
    if (left <= 0 || left > open.length) return left <= 0 ? TRUE : FALSE;
    return left === 1 ? this.or(open) : left === open.length ? this.and(open) : this.node(VOTE, left, open);
  }

  /** Odd parity. */
  xor(inputs: readonly Literal[]): Literal {
    let flip = 0;
    const kept: Literal[] = [];
    for (const input of inputs.toSorted(ascending)) {
      const plain = input & ~1;
      flip ^= plain === TRUE ? not(input) : input & 1;
      if (plain === kept.at(-1)) kept.pop();
      else if (plain !== TRUE) kept.push(plain);
    }
    return (kept.length < 2 ? (kept[0] ?? FALSE) : this.node(XOR, 0, kept)) ^ flip;
  }

  /** A node like `node` of `other`, on new inputs. */
  like(other: Circuit, node: number, inputs: Literal[]): Literal {
    const kind = other.kind[node];
    if (kind === EVENT) return this.event(other.value[node]);
    if (kind === VOTE) return this.atLeast(other.value[node], inputs);
    return kind === XOR ? this.xor(inputs) : this.and(inputs);
  }
}

/** One Boolean function. */
export interface Logic {
  circuit: Circuit;
  root: Literal;
}

/** How often each node is an input below the root; 1 for the root, and 0 for nodes that it does not reach. */
export function useCounts({ circuit, root }: Logic): Int32Array {
  const uses = new Int32Array((root >> 1) + 1);
  uses[root >> 1] = 1;
  for (let node = root >> 1; node > 0; node--) {
    const inputs = circuit.inputs[node];
    for (let k = 0; k < inputs.length && uses[node] > 0; k++) uses[inputs[k] >> 1]++;
  }
  return uses;
}

/** The nodes under `start`, each after its inputs, which `inputsOf` gives in the order to follow them. */
export function depthFirst(start: number, inputsOf: (node: number) => readonly Literal[]): number[] {
  const order: number[] = [];
  const seen = new Set([start]);
  const nodes = [start];
  const lists = [inputsOf(start)];
  const positions = [0];
  for (let depth = 0; depth >= 0; ) {
    if (positions[depth] === lists[depth].length) {
      order.push(nodes[depth--]);
      continue;
    }
    const node = lists[depth][positions[depth]++] >> 1;
    if (seen.has(node)) continue;
    seen.add(node);
    nodes[++depth] = node;
    lists[depth] = inputsOf(node);
    positions[depth] = 0;
  }
  return order;
}

/** The events that the function names, in ascending order. */
export function eventsIn(logic: Logic): number[] {
  const { kind, value, inputs } = logic.circuit;
  return depthFirst(logic.root >> 1, (node) => inputs[node])
    .filter((node) => kind[node] === EVENT)
    .map((node) => value[node])
    .sort(ascending);
}

/** True if no event is negated, so that no failure can mend the whole. */
export function isCoherent({ circuit, root }: Logic): boolean {
  const reached = new Uint8Array((root | 1) + 1);
  reached[root] = 1;
  for (let literal = root; literal > FALSE; literal--) {
    if (!reached[literal]) continue;
    const kind = circuit.kind[literal >> 1];
    if (kind === XOR || (kind === EVENT && literal & 1)) return false;
    for (const input of circuit.inputs[literal >> 1]) reached[input ^ (literal & 1)] = 1;
  }
  return true;
}

/** The function with one event fixed at TRUE or FALSE, in the same circuit. */
export function given(logic: Logic, event: number, state: Literal): Literal {
  return substituted(logic, new Map([[event, state]]));
}

/** The function with other functions in the places of some events, in the same circuit. */
export function substituted(logic: Logic, replacements: Map<number, Literal>): Literal {
  const { circuit, root } = logic;
  const uses = useCounts(logic);
  const copies = new Int32Array(uses.length);
  for (let node = 1; node < uses.length; node++) {
    if (uses[node] === 0) continue;
    const inputs = circuit.inputs[node].map((input) => copies[input >> 1] ^ (input & 1));
    const replacement = circuit.kind[node] === EVENT ? replacements.get(circuit.value[node]) : undefined;
    copies[node] = replacement ?? circuit.like(circuit, node, inputs);
  }
  return copies[root >> 1] ^ (root & 1);
}
