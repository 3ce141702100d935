import type { JsonObject } from "@meantime/model";
import { freeId } from "@meantime/model";
import { type Definition, type Definitions, heading, Names } from "./definitions";
import type { FaultTrees } from "./read-fault-trees";
import type { Formula, PathTest, Values } from "./values";
import { attribute, booleanOf, type Element, misplaced, onlyChild, refuse } from "./xml";

const MOST_PATHS = 10_000;
const MOST_STEPS = 1_000_000;
const DEEPEST = 300;
const DECLARATIONS = ["define-functional-event", "define-sequence", "define-branch"];

/** What has been collected on the way from the initiating event. */
interface Path {
  failed: string[];
  working: string[];
  factors: Formula[];
  states: [fork: string, state: string][];
  houses: [id: string, on: boolean][];
}

/** Walks every path of one initiating event. Each collected formula, under its house events, is a barrier. */
class Walk {
  readonly barriers = new Map<string, JsonObject>();
  readonly paths = new Map<Definition, Path[]>();
  readonly trees = new Set<Definition>();
  private readonly places = new Map<Element, { faultTree: string; gate?: string }>();
  private count = 0;
  private steps = 0;

  constructor(
    private readonly initiator: Definition,
    private readonly definitions: Definitions,
    private readonly values: Values,
    private readonly faultTrees: FaultTrees,
  ) {}

  enter(tree: Definition, path: Path, depth: number): void {
    const branches = new Names();
    const starts = tree.element.children.filter((child) => !DECLARATIONS.includes(child.tag));
    if (starts.length !== 1 || starts[0].tag !== "initial-state")
      refuse(starts[1] ?? tree.element, `The event tree "${tree.id}" needs one <initial-state>.`);
    for (const child of tree.element.children) {
      if (child.tag === "define-branch") branches.add(child);
      if (child.tag === "define-sequence" && !this.trees.has(tree))
        this.paths.set(this.definitions.sequences.find(child), []);
    }
    this.trees.add(tree);
    this.branch(starts[0], path, branches, depth);
  }

  private branch(element: Element, from: Path, branches: Names, depth: number): void {
    const path = copyOf(from);
    const end = element.children.at(-1) ?? refuse(element, `<${element.tag}> leads nowhere.`);
    if (this.run(element.children.slice(0, -1), path, element, depth))
      refuse(element, "A link to an event tree belongs in a sequence.");
    if (end.tag === "branch") this.branch(branches.find(end).element, path, branches, depth + 1);
    else if (end.tag === "fork") {
      const fork = attribute(end, "functional-event");
      for (const way of end.children) {
        if (way.tag !== "path") misplaced(way);
        this.branch(way, { ...path, states: [...path.states, [fork, attribute(way, "state")]] }, branches, depth + 1);
      }
    } else {
      const sequence = end.tag === "sequence" ? this.definitions.sequences.find(end) : misplaced(end);
      const link = this.run(sequence.element.children, path, end, depth);
      if (++this.count > MOST_PATHS) refuse(end, `The event tree has more paths than the limit of ${MOST_PATHS}.`);
      if (link) {
        this.paths.delete(sequence);
        this.enter(link, path, depth + 1);
      } else if (!path.failed.some((id) => path.working.includes(id)))
        this.paths.set(sequence, [...(this.paths.get(sequence) ?? []), path]);
    }
  }

  /** Carries out instructions, and gives the event tree that they link to, if any. */
  private run(instructions: Element[], path: Path, place: Element, depth: number): Definition | undefined {
    if (depth > DEEPEST || ++this.steps > MOST_STEPS)
      refuse(place, "Branches, rules or links use each other in a loop, or too often.");
    const test: PathTest = (question) => {
      const name = attribute(question, "name");
      if (question.tag === "test-initiating-event") return name === this.initiator.id;
      return path.states.findLast(([fork]) => fork === name)?.[1] === attribute(question, "state");
    };
    let link: Definition | undefined;
    for (const step of instructions) {
      const inner = (more: Element[]): void => {
        link = this.run(more, path, step, depth + 1) ?? link;
      };
      if (step.tag === "collect-formula") this.collect(onlyChild(step), path);
      else if (step.tag === "collect-expression")
        path.factors.push(this.values.formula(onlyChild(step), "", this.initiator.id, test));
      else if (step.tag === "set-house-event") this.setHouse(step, path);
      else if (step.tag === "block") inner(step.children);
      else if (step.tag === "rule") inner(this.definitions.rules.find(step).element.children);
      else if (step.tag === "event-tree") link = this.definitions.eventTrees.find(step);
      else if (step.tag !== "if" || step.children.length < 2 || step.children.length > 3) misplaced(step);
      else
        inner(
          this.values.constant(step.children[0], "", test) === 0 ? step.children.slice(2) : step.children.slice(1, 2),
        );
    }
    return link;
  }

