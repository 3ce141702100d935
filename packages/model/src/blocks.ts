import { hasPath } from "./network-path";
import type { Model } from "./schema/model";
import type { Block } from "./schema/structure";

/** The ids of the items that a block names, with repeats. */
export function itemsIn(block: Block): string[] {
  return block.type === "item" ? [block.id] : block.of.flatMap(itemsIn);
}

/** The block and all within it, each with the steps of its path from the first. */
export function blocksIn(
  block: Block,
  steps: (string | number)[] = [],
): { block: Block; steps: (string | number)[] }[] {
  if (block.type === "item") return [{ block, steps }];
  const stepsTo = (place: number): (string | number)[] =>
    block.type === "network"
      ? ["network", block.links[place].id, "through"]
      : [block.type === "atLeast" ? "of" : block.type, place];
  return [{ block, steps }, ...block.of.flatMap((member, place) => blocksIn(member, [...steps, ...stepsTo(place)]))];
}

/** The model's own structure and those of its phases, each with the steps of its path from the model. */
export function structuresOf({ structure, seasons }: Model): { block: Block; steps: string[] }[] {
  return [
    ...(structure ? [{ block: structure, steps: ["structure"] }] : []),
    ...seasons.flatMap(({ id, structure: block }) => (block ? [{ block, steps: ["seasons", id, "structure"] }] : [])),
  ];
}

/** Whether a block is up for good with these items: any spare can be called on, and no tank bridges the loss. */
export function blockWorks(block: Block, itemWorks: (id: string) => boolean): boolean {
  if (block.type === "item") return itemWorks(block.id);
  const working = block.of.map((member) => blockWorks(member, itemWorks));
  if (block.type === "network") return hasPath(block, (link) => working[link]);
  return working.filter(Boolean).length >= ("partLoad" in block && block.partLoad ? 1 : block.need);
}
