import { type FaultTree, type Gate, isDynamicGate } from "@meantime/model";
import type { Catalogue } from "../events/catalogue";
import type { Cause } from "../events/causes";
import { fixedProbability } from "../events/event-model";

/** A gate or an event, as a tree names it. */
export interface Place {
  tree: string;
  id: string;
}

/** A dependency, as what it brings about sees it. */
export interface Trigger {
  place: Place;
  /** The toss that decides whether it acts, if it may not. */
  chance?: Cause;
}

const NONE: Trigger[] = [];

function triggerOf(tree: string, { id, inputs, probability }: Gate & { type: "dependency" }): Trigger {
  const place = { tree, id: inputs[0] };
  if (probability === undefined) return { place };
  const eventModel = ({ trees }: Catalogue): ReturnType<Cause["eventModel"]> => {
    const varied = trees.find((one) => one.id === tree)?.gates.find((one) => one.id === id);
    return fixedProbability((varied?.type === "dependency" ? varied.probability : undefined) ?? probability);
  };
  return { place, chance: { key: `d${JSON.stringify([tree, id])}`, id, eventModel } };
}

/** The gates of all of a model's trees. A dependency acts on its events in every tree that names them. */
export class Gates {
  readonly dynamic: { tree: string; gate: Exclude<Gate, { type: "transfer" }> }[] = [];
  private readonly byTree: Map<string, { top: string; gates: Map<string, Gate> }>;
  private readonly triggers = new Map<Gate | string, Trigger[]>();

  constructor(trees: FaultTree[]) {
    this.byTree = new Map(
      trees.map(({ id, top = "", gates }) => [id, { top, gates: new Map(gates.map((gate) => [gate.id, gate])) }]),
    );
    for (const { id: tree, gates } of trees) {
      for (const gate of gates) {
        if (gate.type !== "transfer" && isDynamicGate(gate.type)) this.dynamic.push({ tree, gate });
        if (gate.type !== "dependency") continue;
        const trigger = triggerOf(tree, gate);
        for (const dependent of this.inputsOf(tree, gate).slice(1))
          this.triggers.set(this.meaningOf(dependent), [...this.triggersOf(dependent), trigger]);
      }
    }
  }

  /** A tree's top, or what it names by `id`. */
  placeOf(tree: string, id?: string): Place {
    return { tree, id: id ?? this.byTree.get(tree)?.top ?? "" };
  }

  /** Nothing if the place is an event. */
  at({ tree, id }: Place): Gate | undefined {
    return this.byTree.get(tree)?.gates.get(id);
  }

  inputsOf(tree: string, gate: Gate): Place[] {
    return gate.type === "transfer"
      ? [this.placeOf(gate.faultTree, gate.gate)]
      : gate.inputs.map((id) => ({ tree, id }));
  }

  /** The gate, or else the event's id, which is the same in every tree. */
  meaningOf(place: Place): Gate | string {
    return this.at(place) ?? place.id;
  }

  triggersOf(place: Place): Trigger[] {
    return this.triggers.size === 0 ? NONE : (this.triggers.get(this.meaningOf(place)) ?? NONE);
  }

  /** The gates and events on the way from `start`. `next` gives the places to go on to from each. */
  reached(start: Place, next: (place: Place, gate: Gate | undefined) => Place[]): Set<Gate | string> {
    const seen = new Set<Gate | string>();
    for (const stack = [start]; stack.length > 0; ) {
      const place = stack.pop() ?? start;
      if (seen.has(this.meaningOf(place))) continue;
      seen.add(this.meaningOf(place));
      for (const below of next(place, this.at(place))) stack.push(below);
    }
    return seen;
  }
}
