// Fault trees from the block diagram and from safety functions. Their events' ids start with the tree's.
import type { Block, FaultTree, Item, Model } from "@meantime/model";
import { ownLife } from "../../safety/own-life";
import { refuse } from "../common/refuse";
import { childrenByParent, itemRisks } from "../events/item-risks";
import { networkFailure } from "./network";
import { restorationOf } from "./restoration";
import { fromSafetyFunction } from "./safety-function";
import { MOST_EVENTS, Sketch } from "./sketch";

/** Standby spares are taken as running, and only items with a constant rate are repaired. */
function fromStructure(sketch: Sketch, model: Model): string {
  const children = childrenByParent(model);
  const items = new Map<string | undefined, Item>(model.items.map((item) => [item.id, item]));
  const made = new Map<string, string>();
  const above = (item: Item | undefined): Item[] => (item ? [...above(items.get(item.parent)), item] : []);

  function copyOf(item: Item, suffix: string): string {
    const name = `${item.name ?? item.id}${suffix.replaceAll(".", " ")} fails`;
    const parts = children.get(item.id) ?? [];
    const risks = itemRisks(item, {}, model, children);
    if (!ownLife(item, model) && item.modes.length === 0 && parts.length > 0)
      return sketch.gate(
        name,
        1,
        parts.map((part) => copiesOf(part, suffix)),
      );
    if (risks.length === 0) return sketch.event(item.id + suffix, name, { house: false });
    const unit = above(item).findLast((level) => level.repair) ?? item;
    const restoration = restorationOf(item, unit, model, children);
    const failure = restoration === "at once" ? { house: false } : { item: item.id, ...restoration };
    return sketch.event(item.id + suffix, name, failure);
  }

  function copiesOf(item: Item, suffix: string): string {
    const key = JSON.stringify([item.id, suffix]);
    const copy = (_: unknown, index: number): string =>
      copyOf(item, item.quantity > 1 ? `${suffix}.${index + 1}` : suffix);
    const length = Math.min(item.quantity, MOST_EVENTS + 1);
    const id = made.get(key) ?? sketch.gate(`Any ${item.name ?? item.id} fails`, 1, Array.from({ length }, copy));
    made.set(key, id);
    return id;
  }

  function failureOf(block: Block): string {
    if (block.type === "buffer") return sketch.gate("A tank never fails", 1, []);
    if (block.type === "network") return networkFailure(block, block.of.map(failureOf), sketch.gate.bind(sketch));
    if (block.type !== "item") {
      const need = "partLoad" in block && block.partLoad ? 1 : block.need;
      const min = block.of.length - need + 1;
      const name =
        min === 1 ? "Any of these fails" : need === 1 ? "All of these fail" : `${min} of ${block.of.length} fail`;
      return sketch.gate(name, min, block.of.map(failureOf));
    }
    const line = above(items.get(block.id));
    const whole = line.slice(0, -1).find((level) => level.quantity > 1);
    if (whole)
      refuse(
        ["faultTrees", sketch.tree],
        `The structure names "${block.id}", a part of the several copies of "${whole.id}".`,
        "Name the assembly, or draw this tree by hand.",
      );
    return copiesOf(line[line.length - 1], "");
  }

  return model.structure
    ? failureOf(model.structure)
    : sketch.gate(
        "The system fails",
        1,
        (children.get(undefined) ?? []).map((item) => copiesOf(item, "")),
      );
}

/** The model's trees, with logic given to those that only say what they represent. */
export function withGeneratedTrees(model: Model): FaultTree[] {
  let taken: Set<string> | undefined;
  return model.faultTrees.map((tree) => {
    if (tree.top !== undefined) return tree;
    const sketch = new Sketch(tree.id);
    const { represents } = tree;
    const top =
      represents?.type === "safetyFunction"
        ? fromSafetyFunction(sketch, model, represents.id)
        : fromStructure(sketch, model);
    taken ??= new Set(model.faultTrees.flatMap(({ events }) => events.map(({ id }) => id)));
    for (const id of sketch.events.keys()) {
      if (taken.has(id))
        refuse(["faultTrees", tree.id], `This tree makes an event "${id}", but that id is taken.`, "Rename the tree.");
      taken.add(id);
    }
    return { ...tree, top, gates: [...sketch.gates.values()], events: [...sketch.events.values()] };
  });
}
