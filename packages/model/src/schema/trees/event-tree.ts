import { suggest } from "../../mistakes";
import {
  checked,
  collection,
  entry,
  flag,
  list,
  map,
  money,
  object,
  optional,
  preset,
  probability,
  type Report,
  type Resolved,
  type ResolvedFields,
  rate,
  reference,
  required,
  text,
} from "../../spec/spec";
import { expression } from "./expression";
import { distinct, exactlyOne } from "./fault-tree";

export const barrier = checked(
  entry({
    probability: optional("The probability that it fails when called on.", probability()),
    faultTree: optional("It fails when this tree's top event occurs.", reference("/model/faultTrees")),
    safetyFunction: optional("It fails while this function is unable to act.", reference("/model/safetyFunctions")),
    gate: optional("A gate of that fault tree, in place of its top.", text()),
    houses: optional("House events that are switched for this barrier alone.", map(flag())),
  }),
  (given, report) => {
    exactlyOne(given, ["probability", "faultTree", "safetyFunction"], "when this barrier fails", report);
    for (const key of ["gate", "houses"]) {
      if (key in given && given.faultTree === undefined) report([key], `"${key}" goes with "faultTree".`, "Remove it.");
    }
  },
);

const route = {
  failed: preset("The barriers that have failed.", distinct(list(text())), []),
  working: preset("The barriers that have held. Those in neither list do not matter.", distinct(list(text())), []),
};

const path = object({
  ...route,
  factors: preset("Independent probabilities that multiply this path's.", list(expression), []),
  states: preset("For the drawing: the state taken at each fork.", map(text()), {}),
});

const outcome = checked(
  entry({
    ...route,
    loss: preset("What one occurrence costs.", money(), 0),
    paths: optional("Several ways to this outcome, in place of one. Their probabilities add.", list(path)),
  }),
  ({ failed, working, paths }, report) => {
    if (paths && failed.length + working.length > 0)
      report(["paths"], 'An outcome has either "paths", or "failed" and "working".', "Move those into a path.");
  },
);

export type Barrier = Resolved<typeof barrier>;
export type Outcome = Resolved<typeof outcome>;
export type OutcomePath = Resolved<typeof path>;

export function outcomePaths({ failed, working, paths }: Outcome): OutcomePath[] {
  return paths ?? [{ failed, working, factors: [], states: [] }];
}

const cause = entry({
  frequency: required("How often it occurs.", rate()),
  barriers: optional("The barriers that act on this cause. Default: all.", distinct(list(text()))),
});

export type Cause = Resolved<typeof cause>;

export function checkCauses(given: ResolvedFields<typeof initiatorKeys>, report: Report): void {
  const other = ["frequency", "cause"].find((key) => key in given);
  if (given.causes && other)
    report(["causes"], `Both "${other}" and "causes" say how often this happens.`, "Keep one of them.");
  if (given.causes?.length === 0) report(["causes"], "No cause is listed.", "Add one, or remove the list.");
  const known = given.barriers.map(({ id }) => id);
  for (const { id, barriers = [] } of given.causes ?? []) {
    for (const name of barriers.filter((one) => !known.includes(one)))
      report(["causes", id, "barriers"], `There is no barrier "${name}".`, suggest(name, known));
  }
}

export const initiatorKeys = {
  frequency: optional(
    "How often the initiating event occurs; with a cause, how often that is put to the test.",
    rate(),
  ),
  cause: optional(
    "The fault tree of the initiating event. Without a frequency, its own failure frequency is taken.",
    reference("/model/faultTrees"),
  ),
  causes: optional("Several initiating causes, whose rates add.", collection(cause, 200)),
  barriers: preset("What stands between the initiating event and harm, in order.", collection(barrier), []),
  averaged: preset("Take the mean over the horizon, in place of the value at its end.", flag(), false),
};

export const eventTree = checked(
  entry({ ...initiatorKeys, outcomes: preset("How it can end.", collection(outcome), []) }),
  (given, report) => {
    const { barriers, outcomes } = given;
    checkCauses(given, report);
    const known = new Set(barriers.map(({ id }) => id));
    for (const one of outcomes) {
      outcomePaths(one).forEach((way, index) => {
        const at = ["outcomes", one.id, ...(one.paths ? ["paths", index] : [])];
        for (const key of ["failed", "working"] as const) {
          for (const id of way[key].filter((name) => !known.has(name)))
            report([...at, key], `There is no barrier "${id}".`, suggest(id, known));
        }
        const both = way.failed.find((id) => way.working.includes(id));
        if (both !== undefined)
          report([...at, "working"], `"${both}" is both failed and working.`, "Take it out of one list.");
      });
    }
  },
);

export type EventTree = Resolved<typeof eventTree>;
