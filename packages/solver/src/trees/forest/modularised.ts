import { refuse } from "../common/refuse";
import { byKey, type Cluster, loneNode, type Node, voteOn } from "../dynamic/graph";
import { AND, EVENT, eventsIn, type Literal, type Logic, not, substituted, useCounts, VOTE } from "../logic/circuit";
import { coalesce } from "../logic/simplify";
import type { Forest } from "./forest";

/** A module with k outputs is 2^k − 1 variables. Past the first number it takes in the logic around it, if it can. */
const FEW_OUTPUTS = 4;
const MOST_OUTPUTS = 8;
const MOST_ROUNDS = 30;

/** A function of one module's nodes alone: one of them has occurred, or if `negated` has not. */
interface Signal {
  group: Cluster;
  node: Node;
  negated: boolean;
}

/** What the logic above sees of the dynamic modules. */
export interface Modularised {
  /** On independent variables. */
  root: Literal;
  /** The same function with one variable for each output, although those of one module depend on each other. */
  outline: Literal;
  /** For each such variable, all of its module's outputs and its own place among them. */
  outputs: Map<number, { among: Node[]; bit: number }>;
}

/** One attempt to draw the border between the modules and the logic above them, as high as it can be. */
class Border {
  readonly root: Literal;
  /** Each module's outputs, by their variables. */
  readonly outputs = new Map<Cluster, Map<number, Node>>();
  /** The gates above that read each module's outputs. */
  readonly readers = new Map<Cluster, Set<number>>();
  private readonly signals: (Signal | undefined)[] = [];
  private readonly copies: Literal[] = [0];

  constructor(
    private readonly forest: Forest,
    private readonly logic: Logic,
    signalOf: (event: number) => Signal | undefined,
  ) {
    const { circuit, root } = logic;
    const uses = useCounts(logic);
    for (let node = 1; node < uses.length; node++) {
      if (uses[node] === 0) continue;
      if (circuit.kind[node] !== EVENT) this.addGate(node);
      else {
        this.signals[node] = signalOf(circuit.value[node]);
        this.copies[node] = forest.circuit.event(circuit.value[node]);
      }
    }
    this.root = this.copyOf(root, root >> 1);
  }

  private signalAt(literal: Literal): Signal | undefined {
    const signal = this.signals[literal >> 1];
    return signal && literal & 1 ? { ...signal, negated: !signal.negated } : signal;
  }

  private copyOf(literal: Literal, reader: number): Literal {
    const signal = this.signalAt(literal);
    return signal ? this.exposed(signal, reader) : this.copies[literal >> 1] ^ (literal & 1);
  }

  private exposed({ group, node, negated }: Signal, reader: number): Literal {
    const literal = this.forest.outputLiteral([node]);
    const known = this.outputs.get(group) ?? new Map<number, Node>();
    this.outputs.set(group, known.set(this.forest.circuit.value[literal >> 1], node));
    this.readers.set(group, (this.readers.get(group) ?? new Set<number>()).add(reader));
    return negated ? not(literal) : literal;
  }

  private addGate(node: number): void {
    const { circuit } = this.logic;
    const inputs = circuit.inputs[node];
    const kind = circuit.kind[node];
    const alike: Signal[][] = [];
    const others: Literal[] = [];
    for (const input of inputs) {
      const signal = this.signalAt(input);
      const among = alike.find(([{ group, negated }]) => group === signal?.group && negated === signal.negated);
      if (!signal) others.push(input);
      else if (among) among.push(signal);
      else alike.push([signal]);
    }
    // At least k of n have not occurred unless at least n − k + 1 have.
    const vote = (signals: Signal[], need: number): Signal => ({
      ...signals[0],
      node: voteOn(
        signals[0].negated ? signals.length - need + 1 : need,
        signals.map((signal) => signal.node),
      ),
    });
    if (alike.length === 1 && others.length === 0 && (kind === AND || kind === VOTE))
      this.signals[node] = vote(alike[0], kind === AND ? inputs.length : circuit.value[node]);
    else if (kind === AND)
      this.copies[node] = this.forest.circuit.and([
        ...alike.map((signals) => this.exposed(vote(signals, signals.length), node)),
        ...others.map((input) => this.copyOf(input, node)),
      ]);
    else
      this.copies[node] = this.forest.circuit.like(
        circuit,
        node,
        inputs.map((input) => this.copyOf(input, node)),
      );
  }
}

