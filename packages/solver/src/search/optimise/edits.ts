import { canonicalJson, isWithin, type Json, type JsonObject } from "@meantime/model";

/** Changes to a study, as an option holds them. */
export interface Edits {
  set: Map<string, Json>;
  scale: Map<string, number>;
  remove: string[];
}

export function editsOf(parts: Partial<Edits> = {}): Edits {
  return { set: new Map(), scale: new Map(), remove: [], ...parts };
}

/**
 * One list of edits that does what `first` and then `second` do, or the path at which they clash.
 * An heir may undo its parent's edits; two proposals may not undo each other's.
 */
export function overlay(first: Edits, second: Edits, mayUndo: boolean): Edits | string {
  const set = new Map(first.set);
  const scale = new Map(first.scale);
  const remove = new Set(first.remove);
  for (const path of [...second.set.keys(), ...second.remove]) {
    const isSet = second.set.has(path);
    if (
      isSet
        ? canonicalJson(set.get(path)) === canonicalJson(second.set.get(path)) && !scale.has(path)
        : remove.has(path)
    )
      continue;
    // Sets come before factors and removals in one option, which would put these in the wrong order.
    const above = [...(isSet ? scale.keys() : []), ...remove].some((other) => other !== path && isWithin(path, other));
    const undone = [...set.keys(), ...scale.keys(), ...remove].filter((other) => isWithin(other, path));
    if (above || (undone.length > 0 && !mayUndo)) return path;
    for (const other of isSet ? undone : []) for (const edits of [set, scale, remove]) edits.delete(other);
    if (isSet) set.set(path, second.set.get(path) ?? null);
    else remove.add(path);
  }
  for (const [path, factor] of second.scale) {
    if (first.remove.some((other) => remove.has(other) && isWithin(path, other))) return path;
    scale.set(path, factor * (scale.get(path) ?? 1));
  }
  return { set, scale, remove: [...remove] };
}

/** The keys of an option, without the empty ones. */
export function optionKeys({ set, scale, remove }: Edits): JsonObject {
  return {
    ...(set.size > 0 ? { set: Object.fromEntries(set) } : {}),
    ...(scale.size > 0 ? { scale: Object.fromEntries(scale) } : {}),
    ...(remove.length > 0 ? { remove } : {}),
  };
}