  private setHouse(step: Element, path: Path): void {
    const { direction = "forward" } = step.attributes;
    if (direction !== "forward") refuse(step, `<set-house-event> with the direction "${direction}" is not supported.`);
    const { id, element } = this.definitions.events.find(step, "", "house-event");
    const on = booleanOf(onlyChild(step));
    const usual = element.children.length > 0 && booleanOf(element.children[0]);
    path.houses = path.houses.filter(([house]) => house !== id).concat(on === usual ? [] : [[id, on]]);
  }

  private collect(formula: Element, path: Path, fails = true): void {
    if (formula.tag === "not") {
      this.collect(onlyChild(formula), path, !fails);
      return;
    }
    const place =
      this.places.get(formula) ??
      this.faultTrees.placeOf(formula, `${this.initiator.id}-${path.states.at(-1)?.[0] ?? "start"}`);
    this.places.set(formula, place);
    const houses = path.houses.toSorted(([a], [b]) => (a < b ? -1 : 1));
    const key = JSON.stringify([place, houses]);
    const id = String(
      this.barriers.get(key)?.id ??
        freeId(place.gate ?? place.faultTree, (one) => [...this.barriers.values()].some((other) => other.id === one)),
    );
    this.barriers.set(key, { id, ...place, ...(houses.length > 0 && { houses: Object.fromEntries(houses) }) });
    const list = fails ? path.failed : path.working;
    if (!list.includes(id)) list.push(id);
  }
}

function copyOf({ failed, working, factors, states, houses }: Path): Path {
  return { failed: [...failed], working: [...working], factors: [...factors], states, houses };
}

function outcomeOf(sequence: Definition, paths: Path[]): JsonObject {
  const loss = sequence.element.facts?.get("loss");
  const head = { ...heading(sequence, "loss"), ...(loss && { loss: Number(loss) || loss }) };
  const [only] = paths;
  if (paths.length === 1 && only.factors.length === 0 && only.houses.length === 0)
    return { ...head, failed: only.failed, working: only.working };
  return {
    ...head,
    paths: paths.map(({ failed, working, factors, states }) => ({
      ...Object.fromEntries(Object.entries({ failed, working, factors }).filter(([, { length }]) => length > 0)),
      states: Object.fromEntries(states),
    })),
  };
}

/** One event tree for each initiating event, and the ids of the event trees that none of them reaches. */
export function readEventTrees(
  definitions: Definitions,
  values: Values,
  faultTrees: FaultTrees,
): { eventTrees: JsonObject[]; unreached: string[] } {
  const unreached = new Set(definitions.eventTrees.byId.values());
  const eventTrees = [...definitions.initiators.byId.values()].map((initiator) => {
    const { element } = initiator;
    const walk = new Walk(initiator, definitions, values, faultTrees);
    const name = element.attributes["event-tree"];
    const start = { failed: [], working: [], factors: [], states: [], houses: [] };
    if (name !== undefined) walk.enter(definitions.eventTrees.find(element, "", "event-tree", name), start, 0);
    for (const tree of walk.trees) unreached.delete(tree);
    const frequency = element.facts?.get("frequency-per-hour");
    return {
      ...heading(initiator, "frequency-per-hour"),
      ...(frequency && { frequency: `${frequency} /h` }),
      barriers: [...walk.barriers.values()],
      outcomes: [...walk.paths].map(([sequence, paths]) => outcomeOf(sequence, paths)),
    };
  });
  return { eventTrees, unreached: [...unreached].map(({ id }) => id) };
}
