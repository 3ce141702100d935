import {
  type BasicEvent,
  type FaultTree,
  formatPath,
  freeId,
  type Gate,
  isConstraint,
  type Mistake,
  type Model,
  type Option,
  StudyError,
  suggest,
} from "@meantime/model";

export interface GalileoExport {
  text: string;
  /** What the format could not carry, and what a reader must know. */
  notes: string[];
}

const KEYWORDS: Partial<Record<Gate["type"], string>> = {
  and: "and",
  or: "or",
  priorityAnd: "pand",
  priorityOr: "por",
  spare: "wsp",
  sequence: "seq",
  exclusive: "mutex",
};

function keywordOf(gate: Gate): string | undefined {
  if (gate.type === "atLeast") return `${gate.min}of${gate.inputs.length}`;
  if (gate.type === "dependency") return gate.probability === undefined ? "fdep" : `pdep=${gate.probability}`;
  return KEYWORDS[gate.type];
}

/** Its attributes, or what it has that the format lacks. */
function attributesOf(event: BasicEvent): { text: string } | { lacks: string } {
  const { probability, house, life, dormantAgeing = 1, repairTime, testInterval } = event;
  const rate = event.rate ?? (life?.type === "exponential" ? life.rate : undefined);
  if (repairTime !== undefined || testInterval !== undefined) return { lacks: "repairs or tests" };
  if (rate !== undefined) return { text: `lambda=${rate} dorm=${dormantAgeing}` };
  if (probability !== undefined || house !== undefined) return { text: `prob=${probability ?? Number(house)}` };
  return { lacks: life || event.item ? "lives that age" : "events without a rate or a probability" };
}

/** Writes all that can affect one tree's top, from whichever tree it stands in. */
class Writer {
  readonly gateLines: string[] = [];
  readonly eventLines: string[] = [];
  readonly mistakes: Mistake[] = [];
  private readonly names = new Map<Gate | BasicEvent, string>();
  private readonly taken = new Set<string>();
  private readonly waiting: { tree: string; gate: Gate }[] = [];
  private readonly gates: Map<string, Map<string, Gate>>;
  private readonly events = new Map<string, { tree: string; event: BasicEvent }>();

  constructor(private readonly model: Model) {
    this.gates = new Map(model.faultTrees.map(({ id, gates }) => [id, new Map(gates.map((gate) => [gate.id, gate]))]));
    for (const { id, events } of model.faultTrees)
      for (const event of events) this.events.set(event.id, { tree: id, event });
  }

  private refuse(steps: string[], lacks: string, id: string): void {
    const message = `The Galileo format has no ${lacks}, which "${id}" needs.`;
    this.mistakes.push({ path: formatPath(["model", ...steps]), message });
  }

  /** The gate or event that an id means, past any transfers. */
  private find(tree: string, id: string): { tree: string; element: Gate | BasicEvent } | undefined {
    const gate = this.gates.get(tree)?.get(id);
    const found = this.events.get(id);
    if (!gate) return found && { tree: found.tree, element: found.event };
    if (gate.type !== "transfer") return { tree, element: gate };
    return this.find(
      gate.faultTree,
      gate.gate ?? this.model.faultTrees.find((one) => one.id === gate.faultTree)?.top ?? "",
    );
  }

