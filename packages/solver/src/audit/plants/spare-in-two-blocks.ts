import { type Block, structuresOf } from "@meantime/model";
import { itemPath, quoted } from "../places";
import type { Rule } from "../rule";

/** Each item that stands by, with the innermost standby block that it does so for. */
function* spares(block: Block, servedBlock?: Block): Generator<{ id: string; servedBlock: Block }> {
  if (block.type === "item") {
    if (servedBlock) yield { id: block.id, servedBlock };
    return;
  }
  for (const [place, member] of block.of.entries())
    yield* spares(member, block.type === "standby" && place >= block.need ? block : servedBlock);
}

/** A spare that several standby blocks name says whether it can serve them all at once. */
export const spareInTwoBlocks: Rule = {
  id: "spare-in-two-blocks",
  title: "Spare serves several blocks at once",
  *check({ model }) {
    const counts = new Map<string, number>();
    for (const { block } of structuresOf(model)) {
      const served = new Map<string, Set<Block>>();
      for (const { id, servedBlock } of spares(block))
        served.set(id, (served.get(id) ?? new Set<Block>()).add(servedBlock));
      for (const [id, { size }] of served) counts.set(id, Math.max(size, counts.get(id) ?? 0));
    }
    for (const item of model.items) {
      const blocks = counts.get(item.id) ?? 0;
      if (blocks < 2 || item.exclusive !== undefined) continue;
      yield {
        severity: "warning",
        path: itemPath(item, "exclusive"),
        message: `${quoted(item)} is the spare of ${blocks} standby blocks, and is taken to serve them all at once. If it can stand in for only one at a time, make it exclusive; if it can carry them all, say that it is not.`,
        inputs: blocks,
      };
    }
  },
};
