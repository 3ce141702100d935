import { formatEstimate } from "../format";
import type { OptionResult } from "../result";
import { silName } from "../safety/sil/verdict";

const MOST_NAMED = 2;

/** What a study with neither options nor expected work has found. */
export function mainFigures({ safetyFunctions = [], faultTrees = [] }: OptionResult): string {
  const missed = safetyFunctions.filter(({ meetsTarget }) => meetsTarget === false);
  const named = missed.length > 0 ? missed : safetyFunctions;
  if (named.length > MOST_NAMED)
    return `Of ${safetyFunctions.length} safety functions, ${missed.length > 0 ? `${missed.length} miss their targets` : "none misses a target"}.`;
  const miss = missed.length > 0 ? ", and misses its target" : "";
  if (named.length > 0) return named.map(({ name, sil }) => `${name} reaches ${silName(sil)}${miss}.`).join(" ");
  const [tree, second] = faultTrees;
  return tree && tree.probability !== null && !second
    ? `The top event of ${tree.name} has a probability of ${formatEstimate({ value: tree.probability, error: tree.error ?? 0 }, 4)}.`
    : "There are no options to compare.";
}
