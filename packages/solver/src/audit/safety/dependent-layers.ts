import { formatPath, type Item, type Model } from "@meantime/model";
import { devicesOf } from "../../safety/sil/devices";
import { quoted } from "../places";
import type { Rule } from "../rule";

/** The items that a fault tree's events name, through its transfers too. */
function itemsOfTrees({ faultTrees }: Model, ids: (string | undefined)[]): Set<string> {
  const reached = new Set(ids);
  const named = new Set<string>();
  for (const id of reached) {
    const tree = faultTrees.find((one) => one.id === id);
    if (tree?.top !== undefined) named.add(tree.top);
    for (const gate of tree?.gates ?? []) {
      if (gate.type === "transfer") reached.add(gate.faultTree);
      else for (const input of gate.inputs) named.add(input);
    }
  }
  return new Set(faultTrees.flatMap(({ events }) => events.flatMap(({ id, item }) => (named.has(id) && item) || [])));
}

/** Layers of protection are independent of each other and of the cause, or their dependence is in the figures. */
export const dependentLayers: Rule = {
  id: "dependent-layers",
  title: "Layers of protection are not independent",
  *check({ model }, { hazards = [], safetyFunctions = [] }) {
    if (hazards.length === 0) return;
    const items = new Map<string | undefined, Item>(model.items.map((item) => [item.id, item]));
    const lineage = (id: string | undefined): string[] =>
      id === undefined ? [] : [id, ...lineage(items.get(id)?.parent)];
    const nameOf = (id: string): string => quoted(items.get(id) ?? { id });
    for (const [index, hazard] of hazards.entries()) {
      const { layers = [] } = hazard;
      if (layers.length === 0) continue;
      const path = formatPath(["model", "hazards", hazard.id]);
      const shared = [...new Set(layers.flatMap(({ sharedItems }) => sharedItems))].sort();
      if (shared.length > 0) {
        yield {
          severity: "note",
          path,
          subject: `${path}/shared`,
          message: `The safety functions of ${quoted(hazard)} share ${shared.map(nameOf).join(", ")}. Its rate allows for that, but they are not independent layers.`,
          inputs: shared,
        };
      }

      const entry = model.hazards[index];
      const { cause, barriers } = model.eventTrees.find(({ id }) => id === entry.eventTree) ?? entry;
      const inTrees = [...itemsOfTrees(model, [cause, ...barriers.map(({ faultTree }) => faultTree)])];
      const uses = safetyFunctions
        .filter(({ id }) => layers.some((layer) => layer.id === id))
        .flatMap((whole) => whole.subsystems.flatMap(devicesOf).map((device) => ({ whole, ...device })));
      for (const { whole, item, tag } of uses) {
        if (item !== null && inTrees.some((other) => lineage(other).includes(item) || lineage(item).includes(other))) {
          yield {
            severity: "warning",
            path,
            subject: `${path}/tree/${item}`,
            message: `${nameOf(item)} is both in ${quoted(whole)} and in a fault tree of ${quoted(hazard)}, where it counts as another, independent device. The rate may be far too low.`,
            inputs: whole.id,
          };
        }
        const twin = uses.find((use) => use.whole.id < whole.id && use.tag === tag && use.item !== item);
        if (tag === null || !twin) continue;
        yield {
          severity: "warning",
          path,
          subject: `${path}/tag/${tag}`,
          message: `${quoted(twin.whole)} and ${quoted(whole)} both have the tag ${tag}, but count as independent for ${quoted(hazard)}. If that is one device, let both name the same item.`,
          inputs: [twin.whole.id, whole.id],
        };
      }
    }
  },
};