/** Which module each variable belongs to. Modules can be joined, and can take in static events that stay failed. */
class Membership {
  private readonly joined = new Map<Cluster, Cluster>();
  private readonly takenIn = new Map<number, Node>();

  constructor(private readonly forest: Forest) {}

  signalOf = (event: number): Signal | undefined => {
    const node = this.forest.variables[event].output?.module.outputs[0] ?? this.takenIn.get(event);
    let group = node?.cluster;
    while (group && this.joined.has(group)) group = this.joined.get(group);
    return node && group && { group, node, negated: false };
  };

  /** Takes all of `events` into a module, unless one is repaired. Tells whether that changed anything. */
  absorb(group: Cluster, events: number[]): boolean {
    const { variables, catalogue } = this.forest;
    const outside = events.filter((event) => this.signalOf(event)?.group !== group);
    const nodes = new Map<number, Node>();
    if (this.joined.has(group)) return false;
    for (const event of outside.filter((one) => !this.signalOf(one))) {
      const { key, ...cause } = variables[event];
      const { shape, life } = cause.eventModel(catalogue);
      if (key === undefined || (shape && !life)) return false;
      nodes.set(event, loneNode({ key, ...cause }, life !== undefined));
    }
    for (const [event, node] of nodes) this.takenIn.set(event, node);
    for (const event of outside) {
      const own = this.signalOf(event)?.group;
      if (own && own !== group) this.joined.set(own, group);
    }
    return outside.length > 0;
  }
}

/** Chain rule: the first output is a variable, the second one of two that are conditional on the first, and so on. */
function jointOutput(forest: Forest, outputs: Node[], bit: number, known = 0, values = 0): Literal {
  const { circuit } = forest;
  const next = forest.outputLiteral(outputs, known, (1 << known) - 1, values);
  if (known === bit) return next;
  return circuit.or([
    circuit.and([next, jointOutput(forest, outputs, bit, known + 1, values | (1 << known))]),
    circuit.and([not(next), jointOutput(forest, outputs, bit, known + 1, values)]),
  ]);
}

/**
 * Splits a function into dynamic modules and the static logic above them (Gulati and Dugan, 1997). Gates that read only
 * one module join it. Where the logic still reads several outputs of one, their joint distribution is written as
 * independent variables, so that a decision diagram stays exact. `at` is the place to blame.
 */
export function modularised(forest: Forest, root: Literal, at: string[]): Modularised {
  const { circuit, variables } = forest;
  const outputs: Modularised["outputs"] = new Map();
  if (!forest.dynamic || !eventsIn({ circuit, root }).some((event) => variables[event].output))
    return { root, outline: root, outputs };
  const logic = coalesce({ circuit, root });
  const membership = new Membership(forest);
  let border = new Border(forest, logic, membership.signalOf);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { readers } = border;
    const grew = [...border.outputs].map(([group, { size }]) => {
      if (size <= FEW_OUTPUTS) return false;
      const under = [...(readers.get(group) ?? [])].map((node) => eventsIn({ circuit: logic.circuit, root: 2 * node }));
      const least = Math.min(...under.map(({ length }) => length));
      return under.map((events) => events.length <= 2 * least && membership.absorb(group, events)).includes(true);
    });
    if (!grew.includes(true)) break;
    border = new Border(forest, logic, membership.signalOf);
  }
  const joint = new Map<number, Literal>();
  for (const own of border.outputs.values()) {
    if (own.size > MOST_OUTPUTS)
      refuse(
        at,
        `${own.size} gates that depend on each other are mixed with repaired, tested or negated events. The limit is ${MOST_OUTPUTS}.`,
        "Gather the gates that share spares or triggers under one gate, apart from the other events.",
      );
    const among = [...own.values()].sort(byKey);
    for (const [event, node] of own) {
      outputs.set(event, { among, bit: among.indexOf(node) });
      joint.set(event, jointOutput(forest, among, among.indexOf(node)));
    }
  }
  return { root: substituted({ circuit, root: border.root }, joint), outline: border.root, outputs };
}
