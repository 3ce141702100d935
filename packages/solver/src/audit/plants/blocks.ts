import { type Block, blocksIn, formatPath, type Item, type Model, structuresOf } from "@meantime/model";
import { quoted } from "../places";

const MOST_NAMED = 4;

/** Every block of the model's structures, with its path. */
export function placedBlocks(model: Model): { block: Block; path: string }[] {
  return structuresOf(model)
    .flatMap(({ block, steps }) => blocksIn(block, ["model", ...steps]))
    .map(({ block, steps }) => ({ block, path: formatPath(steps) }));
}

/** '"A", "B" and "C"'. */
export function namesOf(items: Item[]): string {
  const names = items.slice(0, MOST_NAMED).map(quoted);
  const last = items.length > MOST_NAMED ? `${items.length - MOST_NAMED} more` : names.pop();
  return names.length > 0 ? `${names.join(", ")} and ${last}` : `${last}`;
}
