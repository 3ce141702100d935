import { getAt, type Json, type StudyDocument } from "@meantime/model";
import { displayOf } from "@meantime/solver";
import { type Entry, entriesAt, nameOf, toTyped } from "../../../study/entries";
import { kindOf, tankOf } from "../structure/blocks";
import { describeGate } from "./block-shape";
import { TANKS } from "./structure-edits";

/** What each block of a study's diagram says: its name, and its capacity or size. */
export function blockLabels(document: StudyDocument): (block: Json) => { title: string; size?: string } {
  const byId = (path: string): Map<string, Entry> =>
    new Map(entriesAt(document, path).map((entry) => [entry.id, entry]));
  const items = byId("/model/items");
  const templates = byId("/model/templates");
  const tanks = byId(TANKS);
  const unit = toTyped(getAt(document, "/model/demand/unit"));
  const withUnit = (amount: Json | undefined, suffix: string): string | undefined =>
    typeof amount === "number"
      ? `${amount.toLocaleString("en")} ${suffix}`.trim()
      : toTyped(amount).replace(/^\$.*/, "") || undefined;
  return (block) => {
    if (kindOf(block)) return { title: describeGate(block) };
    const tankId = tankOf(block);
    if (tankId !== undefined) {
      const tank: Entry = tanks.get(tankId) ?? { id: tankId };
      return {
        title: nameOf(tank),
        size: withUnit(tank.size, unit === "" ? "h" : displayOf("output", { goal: "production", flow: unit }).symbol),
      };
    }
    const item: Entry = items.get(toTyped(block)) ?? { id: toTyped(block) };
    const capacity = item.capacity ?? templates.get(toTyped(item.template))?.capacity;
    const isShare = unit === "" && typeof capacity === "number" && getAt(document, "/model/demand/peak") == null;
    return { title: nameOf(item), size: isShare ? `${+(100 * capacity).toPrecision(3)}%` : withUnit(capacity, unit) };
  };
}
