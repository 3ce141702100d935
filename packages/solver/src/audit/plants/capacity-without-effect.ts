import { type Block, compareText, type Item, itemsIn, type Model, structuresOf } from "@meantime/model";
import { formatNumber } from "../../format";
import { sum } from "../../math/sorted";
import { itemPath } from "../places";
import type { Observation, Rule } from "../rule";
import { namesOf } from "./blocks";

/** No more than the least that a block carries while it is up. */
function leastFlow(block: Block, capacityOf: (id: string) => number): number {
  if (block.type === "item") return capacityOf(block.id);
  const flows = block.of.map((member) => leastFlow(member, capacityOf)).sort((a, b) => a - b);
  const adds = "partLoad" in block && !block.partLoad;
  return sum(flows.slice(0, adds ? block.need : 1));
}

/** The outermost blocks that carry the whole peak whenever they are up. */
function allOrNothing(block: Block, isAmple: (block: Block) => boolean): Block[] {
  if (block.type === "item") return [];
  return block.type !== "series" && isAmple(block)
    ? [block]
    : block.of.flatMap((member) => allOrNothing(member, isAmple));
}

function observation(items: Item[], message: string, { demand }: Model): Observation {
  const inputs = [demand.peak, items.map(({ id, capacity }) => [id, capacity])];
  return { severity: "warning", path: itemPath(items[0], "capacity"), message, inputs };
}

/** A capacity that is stated can lower the production. */
export const capacityWithoutEffect: Rule = {
  id: "capacity-without-effect",
  title: "Capacity has no effect",
  *check({ model }, { work }) {
    // Whatever is left over fills a tank.
    if (!work || model.buffers.length > 0) return;
    const { peak, unit } = model.demand;
    const degrades = ({ modes }: Item): boolean => modes.some(({ derate }) => derate !== undefined);
    const rated = model.items.filter(({ capacity }) => capacity !== undefined).sort((a, b) => compareText(a.id, b.id));
    if (peak === 1 && rated.length > 0 && rated.every(({ capacity = 0 }) => capacity > 2)) {
      const message = `The capacity of ${namesOf(rated)} limits nothing, since the peak demand is 1${unit ? ` ${unit}` : ""}. Give the demand in the unit of the capacities.`;
      yield observation(rated, message, model);
    }
    const capacities = new Map(model.items.map((item) => [item.id, degrades(item) ? 0 : (item.capacity ?? peak)]));
    const isAmple = (block: Block): boolean =>
      leastFlow(block, (id) => capacities.get(id) ?? peak) >= peak * (1 - 1e-9);
    const structures = structuresOf(model).map(({ block }) => block);
    const blocks = structures.flatMap((block) => allOrNothing(block, isAmple));
    // An item that also stands elsewhere, as in another phase, may limit the flow there.
    const places = new Map<string, number>();
    for (const id of structures.flatMap(itemsIn)) places.set(id, (places.get(id) ?? 0) + 1);
    for (const id of blocks.flatMap(itemsIn)) places.set(id, (places.get(id) ?? 0) - 1);
    for (const block of blocks) {
      const members = new Set(itemsIn(block));
      const idle = rated.filter(
        ({ id, capacity = peak }) => members.has(id) && capacity < peak && places.get(id) === 0,
      );
      if (idle.length === 0 || block.type === "item") continue;
      const message = `The capacity of ${namesOf(idle)} changes nothing: with ${formatNumber(block.need)} members their block meets the whole demand, and with fewer it gives no output at all. If it runs on with fewer, allow part load.`;
      yield observation(idle, message, model);
    }
  },
};
