import type { JsonObject } from "@meantime/model";
import { freeId } from "@meantime/model";
import { type Definition, type Definitions, heading } from "./definitions";
import { readEvent } from "./read-events";
import type { Values } from "./values";
import { attribute, booleanOf, type Element, misplaced, onlyChild } from "./xml";

const GATE_TYPES = ["and", "or", "not", "nand", "nor", "xor", "atleast"];
const REFERENCES = ["event", "gate", "basic-event", "house-event"];

type Tree = { id: string; top: string; gates: JsonObject[]; events: JsonObject[] };

/** Makes a fault tree of each top gate. A gate that several tops use is in the first, and a transfer in the others. */
export class FaultTrees {
  readonly trees = new Map<string, Tree>();
  /** The tree that holds each gate and event. */
  private readonly homes = new Map<Definition, Tree>();
  private readonly madeUp = new Set<string>();
  private readonly constants = new Map<boolean, string>();
  private transfers = new Set<Definition>();
  private queue: Definition[] = [];

  constructor(
    private readonly definitions: Definitions,
    private readonly values: Values,
  ) {
    const gates = [...definitions.events.byId.values()].filter(({ kind }) => kind === "gate");
    const used = new Set<Definition | undefined>();
    const mark = (element: Element, scope: string): void => {
      used.add(this.named(element, scope));
      for (const child of element.children) mark(child, scope);
    };
    for (const { element, scope } of gates) mark(onlyChild(element), scope);
    // What no top reaches is in a loop, which the study's own check then names.
    for (const gate of [...gates.filter((one) => !used.has(one)), ...gates]) {
      if (this.homes.has(gate)) continue;
      const name = gate.element.label ?? definitions.containers.get(gate.scope)?.label;
      this.plant({ id: gate.id, ...(name && { name }), top: gate.id, gates: [], events: [] }, (tree) =>
        this.reach(gate, tree),
      );
    }
  }

  /** The gate or event that a formula is, if it is only a name. */
  named(formula: Element, scope: string): Definition | undefined {
    if (!REFERENCES.includes(formula.tag)) return undefined;
    return this.definitions.events.find(
      formula,
      scope,
      formula.tag === "event" ? formula.attributes.type : formula.tag,
    );
  }

  /** Where a barrier finds a formula. Any that is not a gate gets a tree of its own. */
  placeOf(formula: Element, title: string): { faultTree: string; gate?: string } {
    const named = this.named(formula, "");
    const home = named?.kind === "gate" ? this.homes.get(named) : undefined;
    if (named && home) return { faultTree: home.id, ...(home.top !== named.id && { gate: named.id }) };
    const id = named?.id ?? this.freeId(title);
    if (!this.trees.has(id))
      this.plant({ id, top: id, gates: [], events: [] }, (tree) => this.input(formula, "", id, tree, id));
    return { faultTree: id };
  }

  /** Puts the events that nothing uses in the first tree, so that none is lost. */
  keepUnused(): void {
    const [first] = this.trees.values();
    for (const definition of first ? this.definitions.events.byId.values() : []) {
      this.reach(definition, first, false);
    }
  }

  private plant(tree: Tree, start: (tree: Tree) => string): void {
    this.trees.set(tree.id, tree);
    this.transfers = new Set();
    this.queue = [];
    tree.top = start(tree);
    for (const gate of this.queue) {
      const formula = onlyChild(gate.element);
      if (GATE_TYPES.includes(formula.tag)) this.addGate(heading(gate), formula, gate.scope, tree);
      else tree.gates.push({ ...heading(gate), type: "or", inputs: [this.input(formula, gate.scope, gate.id, tree)] });
    }
  }

  private reach(definition: Definition, tree: Tree, transfer = true): string {
    const { id, kind } = definition;
    const home = this.homes.get(definition);
    if (!home) {
      this.homes.set(definition, tree);
      if (kind === "gate") this.queue.push(definition);
      else tree.events.push(readEvent(definition, this.values));
    } else if (transfer && kind === "gate" && home !== tree && !this.transfers.has(definition)) {
      this.transfers.add(definition);
      tree.gates.push({ ...heading(definition), type: "transfer", faultTree: home.id, gate: id });
    }
    return id;
  }

  private freeId(wanted: string): string {
    const id = freeId(wanted, (one) => this.madeUp.has(one) || this.definitions.events.byId.has(one));
    this.madeUp.add(id);
    return id;
  }

  private input(formula: Element, scope: string, wanted: string, tree: Tree, exactly?: string): string {
    const named = this.named(formula, scope);
    if (named) return this.reach(named, tree);
    if (formula.tag === "constant") {
      const house = booleanOf(formula);
      const id = this.constants.get(house) ?? this.freeId(house ? "always" : "never");
      if (!this.constants.has(house)) tree.events.push({ id, house });
      this.constants.set(house, id);
      return id;
    }
    const id = exactly ?? this.freeId(wanted);
    this.addGate({ id }, formula, scope, tree);
    return id;
  }

  private addGate(gate: JsonObject, formula: Element, scope: string, tree: Tree): void {
    if (!GATE_TYPES.includes(formula.tag)) misplaced(formula);
    tree.gates.push(gate);
    gate.type = formula.tag === "atleast" ? "atLeast" : formula.tag;
    if (formula.tag === "atleast") gate.min = Number(attribute(formula, "min")) || attribute(formula, "min");
    gate.inputs = formula.children.map((child, index) => this.input(child, scope, `${gate.id}-${index + 1}`, tree));
  }
}
