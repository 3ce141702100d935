import { compareText, type FaultTree, type Gate, type Model } from "@meantime/model";
import { resolveSettings } from "../../settings";
import { refuse } from "../common/refuse";
import { Gates, type Place } from "../dynamic/gates";
import { DynamicGraph, type Node } from "../dynamic/graph";
import { DynamicModule, type ModuleSettings } from "../dynamic/module";
import { outputModel } from "../dynamic/output-model";
import { Catalogue } from "../events/catalogue";
import { type Cause, causesOf } from "../events/causes";
import { withGeneratedTrees } from "../generation/generate";
import { Circuit, FALSE, type Literal, not, TRUE } from "../logic/circuit";
import { Effort } from "./effort";

/** One output of a dynamic module, given that those in `mask` have the values in `values`. */
export interface Output {
  module: DynamicModule;
  bit: number;
  mask: number;
  values: number;
}

/**
 * One of the events that all the logic rests on. They are independent, except for the outputs of dynamic modules, which
 * `modularised` makes so within each function.
 */
interface Variable extends Omit<Cause, "key"> {
  /** Its cause's, if it is one of a fault tree's own events. */
  key?: string;
  output?: Output;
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
    default:
      throw new Error(`A ${gate.type} gate is not Boolean logic.`);
  }
}

/** All of a model's fault trees as one circuit, built as far as it is asked for. */
export class Forest {
  readonly circuit = new Circuit();
  readonly variables: Variable[] = [];
  /** With the generated ones filled in. */
  readonly trees: Map<string, FaultTree>;
  readonly catalogue: Catalogue;
  /** Absent if no tree has a dynamic gate. */
  readonly dynamic?: DynamicGraph;
  private readonly gates: Gates;
  private readonly literals = new Map<string, Literal>();
  private readonly made = new Map<string, Map<Gate, Literal>>();
  private readonly modules = new Map<string, DynamicModule>();

  constructor(
    readonly model: Model,
    private readonly settings: ModuleSettings = resolveSettings(),
    readonly effort = new Effort(),
  ) {
    const trees = withGeneratedTrees(model);
    this.trees = new Map(trees.map((tree) => [tree.id, tree]));
    this.gates = new Gates(trees);
    this.catalogue = new Catalogue(model, trees);
    if (this.gates.dynamic.length > 0) this.dynamic = new DynamicGraph(this.gates, this.catalogue);
  }

  /** The variable of this key, made on first use. Keys of different kinds start with different letters. */
  variable(key: string, make: () => Variable): Literal {
    const literal = this.literals.get(key) ?? this.circuit.event(this.variables.push(make()) - 1);
    this.literals.set(key, literal);
    return literal;
  }

  moduleOf(outputs: Node[]): DynamicModule {
    const key = JSON.stringify(outputs.map((node) => node.key));
    const module =
      this.modules.get(key) ??
      new DynamicModule(outputs, this.catalogue, this.settings, (message) => this.effort.report(message));
    this.modules.set(key, module);
    return module;
  }

  /** The variable for one of the outputs of the module that has these. By default it is the only one. */
  outputLiteral(outputs: Node[], bit = 0, mask = 0, values = 0): Literal {
    const module = this.moduleOf(outputs);
    return this.variable(`m${JSON.stringify([bit, mask, values, ...outputs.map(({ key }) => key)])}`, () => ({
      id: outputs[bit].id,
      output: { module, bit, mask, values },
      eventModel: (catalogue) => outputModel(() => module.solutionIn(catalogue), bit, mask, values),
    }));
  }

  /** A tree's top, or any gate or event that it names, with some house events switched. */
  literalOf(tree: string, id?: string, houses: [string, boolean][] = []): Literal {
    const { gates } = this;
    const key = JSON.stringify(houses.toSorted(([a], [b]) => compareText(a, b)));
    const made = this.made.get(key) ?? new Map<Gate, Literal>();
    this.made.set(key, made);
    this.checkSwitchable(houses);
    const switched = new Map(houses);
    const literalAt = (place: Place): Literal => {
      const gate = gates.at(place);
      return gate ? (made.get(gate) ?? FALSE) : this.eventLiteral(place, switched);
    };
    const start = gates.placeOf(tree, id);
    for (const stack = [start]; stack.length > 0; ) {
      const place = stack[stack.length - 1];
      const gate = gates.at(place);
      const node = this.dynamic?.outputOf(place);
      if (gate && node) made.set(gate, this.outputLiteral([node]));
      if (!gate || made.has(gate)) {
        stack.pop();
        continue;
      }
      const inputs = gates.inputsOf(place.tree, gate).sort((a, b) => (a.id < b.id ? -1 : 1));
      const depth = stack.length;
      for (const input of inputs) {
        const below = gates.at(input);
        if (below && !made.has(below)) stack.push(input);
      }
      if (stack.length > depth) continue;
      const own = combine(this.circuit, gate, inputs.map(literalAt));
      made.set(gate, this.circuit.or([own, ...this.triggerLiterals(place, switched)]));
    }
    return literalAt(start);
  }

  private checkSwitchable(houses: [string, boolean][]): void {
    const [fixed] = houses.find(([house]) => this.dynamic?.houses.has(house)) ?? [];
    if (fixed !== undefined)
      refuse(
        this.catalogue.placeOf(fixed),
        `A dynamic gate depends on the house event "${fixed}", so a barrier cannot switch it.`,
        "Use it above the dynamic gates, or switch it in an option.",
      );
  }

  private eventLiteral(place: Place, houses: Map<string, boolean>): Literal {
    const { id } = place;
    const house = houses.get(id) ?? this.catalogue.event(id)?.house;
    if (house !== undefined) return house ? TRUE : FALSE;
    const node = this.dynamic?.eventNode(id);
    if (node) return this.outputLiteral([node]);
    const causes = causesOf(id, this.catalogue).map((cause) => this.variable(cause.key, () => cause));
    return this.circuit.or([...causes, ...this.triggerLiterals(place, houses)]);
  }

  /** Where order does not matter, a dependency is one more way to occur. */
  private triggerLiterals(dependent: Place, houses: Map<string, boolean>): Literal[] {
    return this.gates.triggersOf(dependent).map(({ place, chance }) => {
      const toss = chance && this.dynamic?.tossNode(chance);
      if (toss) return this.outputLiteral([toss]);
      const trigger = this.literalOf(place.tree, place.id, [...houses]);
      return chance ? this.circuit.and([trigger, this.variable(chance.key, () => chance)]) : trigger;
    });
  }
}
