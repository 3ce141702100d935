import { blocksIn, structuresOf } from "../blocks";
import type { Block } from "../schema/structure";
import type { Check } from "./check";

/** A series within a series is only a heading, so a tank in it is filled by all that comes before either. */
function inLine(block: Block): Block[] {
  return block.type === "series" ? block.of.flatMap(inLine) : [block];
}

/** A tank stands once in a structure, in a series, after something that fills it. */
export const tanksStandInSeries: Check = (model, report) => {
  for (const structure of structuresOf(model)) {
    const all = blocksIn(structure.block, structure.steps);
    const fed = new Set(all.flatMap(({ block }) => (block.type === "series" ? inLine(block).slice(1) : [])));
    const seen = new Set<string>();
    for (const { block, steps } of all) {
      if (block.type !== "buffer") continue;
      if (!fed.has(block))
        report(steps, `Nothing fills the tank "${block.id}".`, "Put it in a series, after the blocks that fill it.");
      else if (seen.has(block.id))
        report(
          steps,
          `The tank "${block.id}" stands in two places.`,
          "Draw it once, with the branches before or after it.",
        );
      seen.add(block.id);
    }
  }
};
