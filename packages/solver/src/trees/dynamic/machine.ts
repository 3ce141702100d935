import { sortedSet } from "../../math/sorted";
import type { Catalogue } from "../events/catalogue";
import type { Life } from "../events/life";
import { byKey, type Cluster, type Kind, type Node, type Restriction } from "./graph";

/** A node with its numbers, and with what the rules look up often. Elements name each other by position. */
export interface Element {
  node: Node;
  kind: Kind;
  inputs: number[];
  min: number;
  triggers: number[];
  /** For an event that can occur by itself. */
  life?: Life;
  dormantAgeing: number;
  /** For a chance. */
  probability: number;
  /** For an event that is made to occur as soon as it can. */
  forced: boolean;
  /** The gates above it, the lowest first. */
  ancestors: number[];
  /** The spare gates that have it as an input. */
  claimants: number[];
  /** The restrictions on it or on a gate above it, with the position there of the one that is restricted. */
  restrictions: (Restriction<number> & { position: number })[];
  /** For a spare gate: another may need the same spare at the same instant. */
  races: boolean;
  /** Elements with different numbers here can act at one instant in either order, with the same outcome. */
  contest: number;
}

/** A dynamic module, ready to be stepped through. Each element comes after its inputs. */
export interface Machine {
  elements: Element[];
  restrictions: Restriction<number>[];
  /** The elements whose occurrence is asked for. */
  outputs: number[];
  /** Those that may have to act at the instant of another's failure, in the order in which they go first. */
  instant: number[];
}

/** A question about one event or chance: what if it could not happen by itself, or happened at the start? */
export interface Intervention {
  element: number;
  happens: boolean;
}

/** The outputs' nodes and all of their clusters, each after its inputs. */
function nodesFor(outputs: Node[]): { nodes: Node[]; clusters: Set<Cluster> } {
  const order = new Map<string, Node>();
  const clusters = new Set<Cluster>();
  const visit = (node: Node): void => {
    if (order.has(node.key)) return;
    node.inputs.forEach(visit);
    order.set(node.key, node);
    if (node.cluster) clusters.add(node.cluster);
  };
  outputs.forEach(visit);
  for (const { nodes } of clusters) nodes.toSorted(byKey).forEach(visit);
  return { nodes: [...order.values()], clusters };
}

function elementOf(node: Node, place: (node: Node) => number, catalogue: Catalogue): Element {
  const { kind, cause } = node;
  const model = cause?.eventModel(catalogue);
  const waits = node.dormant && cause && !cause.commonCause;
  return {
    node,
    kind,
    inputs: node.inputs.map(place),
    min: node.min,
    triggers: node.triggers.map(place),
    life: kind === "event" && model?.life?.rate !== 0 ? model?.life : undefined,
    dormantAgeing: (waits ? catalogue.event(node.id)?.dormantAgeing : undefined) ?? 1,
    probability: (kind === "chance" ? model?.at(0).probability : undefined) ?? 0,
    forced: false,
    ancestors: [],
    claimants: [],
    restrictions: [],
    races: false,
    contest: 0,
  };
}

function linkUpward(elements: Element[], restrictions: Restriction<number>[]): void {
  const parents = elements.map((): number[] => []);
  elements.forEach(({ kind, inputs }, gate) => {
    if (kind !== "chance") for (const input of inputs) parents[input].push(gate);
  });
  for (let index = elements.length - 1; index >= 0; index--) {
    const element = elements[index];
    element.ancestors = sortedSet(parents[index].flatMap((gate) => [gate, ...elements[gate].ancestors]));
    element.claimants = parents[index].filter((gate) => elements[gate].kind === "spare");
    element.restrictions = restrictions.flatMap((restriction) =>
      restriction.inputs.flatMap((input, position) =>
        input === index || element.ancestors.includes(input) ? { ...restriction, position } : [],
      ),
    );
  }
}