  /** The quoted name of a gate or event, which is then written too. */
  nameOf(from: string, id: string): string {
    const found = this.find(from, id);
    if (!found) return `"${id}"`;
    const { tree, element } = found;
    if (!this.names.has(element)) {
      const name = freeId(element.id.replace(/["“”;=\s]|\/[/*]/g, "_"), (one) => this.taken.has(one));
      this.taken.add(name);
      this.names.set(element, name);
      if ("type" in element) this.waiting.push({ tree, gate: element });
      else this.writeEvent(tree, element, name);
    }
    return `"${this.names.get(element)}"`;
  }

  private writeEvent(tree: string, event: BasicEvent, name: string): void {
    const attributes = attributesOf(event);
    const group = this.model.commonCauseGroups.find(({ members }) => members.includes(event.id));
    if (group) this.refuse(["commonCauseGroups", group.id], "common-cause groups", event.id);
    if ("lacks" in attributes) this.refuse(["faultTrees", tree, "events", event.id], attributes.lacks, event.id);
    else this.eventLines.push(`"${name}" ${attributes.text};`);
  }

  /** Writes the gates that have been named, and every gate elsewhere that acts on what they stand on. */
  writeAll(own: FaultTree): void {
    for (const { id, type } of own.gates) if (isConstraint(type)) this.nameOf(own.id, id);
    const acting = this.model.faultTrees.flatMap(({ id: tree, gates }) =>
      gates.flatMap((gate) => (gate.type === "spare" || isConstraint(gate.type) ? { tree, gate } : [])),
    );
    while (this.waiting.length > 0) {
      for (const { tree, gate } of this.waiting) this.writeGate(tree, gate);
      this.waiting.length = 0;
      for (const { tree, gate } of acting) if (this.reachesWritten(tree, gate, new Set())) this.nameOf(tree, gate.id);
    }
  }

  private reachesWritten(tree: string, gate: Gate, seen: Set<Gate>): boolean {
    if (gate.type === "transfer" || seen.has(gate)) return false;
    seen.add(gate);
    return gate.inputs.some((input) => {
      const found = this.find(tree, input);
      if (!found || this.names.has(found.element)) return found !== undefined;
      return "type" in found.element && this.reachesWritten(found.tree, found.element, seen);
    });
  }

  private writeGate(tree: string, gate: Gate): void {
    const keyword = keywordOf(gate);
    if (!keyword || gate.type === "transfer") {
      this.refuse(["faultTrees", tree, "gates", gate.id], `${gate.type} gate`, gate.id);
      return;
    }
    const inputs = gate.inputs.map((input) => this.nameOf(tree, input));
    this.gateLines.push(`${[this.nameOf(tree, gate.id), keyword, ...inputs].join(" ")};`);
  }
}

/**
 * One fault tree of an option in the Galileo format; by default the only one. Its model should have been through the
 * solver's `selfContainedTrees`. Throws a `StudyError` for what would come out with another probability.
 */
export function writeGalileo(
  { model, parameters }: Pick<Option, "model" | "parameters">,
  treeId?: string,
): GalileoExport {
  const { faultTrees, horizon } = model;
  const ids = faultTrees.map(({ id }) => id);
  const tree = faultTrees.find(({ id }) => id === (treeId ?? (ids.length === 1 ? ids[0] : undefined)));
  if (!tree) {
    const message =
      treeId === undefined
        ? `A Galileo file holds one fault tree, and the model has ${ids.length}.`
        : `There is no fault tree "${treeId}".`;
    const fix =
      suggest(treeId ?? "", ids) ?? (ids.length > 0 ? `Choose one of: ${ids.slice(0, 10).join(", ")}.` : undefined);
    throw new StudyError([{ path: "/model/faultTrees", message, fix }]);
  }
  const writer = new Writer(model);
  const top = writer.nameOf(tree.id, tree.top ?? "");
  writer.writeAll(tree);
  if (writer.mistakes.length > 0) throw new StudyError(writer.mistakes);
  const notes = [
    ...(horizon === undefined
      ? []
      : [`The format has no mission time: rates are per hour, and the horizon is ${horizon} h.`]),
    ...(parameters.length > 0 ? ["Parameters are written as their values, without their uncertainty."] : []),
  ];
  const lines = [
    ...(horizon === undefined ? [] : [`// Mission time: ${horizon} h`]),
    `toplevel ${top};`,
    ...writer.gateLines,
    ...writer.eventLines,
  ];
  return { text: `${lines.join("\n")}\n`, notes };
}
