import { compareText, type Gate } from "@meantime/model";
import { refuse } from "../common/refuse";
import type { Catalogue } from "../events/catalogue";
import { type Cause, causesOf } from "../events/causes";
import type { Gates, Place, Trigger } from "./gates";

const MOST_NODES = 20_000;
const DEEPEST = 1000;

/** An AND and an OR are votes. A "chance" is a toss, made when its input occurs, or at time 0 if it has none. */
export type Kind = "event" | "chance" | "vote" | "priorityAnd" | "priorityOr" | "spare";

/** An event or a gate whose behaviour depends on the order of events. */
export interface Node {
  key: string;
  id: string;
  kind: Kind;
  inputs: Node[];
  /** For a vote. */
  min: number;
  /** For an event or a chance: how likely it is by itself. */
  cause?: Cause;
  /** For an event: what else brings it about. */
  triggers: Node[];
  /** It waits under a spare gate until it is called on. */
  dormant: boolean;
  /** Absent for a vote that only combines others' results. */
  cluster?: Cluster;
}

export interface Restriction<Input> {
  type: "sequence" | "exclusive";
  inputs: Input[];
}

/** Nodes that act on each other, and on no others. */
export interface Cluster {
  nodes: Node[];
  restrictions: Restriction<Node>[];
}

export function byKey(a: Node, b: Node): number {
  return compareText(a.key, b.key);
}

function newNode(key: string, id: string, kind: Kind): Node {
  return { key, id, kind, inputs: [], min: 0, triggers: [], dormant: false };
}

/** A vote on other nodes that no tree draws as such. */
export function voteOn(min: number, inputs: Node[]): Node {
  if (inputs.length === 1) return inputs[0];
  const sorted = inputs.toSorted(byKey);
  return { ...newNode(`${min} of (${sorted.map(({ key }) => key).join()})`, "", "vote"), min, inputs: sorted };
}

/** A cause that no dynamic gate touches, as a cluster of its own, so that a module can take it in. */
export function loneNode(cause: Cause, timed: boolean): Node {
  const node: Node = { ...newNode(cause.key, cause.id, timed ? "event" : "chance"), cause };
  node.cluster = { nodes: [node], restrictions: [] };
  return node;
}

/**
 * The part of a model's trees that Boolean logic cannot cover: all that lies under priority, spare, sequence and
 * exclusive gates, with whatever triggers it. A dependency outside that part is a plain OR, unless it is in a loop.
 */
export class DynamicGraph {
  private readonly nodes = new Map<string, Node>();
  private readonly restrictions: Restriction<Node>[] = [];
  /** The ids of the house events that it reads. */
  readonly houses = new Set<string>();
  private depth = 0;

  constructor(
    private readonly gates: Gates,
    private readonly catalogue: Catalogue,
  ) {
    for (const { tree, gate } of gates.dynamic) {
      const inputs = gates.inputsOf(tree, gate);
      if (gate.type === "sequence" || gate.type === "exclusive")
        this.restrictions.push({ type: gate.type, inputs: inputs.map((input) => this.nodeOf(input)) });
      else if (gate.type === "dependency") this.addLoops(inputs);
      else this.nodeOf({ tree, id: gate.id });
    }
    this.markDormant();
    this.findClusters();
  }

  private gateNode({ tree, id }: Place): Node | undefined {
    return this.nodes.get(`g${JSON.stringify([tree, id])}`);
  }

  eventNode(id: string): Node | undefined {
    return this.nodes.get(`e${id}`);
  }

  /** For a gate that is more than the logic of its inputs. */
  outputOf(place: Place): Node | undefined {
    const node = this.gateNode(place);
    return node?.kind !== "vote" || this.gates.triggersOf(place).length > 0 ? node : undefined;
  }

  /** It occurs once its dependency's trigger has, and the toss has come out for it. */
  tossNode({ key }: Cause): Node | undefined {
    return this.nodes.get(`x${key}`);
  }

  private addLoops([trigger, ...dependents]: Place[]): void {
    const { gates } = this;
    const causes = gates.reached(trigger, (place, gate) => [
      ...(gate ? gates.inputsOf(place.tree, gate) : []),
      ...gates.triggersOf(place).map((one) => one.place),
    ]);
    for (const dependent of dependents) if (causes.has(gates.meaningOf(dependent))) this.nodeOf(dependent);
  }

  /** A node is entered before it is filled in, since a trigger may lead back to it. */
  private made(key: string, id: string, kind: Kind, fill: (node: Node) => void): Node {
    const known = this.nodes.get(key);
    if (known) return known;
    const node = newNode(key, id, kind);
    this.nodes.set(key, node);
    if (this.nodes.size > MOST_NODES || ++this.depth > DEEPEST)
      refuse(
        ["faultTrees", this.gates.dynamic[0].tree],
        `The limit for what lies under dynamic gates is ${MOST_NODES} gates and events, in ${DEEPEST} levels.`,
        "Put dynamic gates only over the parts whose order matters.",
      );
    fill(node);
    this.depth--;
    return node;
  }

  private nodeOf(place: Place): Node {
    const gate = this.gates.at(place);
    if (gate?.type === "transfer") return this.nodeOf(this.gates.placeOf(gate.faultTree, gate.gate));
    return gate ? this.addGate(place.tree, gate) : this.addEvent(place.id);
  }