/** The other spare gates that share an input with a spare gate. */
function rivalsOf(elements: Element[], gate: number): number[] {
  const { kind, inputs } = elements[gate];
  return kind === "spare" ? inputs.flatMap((input) => elements[input].claimants).filter((one) => one !== gate) : [];
}

/** Two rivals race if one failure can take the units of both. A spare that they share is in only one's use. */
function markRaces(elements: Element[]): void {
  const rivals = elements.map((_, index) => new Set(rivalsOf(elements, index)));
  elements.forEach(({ ancestors }, index) => {
    const users = [index, ...ancestors].flatMap((unit) => elements[unit].claimants.map((gate) => ({ unit, gate })));
    const isPrimary = ({ unit, gate }: (typeof users)[number]): boolean => elements[gate].inputs[0] === unit;
    for (const one of users) {
      elements[one.gate].races ||= users.some(
        (other) =>
          rivals[one.gate].has(other.gate) && (one.unit !== other.unit || (isPrimary(one) && isPrimary(other))),
      );
    }
  });
}

/** Joins the elements that meet at a gate which minds their order, directly or by setting each other off. */
function markContests(elements: Element[], restrictions: Restriction<number>[]): void {
  const leaders = elements.map((_, index) => index);
  const leaderOf = (index: number): number => {
    let leader = index;
    while (leaders[leader] !== leader) leader = leaders[leader] = leaders[leaders[leader]];
    return leader;
  };
  const join = (one: number, others: number[]): void => {
    for (const other of others) leaders[leaderOf(other)] = leaderOf(one);
  };
  const rivals = elements.map((_, index) => rivalsOf(elements, index));
  const mindsOrder = (gate: number): boolean =>
    elements[gate].kind === "priorityAnd" || elements[gate].kind === "priorityOr" || rivals[gate].length > 0;
  const dependents = elements.map((): number[] => []);
  elements.forEach(({ triggers }, event) => {
    for (const trigger of triggers)
      dependents[elements[trigger].kind === "chance" ? (elements[trigger].inputs[0] ?? trigger) : trigger].push(event);
  });
  for (const { inputs } of restrictions) join(inputs[0], inputs);
  elements.forEach((element, index) => {
    join(index, [...element.ancestors.filter(mindsOrder), ...rivals[index]]);
    for (const { inputs } of element.restrictions) join(index, inputs);
    if (element.triggers.length > 0) for (const one of [index, ...element.ancestors]) join(index, dependents[one]);
  });
  elements.forEach((element, index) => {
    element.contest = leaderOf(index);
  });
}

/** A forced event comes first, then tosses, then claims on spares, then the failures that others bring about. */
function instantOf(elements: Element[]): number[] {
  const where = (holds: (element: Element) => boolean): number[] =>
    elements.flatMap((element, index) => (holds(element) ? index : []));
  return [
    ...where(({ forced }) => forced),
    ...where(({ kind }) => kind === "chance"),
    ...where(({ races }) => races),
    ...where(({ triggers }) => triggers.length > 0),
  ];
}

export function machineFor(outputs: Node[], catalogue: Catalogue): Machine {
  const { nodes, clusters } = nodesFor(outputs);
  const places = new Map(nodes.map(({ key }, index) => [key, index]));
  const place = ({ key }: Node): number => places.get(key) ?? 0;
  const elements = nodes.map((node) => elementOf(node, place, catalogue));
  const restrictions = [...clusters].flatMap((cluster) =>
    cluster.restrictions.map(({ type, inputs }) => ({ type, inputs: inputs.map(place) })),
  );
  linkUpward(elements, restrictions);
  markRaces(elements);
  markContests(elements, restrictions);
  return { elements, restrictions, outputs: outputs.map(place), instant: instantOf(elements) };
}

export function intervened(machine: Machine, { element, happens }: Intervention): Machine {
  const before = machine.elements[element];
  const change = before.kind === "chance" ? { probability: Number(happens) } : { life: undefined, forced: happens };
  const elements = machine.elements.with(element, { ...before, ...change });
  return { ...machine, elements, instant: instantOf(elements) };
}
