import {
  type Barrier,
  type EventTree,
  formatPath,
  getAt,
  type OutcomePath,
  outcomePaths,
  type StudyDocument,
} from "@meantime/model";
import { described, type Markup, tag, tagOver } from "./markup";
import type { LogicWriter } from "./write-logic";
import type { ValueWriter } from "./write-values";

type Way = OutcomePath & { sequence: string };

/** An event tree with its initiating event. Barriers with plain probabilities add basic events to `extra`. */
export function writeEventTree(
  tree: EventTree,
  document: StudyDocument,
  logic: LogicWriter,
  values: ValueWriter,
  extra: Map<string, Markup>,
): Markup[] {
  const { id, barriers, outcomes } = tree;
  const { namer } = logic;
  const name = namer.name(["initiator", id], id);
  const sequenceOf = (outcome: string): string => namer.name(["sequence", id, outcome], outcome);
  const forks = new Map<string, Markup>();
  const fork = (title: string, label: string | undefined, paths: Markup[]): Markup => {
    const own = namer.name(["fork", id, title], `F-${title}`);
    forks.set(title, tag("define-functional-event", { name: own }, described(label)));
    return tagOver("fork", { "functional-event": own }, paths);
  };
  const basicEvent = (key: unknown[], wanted: string, value: Markup): Markup => {
    const own = namer.name(key, wanted);
    extra.set(own, tag("define-basic-event", { name: own }, value));
    return tag("basic-event", { name: own });
  };

  function collect(barrier: Barrier, fails: boolean): Markup {
    const { faultTree, gate, houses = [], probability = 0, safetyFunction } = barrier;
    const raw = getAt(document, formatPath(["model", "eventTrees", id, "barriers", barrier.id, "probability"]));
    const key = safetyFunction === undefined ? ["barrier", id, barrier.id] : ["function", safetyFunction];
    const failure =
      faultTree === undefined
        ? basicEvent(key, barrier.id, values.expression(probability, raw))
        : logic.reference(faultTree, gate);
    const set = (house: string, on: boolean | undefined): Markup =>
      tag("set-house-event", { name: logic.eventName(house) }, tag("constant", { value: String(on) }));
    return [
      ...houses.flatMap(([house, on]) => set(house, on)),
      ...tag("collect-formula", {}, fails ? failure : tag("not", {}, failure)),
      ...houses.flatMap(([house]) => set(house, logic.events.get(house)?.event.house)),
    ];
  }

  // A tree collects either formulas or expressions, so beside barriers a factor is written as an event of its own.
  function finish({ failed, working, factors, sequence }: Way, open: Barrier[]): Markup {
    const factor = (value: Markup): Markup =>
      barriers.length === 0
        ? tag("collect-expression", {}, value)
        : tag("collect-formula", {}, basicEvent(["factor", extra.size], "factor", value));
    return [
      ...open.flatMap((barrier) =>
        failed.includes(barrier.id) || working.includes(barrier.id)
          ? collect(barrier, failed.includes(barrier.id))
          : [],
      ),
      ...factors.flatMap((value) => factor(values.expression(value))),
      ...tag("sequence", { name: sequence }),
    ];
  }

  function branch(ways: Way[], open: Barrier[]): Markup {
    const at = open.findIndex((barrier) =>
      ways.some(({ failed, working }) => failed.includes(barrier.id) || working.includes(barrier.id)),
    );
    const barrier = open[at];
    const sides = (["working", "failed"] as const).map((key) => ways.filter((way) => way[key].includes(barrier?.id)));
    if (barrier && sides[0].length + sides[1].length === ways.length) {
      const paths = sides.flatMap((side, fails) =>
        side.length === 0
          ? []
          : [
              tag(
                "path",
                { state: fails ? "failure" : "success" },
                collect(barrier, fails === 1),
                branch(side, open.slice(at + 1)),
              ),
            ],
      );
      return fork(barrier.id, barrier.name, paths);
    }
    if (ways.length === 1) return finish(ways[0], open);
    return fork(
      "",
      "Outcome",
      ways.map((way, index) => tag("path", { state: `path-${index + 1}` }, finish(way, open))),
    );
  }

  const ways = outcomes.flatMap((outcome) =>
    outcomePaths(outcome).map((path) => ({ ...path, sequence: sequenceOf(outcome.id) })),
  );
  const about = described(tree.name, {
    "frequency-per-hour": tree.cause === undefined ? tree.frequency : undefined,
    notes: tree.notes,
  });
  if (ways.length === 0) return [tag("define-initiating-event", { name }, about)];
  const start = tag("initial-state", {}, branch(ways, barriers));
  const sequences = outcomes.map((outcome) =>
    tag(
      "define-sequence",
      { name: sequenceOf(outcome.id) },
      described(outcome.name, { loss: outcome.loss || undefined }),
    ),
  );
  return [
    tag("define-initiating-event", { name, "event-tree": name }, about),
    tagOver("define-event-tree", { name }, [
      ...[...barriers.map((barrier) => barrier.id), ""].flatMap((title) => [forks.get(title) ?? []]),
      ...sequences,
      start,
    ]),
  ];
}