  private addGate(tree: string, gate: Gate): Node {
    const { id, type } = gate;
    const isVote = type === "and" || type === "or" || type === "atLeast";
    if (!isVote && type !== "priorityAnd" && type !== "priorityOr" && type !== "spare")
      return refuse(
        ["faultTrees", tree, "gates", id],
        `The ${type} gate "${id}" lies under a dynamic gate, where what has occurred must stay so.`,
        'Move it above the dynamic gates. For "before the other", use a priority-OR gate.',
      );
    const key = `g${JSON.stringify([tree, id])}`;
    const triggers = this.gates.triggersOf({ tree, id });
    const addOwn = (ownKey: string): Node =>
      this.made(ownKey, id, isVote ? "vote" : type, (node) => {
        const inputs = this.gates.inputsOf(tree, gate).map((input) => this.nodeOf(input));
        node.inputs = isVote ? inputs.sort(byKey) : inputs;
        node.min = gate.type === "atLeast" ? gate.min : type === "and" ? inputs.length : 1;
      });
    if (triggers.length === 0) return addOwn(key);
    // A gate that a dependency brings about occurs by its inputs, or by an event that only the triggers cause.
    return this.made(key, id, "vote", (node) => {
      const struck = this.made(`t${key}`, id, "event", (event) => {
        event.triggers = [...new Set(triggers.map((trigger) => this.addTrigger(trigger)))].sort(byKey);
      });
      node.inputs = [addOwn(`o${key}`), struck];
      node.min = 1;
    });
  }

  private addEvent(id: string): Node {
    const { catalogue } = this;
    const house = catalogue.event(id)?.house;
    if (house !== undefined) {
      this.houses.add(id);
      return this.made(`h${id}`, id, "vote", (node) => {
        node.min = house ? 0 : 1;
      });
    }
    return this.made(`e${id}`, id, "event", (node) => {
      const timed = this.isTimed(id);
      for (const cause of causesOf(id, catalogue)) {
        if (timed && !cause.commonCause) node.cause = cause;
        else node.triggers.push(this.addCause(cause, timed ? "event" : "chance"));
      }
      for (const trigger of this.gates.triggersOf({ tree: "", id })) node.triggers.push(this.addTrigger(trigger));
      node.triggers = [...new Set(node.triggers)].sort(byKey);
      for (const member of catalogue.groupOf(id)?.members ?? []) this.addEvent(member);
    });
  }

  private isTimed(id: string): boolean {
    const { life, shape, at } = this.catalogue.eventModel(id);
    const lacksProbability = !shape && Number.isNaN(at(0).probability);
    if (life || !(shape || lacksProbability)) return life !== undefined;
    return refuse(
      this.catalogue.placeOf(id),
      `A dynamic gate depends on "${id}", so it needs a probability, a rate or a life, and cannot be repaired or tested.`,
      "Keep repaired and tested events beside the dynamic gates, or model this part as a Markov chain.",
    );
  }

  private addCause(cause: Cause, kind: Kind, input?: Place): Node {
    return this.made(`x${cause.key}`, cause.id, kind, (node) => {
      node.cause = cause;
      node.inputs = input ? [this.nodeOf(input)] : [];
    });
  }

  private addTrigger({ place, chance }: Trigger): Node {
    return chance ? this.addCause(chance, "chance", place) : this.nodeOf(place);
  }

  /** What lies under a spare gate waits, unless the top of that gate's tree also needs it by another way. */
  private markDormant(): void {
    const { gates } = this;
    const waiting = new Set([...this.nodes.values()].flatMap(({ kind, inputs }) => (kind === "spare" ? inputs : [])));
    for (const node of waiting) {
      node.dormant = true;
      for (const input of node.inputs) waiting.add(input);
    }
    for (const tree of new Set(gates.dynamic.flatMap(({ tree, gate }) => (gate.type === "spare" ? tree : [])))) {
      gates.reached(gates.placeOf(tree), (place, gate) => {
        const node = gate ? this.gateNode(place) : this.eventNode(place.id);
        for (const one of [node, this.nodes.get(`o${node?.key}`)]) if (one) one.dormant = false;
        return gate && gate.type !== "spare" ? gates.inputsOf(place.tree, gate) : [];
      });
    }
  }

  private findClusters(): void {
    const neighbours = new Map([...this.nodes.values()].map((node): [Node, Node[]] => [node, []]));
    const join = (one: Node, others: Node[]): void => {
      for (const other of others) {
        neighbours.get(one)?.push(other);
        neighbours.get(other)?.push(one);
      }
    };
    for (const node of this.nodes.values()) join(node, [...node.inputs, ...node.triggers]);
    for (const { inputs } of this.restrictions) join(inputs[0], inputs);
    for (const start of this.nodes.values()) {
      if (start.cluster) continue;
      const reached = new Set([start]);
      for (const node of reached) for (const next of neighbours.get(node) ?? []) reached.add(next);
      const cluster: Cluster = { nodes: [...reached].sort(byKey), restrictions: [] };
      for (const node of reached) node.cluster = cluster;
    }
    for (const restriction of this.restrictions) restriction.inputs[0].cluster?.restrictions.push(restriction);
  }
}
