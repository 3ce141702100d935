import { canonicalJson } from "../../json";
import { suggest } from "../../mistakes";
import { dependsOnTime } from "../../schema/trees/expression";
import type { BasicEvent } from "../../schema/trees/fault-tree";
import type { Check } from "../check";

const meaning = (event: BasicEvent): string =>
  canonicalJson({ ...event, name: undefined, notes: undefined, undeveloped: undefined });

/** An event has one meaning in all trees, and what it needs is there: a horizon, a mode, a place in one group. */
export const eventsAreDefined: Check = (model, report) => {
  const items = new Map(model.items.map((item) => [item.id, item]));
  const defined = new Map<string, { event: BasicEvent; tree: string }>();
  let timed: string | undefined;
  for (const tree of model.faultTrees) {
    if (tree.top === undefined) timed ??= `The generated tree "${tree.id}"`;
    for (const event of tree.events) {
      const { id, item, mode, probability, house, formula, unquantified } = event;
      const earlier = defined.get(id);
      if (!earlier) defined.set(id, { event, tree: tree.id });
      else if (meaning(earlier.event) !== meaning(event)) {
        report(
          ["faultTrees", tree.id, "events", id],
          `"${id}" is defined differently in the tree "${earlier.tree}", but an id means the same event in every tree.`,
          "Define it in one tree only, which the others can use too, or rename one.",
        );
      }
      if (formula === undefined ? (probability ?? house) === undefined && !unquantified : dependsOnTime(formula))
        timed ??= `The event "${id}"`;
      const modes = item === undefined || mode === undefined ? undefined : items.get(item)?.modes.map((one) => one.id);
      if (mode !== undefined && modes && !modes.includes(mode))
        report(["faultTrees", tree.id, "events", id, "mode"], `"${item}" has no mode "${mode}".`, suggest(mode, modes));
    }
  }
  if (timed && model.horizon === undefined)
    report(["horizon"], `${timed} depends on time, but there is no horizon.`, 'Add one, such as "horizon: 1 y".');

  const groupOf = new Map<string, string>();
  for (const { id, members } of model.commonCauseGroups) {
    members.forEach((member, index) => {
      const at = ["commonCauseGroups", id, "members", index];
      const event = defined.get(member)?.event;
      if (!event) report(at, `There is no event "${member}".`, suggest(member, defined.keys()));
      else if (event.house !== undefined) report(at, `"${member}" is a house event, which cannot fail.`, "Remove it.");
      else if (groupOf.has(member))
        report(at, `"${member}" is already in the group "${groupOf.get(member)}".`, "Keep it in one group.");
      groupOf.set(member, id);
    });
  }
  for (const key of ["eventTrees", "hazards"] as const) {
    for (const { id, barriers } of model[key]) {
      for (const barrier of barriers) {
        for (const [house] of barrier.houses ?? []) {
          if (defined.get(house)?.event.house === undefined)
            report([key, id, "barriers", barrier.id, "houses", house], `There is no house event "${house}".`);
        }
      }
    }
  }
};
