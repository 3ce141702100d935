import { compareText, type FaultTree, type Gate, type Model } from "@meantime/model";
import { Catalogue } from "../events/catalogue";
import { setsHolding, shareOf, shareOfSet } from "../events/common-cause";
import type { EventModel } from "../events/event-model";
import { withGeneratedTrees } from "../generation/generate";
import { Circuit, FALSE, type Literal, not, TRUE } from "../logic/circuit";

/** One of the independent events that all the logic rests on. */
export interface Variable {
  id: string;
  /** For a common cause, its group and the events that it brings about. */
  commonCause?: { group: string; members: string[] };
  /** Takes the catalogue, so that it can be asked again with other values of the parameters. */
  eventModel(catalogue: Catalogue): EventModel;
}

/** A gate or an event, as a tree names it. */
interface Place {
  tree: string;
  id: string;
}

function combine(circuit: Circuit, gate: Gate, inputs: Literal[]): Literal {
  switch (gate.type) {
    case "and":
    case "transfer":
      return circuit.and(inputs);
    case "or":
      return circuit.or(inputs);
    case "nand":
    case "not":
      return not(circuit.and(inputs));
    case "nor":
      return not(circuit.or(inputs));
    case "xor":
      return circuit.xor(inputs);
    case "atLeast":
      return circuit.atLeast(gate.min, inputs);
  }
}

/** All of a model's fault trees as one circuit, built as far as it is asked for. */
export class Forest {
  readonly circuit = new Circuit();
  readonly variables: Variable[] = [];
  /** With the generated ones filled in. */
  readonly trees: Map<string, FaultTree>;
  readonly catalogue: Catalogue;
  private readonly gates: Map<string, Map<string, Gate>>;
  private readonly literals = new Map<string, Literal>();
  private readonly made = new Map<string, Map<Gate, Literal>>();

  constructor(readonly model: Model) {
    const trees = withGeneratedTrees(model);
    this.trees = new Map(trees.map((tree) => [tree.id, tree]));
    this.gates = new Map(trees.map(({ id, gates }) => [id, new Map(gates.map((gate) => [gate.id, gate]))]));
    this.catalogue = new Catalogue(model, trees);
  }

  /** The variable of this key, made on first use. Keys of different kinds start with different letters. */
  variable(key: string, make: () => Variable): Literal {
    const literal = this.literals.get(key) ?? this.circuit.event(this.variables.push(make()) - 1);
    this.literals.set(key, literal);
    return literal;
  }

  /** A tree's top, or any gate or event that it names, with some house events switched. */
  literalOf(tree: string, id?: string, houses: [string, boolean][] = []): Literal {
    const key = JSON.stringify(houses.toSorted(([a], [b]) => compareText(a, b)));
    const made = this.made.get(key) ?? new Map<Gate, Literal>();
    this.made.set(key, made);
    const switched = new Map(houses);
    const gateAt = (place: Place): Gate | undefined => this.gates.get(place.tree)?.get(place.id);
    const literalAt = (place: Place): Literal => {
      const gate = gateAt(place);
      return gate ? (made.get(gate) ?? FALSE) : this.eventLiteral(place.id, switched);
    };
    const start = this.placeOf(tree, id);
    for (const stack = [start]; stack.length > 0; ) {
      const place = stack[stack.length - 1];
      const gate = gateAt(place);
      if (!gate || made.has(gate)) {
        stack.pop();
        continue;
      }
      const inputs =
        gate.type === "transfer"
          ? [this.placeOf(gate.faultTree, gate.gate)]
          : gate.inputs.toSorted().map((input) => ({ tree: place.tree, id: input }));
      const depth = stack.length;
      for (const input of inputs) {
        const below = gateAt(input);
        if (below && !made.has(below)) stack.push(input);
      }
      if (stack.length === depth) made.set(gate, combine(this.circuit, gate, inputs.map(literalAt)));
    }
    return literalAt(start);
  }

  private placeOf(tree: string, id?: string): Place {
    return { tree, id: id ?? this.trees.get(tree)?.top ?? "" };
  }

  private eventLiteral(id: string, houses: Map<string, boolean>): Literal {
    const house = houses.get(id) ?? this.catalogue.event(id)?.house;
    if (house !== undefined) return house ? TRUE : FALSE;
    const group = this.catalogue.groupOf(id);
    if (!group) return this.variable(`e${id}`, () => ({ id, eventModel: (catalogue) => catalogue.eventModel(id) }));
    const causes = setsHolding(group, id).map((members) =>
      this.variable(`c${JSON.stringify(members)}`, () => ({
        ...(members.length === 1
          ? { id }
          : { id: `${group.id}[${members.join(", ")}]`, commonCause: { group: group.id, members } }),
        eventModel(catalogue) {
          const varied = catalogue.groupOf(id) ?? group;
          return shareOf(catalogue.groupModel(varied), shareOfSet(varied, members.length));
        },
      })),
    );
    return this.circuit.or(causes);
  }
}
