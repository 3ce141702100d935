import { canonicalJson, type Json } from "@meantime/model";
import { childrenOf, kindOf, leavesOf } from "../structure/blocks";

/** The least of a structure that shows how it differs from another, and which of its blocks the other lacks. */
export function changedPart(root: Json, other: Json): { block: Json; isNew(leaf: Json): boolean } {
  const known = new Set(leavesOf(other).map((leaf) => canonicalJson(leaf)));
  return { block: narrowed(root, other), isNew: (leaf) => !known.has(canonicalJson(leaf)) };
}

function narrowed(block: Json, other: Json): Json {
  if (kindOf(block) !== "series" || kindOf(other) !== "series") return block;
  const ours = childrenOf(block);
  const theirs = childrenOf(other);
  const same = (position: number): boolean =>
    canonicalJson(ours.at(position) ?? null) === canonicalJson(theirs.at(position) ?? null);
  const shorter = Math.min(ours.length, theirs.length);
  let head = 0;
  while (head < shorter && same(head)) head++;
  let tail = 0;
  while (head + tail < shorter && same(-1 - tail)) tail++;
  // Where blocks were only put in or taken out, their neighbours show the place.
  const context = Number(head + tail === shorter);
  const part = ours.slice(Math.max(0, head - context), ours.length - Math.max(0, tail - context));
  if (part.length === 1 && ours.length === theirs.length) return narrowed(part[0], theirs[head] ?? null);
  return { series: part };
}
