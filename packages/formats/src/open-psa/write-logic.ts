import {
  type BasicEvent,
  type CommonCauseGroup,
  type FaultTree,
  formatPath,
  type Gate,
  getAt,
  idOf,
  isDynamicGate,
  isObject,
  type JsonObject,
  type Mistake,
  type Model,
  type StudyDocument,
} from "@meantime/model";
import { described, type Markup, Namer, tag, tagOver } from "./markup";
import type { ValueWriter } from "./write-values";

const GROUP_MODELS = { beta: "beta-factor", mgl: "MGL", alpha: "alpha-factor", phi: "phi-factor" };

/** Writes fault trees. All names are public, and a tree's top takes the tree's id, so that it comes back under it. */
export class LogicWriter {
  readonly mistakes: Mistake[] = [];
  readonly namer = new Namer();
  readonly events = new Map<string, { event: BasicEvent; tree: string }>();
  private readonly written = new Map<string | undefined, JsonObject>();
  private readonly trees: Map<string, { tree: FaultTree; gates: Set<string> }>;

  constructor(
    private readonly model: Model,
    private readonly document: StudyDocument,
    private readonly values: ValueWriter,
  ) {
    this.trees = new Map(
      model.faultTrees.map((tree) => [tree.id, { tree, gates: new Set(tree.gates.map(({ id }) => id)) }]),
    );
    for (const { id } of model.faultTrees) this.namer.name(["top", id], id);
    for (const { id, events } of model.faultTrees) {
      for (const event of events) this.events.set(event.id, { event, tree: id });
      const raw = getAt(document, formatPath(["model", "faultTrees", id, "events"]));
      for (const event of Array.isArray(raw) ? raw : []) if (isObject(event)) this.written.set(idOf(event), event);
    }
  }

  eventName(id: string): string {
    return this.namer.name(["event", id], id);
  }

  /** A tree's top, or a gate or event that it names. */
  reference(tree: string, id?: string): Markup {
    if (id === undefined || this.trees.get(tree)?.gates.has(id)) return tag("gate", { name: this.gateName(tree, id) });
    return tag(this.events.get(id)?.event.house === undefined ? "basic-event" : "house-event", {
      name: this.eventName(id),
    });
  }

  private gateName(tree: string, id?: string): string {
    return id === undefined || id === this.trees.get(tree)?.tree.top
      ? this.namer.name(["top", tree], tree)
      : this.namer.name(["gate", tree, id], id);
  }

  /** Only forms that every reader takes: no gate of one input, and no vote that is a plain AND or OR. */
  private formula(tree: string, gate: Gate): Markup {
    if (gate.type === "transfer") return this.reference(gate.faultTree, gate.gate);
    if (isDynamicGate(gate.type)) {
      const path = formatPath(["model", "faultTrees", tree, "gates", gate.id]);
      const message = `The format has no dynamic gates, such as "${gate.name ?? gate.id}".`;
      this.mistakes.push({ path, message, fix: "Export this tree in the Galileo format." });
    }
    const inputs = [...new Set(gate.inputs)].map((input) => this.reference(tree, input));
    if (inputs.length === 1) return ["not", "nand", "nor"].includes(gate.type) ? tag("not", {}, inputs[0]) : inputs[0];
    if (gate.type === "xor") return parity(inputs);
    if (gate.type !== "atLeast") return tagOver(gate.type, {}, inputs);
    return gate.min === 1 || gate.min === inputs.length
      ? tagOver(gate.min === 1 ? "or" : "and", {}, inputs)
      : tagOver("atleast", { min: gate.min }, inputs);
  }

  faultTree({ id, name, top = "", gates }: FaultTree): Markup {
    const all = gates.map((gate) =>
      tag(
        "define-gate",
        { name: this.gateName(id, gate.id) },
        described(gate.name, { notes: gate.notes }),
        this.formula(id, gate),
      ),
    );
    if (!this.trees.get(id)?.gates.has(top))
      all.push(tag("define-gate", { name: this.gateName(id) }, this.reference(id, top)));
    return tagOver("define-fault-tree", { name: this.gateName(id) }, [described(name), ...all]);
  }

  private law(id: string): Markup {
    const { event, tree = "" } = this.events.get(id) ?? {};
    const law = event && this.values.law(event, this.written.get(id));
    if (law || event?.unquantified) return law ?? [];
    const what =
      event?.markovChain === undefined ? "life that is neither exponential nor Weibull from new" : "Markov chain";
    const path = formatPath(["model", "faultTrees", tree, "events", id]);
    this.mistakes.push({
      path,
      message: `The format has no way to write the ${what} of "${id}".`,
      fix: "Give the event a probability or a rate.",
    });
    return [];
  }

  group({ id, name, model, members, beta, factors }: CommonCauseGroup): Markup {
    const raw = getAt(this.document, formatPath(["model", "commonCauseGroups", id, factors ? "factors" : "beta"]));
    const lowest = model === "beta" ? members.length : model === "mgl" ? 2 : 1;
    const levels = (factors ?? [beta ?? 0]).map((factor, index) =>
      tag("factor", { level: lowest + index }, this.values.expression(factor, Array.isArray(raw) ? raw[index] : raw)),
    );
    return tag(
      "define-CCF-group",
      { name: this.namer.name(["group", id], id), model: GROUP_MODELS[model] },
      described(name),
      tagOver(
        "members",
        {},
        members.map((member) => tag("basic-event", { name: this.eventName(member) })),
      ),
      tag("distribution", {}, this.law(members[0])),
      tagOver("factors", {}, levels),
    );
  }

  /** Those that no common-cause group defines. */
  eventDefinitions(): Markup[] {
    const grouped = new Set(this.model.commonCauseGroups.flatMap(({ members }) => members));
    return [...this.events.values()]
      .filter(({ event }) => !grouped.has(event.id))
      .map(({ event: { id, name, notes, house, undeveloped } }) => {
        const about = described(name, { notes, flavor: undeveloped ? "undeveloped" : undefined });
        return house === undefined
          ? tag("define-basic-event", { name: this.eventName(id) }, about, this.law(id))
          : tag("define-house-event", { name: this.eventName(id) }, about, tag("constant", { value: String(house) }));
      });
  }
}

/** Some readers take only two inputs to an XOR. */
function parity(inputs: Markup[]): Markup {
  const half = inputs.length >> 1;
  return half === 0 ? inputs[0] : tag("xor", {}, parity(inputs.slice(0, half)), parity(inputs.slice(half)));
}
