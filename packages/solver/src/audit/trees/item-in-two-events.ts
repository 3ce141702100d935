import { type BasicEvent, compareText, formatPath } from "@meantime/model";
import { quoted } from "../places";
import type { Rule } from "../rule";

const apart = (a: BasicEvent, b: BasicEvent): boolean =>
  (a.item === b.item && a.mode !== undefined && b.mode !== undefined && a.mode !== b.mode) ||
  (a.failures !== undefined &&
    b.failures !== undefined &&
    !a.failures.startsWith(b.failures) &&
    !b.failures.startsWith(a.failures));

/** One failure of one item is one event: two events for it would count as independent. */
export const itemInTwoEvents: Rule = {
  id: "item-in-two-events",
  title: "One failure is two events",
  *check({ model }) {
    const events = new Map(
      model.faultTrees.flatMap((tree) =>
        tree.events.filter(({ item }) => item !== undefined).map((event) => [event.id, { event, tree: tree.id }]),
      ),
    );
    if (events.size < 2) return;
    const items = new Map<string | undefined, (typeof model.items)[number]>(model.items.map((item) => [item.id, item]));
    const grouped = new Set(model.commonCauseGroups.flatMap(({ members }) => members));
    const byItem = new Map<string | undefined, BasicEvent[]>();
    for (const { event } of events.values()) if (!byItem.get(event.item)?.push(event)) byItem.set(event.item, [event]);
    for (const { event, tree } of events.values()) {
      const line = [];
      for (let item = items.get(event.item); item; item = items.get(item.parent)) line.push(item);
      // Events on an item of which there are several, or in a common-cause group, stand for its copies.
      if (grouped.has(event.id) || line.some(({ quantity }) => quantity > 1)) continue;
      const other = line
        .flatMap(({ id }) => byItem.get(id) ?? [])
        .filter(
          (one) =>
            !apart(one, event) &&
            (one.item === event.item ? compareText(one.id, event.id) < 0 : one.mode === undefined),
        )
        .sort((a, b) => compareText(a.id, b.id))[0];
      if (!other) continue;
      const message = `The events ${quoted(other)} and ${quoted(event)} both take failures of ${quoted(line[0])}, but count as independent. If they are one failure, use one event in both places.`;
      yield {
        severity: "warning",
        path: formatPath(["model", "faultTrees", tree, "events", event.id]),
        message,
        inputs: [other.id, event.item],
      };
    }
  },
};
