import { hasPath } from "./network-path";
import type { Model } from "./schema/model";
import type { Block } from "./schema/structure";

/** The ids of the items that a block names, with repeats. */
export function itemsIn(block: Block): string[] {
  const ids: string[] = [];
  const visit = (inner: Block): void => {
    if (inner.type === "item") ids.push(inner.id);
    else inner.of.forEach(visit);
  };
  visit(block);
  return ids;
}

/** The block and all within it, each with the steps of its path from the first. */
export function blocksIn(top: Block, start: (string | number)[] = []): { block: Block; steps: (string | number)[] }[] {
  const found: ReturnType<typeof blocksIn> = [];
  const visit = (block: Block, steps: (string | number)[]): void => {
    found.push({ block, steps });
    if (block.type === "item") return;
    const stepsTo = (place: number): (string | number)[] =>
      block.type === "network"
        ? steps.concat("network", block.links[place].id, "through")
        : steps.concat(block.type === "atLeast" ? "of" : block.type, place);
    for (let place = 0; place < block.of.length; place++) visit(block.of[place], stepsTo(place));
  };
  visit(top, start);
  return found;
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
