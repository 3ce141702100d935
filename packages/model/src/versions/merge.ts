import type { StudyDocument } from "../document";
import { canonicalJson, type Json, own } from "../json";
import { formatPath } from "../paths";
import { studySpec } from "../schema/study";
import type { Spec } from "../spec/spec";
import { areAlike, blankOf, entriesOf, keysOf, Lens, type Value } from "./compare";

/** Both sides changed this in different ways. A missing value was removed, or never there. */
export interface Conflict {
  path: string;
  /** For "order", the three values are a list's ids. */
  kind: "value" | "order";
  base?: Json;
  ours?: Json;
  theirs?: Json;
}

type Resolutions = Readonly<Record<string, "ours" | "theirs">>;

interface Merged {
  /** It holds our side of each conflict that is still open. */
  document: StudyDocument;
  conflicts: Conflict[];
}

/** `leading` in its own order, with the ids that only `other` has placed after their neighbours there. */
function interleave(leading: string[], other: string[]): string[] {
  const known = new Set(leading);
  const followers = new Map<string | undefined, string[]>();
  let anchor: string | undefined;
  for (const id of other) {
    if (known.has(id)) anchor = id;
    else if (followers.has(anchor)) followers.get(anchor)?.push(id);
    else followers.set(anchor, [id]);
  }
  return [...(followers.get(undefined) ?? []), ...leading.flatMap((id) => [id, ...(followers.get(id) ?? [])])];
}

/** Three-way merge, field by field. `resolutions` settles conflicts by their paths. */
export function merge(
  base: StudyDocument,
  ours: StudyDocument,
  theirs: StudyDocument,
  resolutions: Resolutions = {},
): Merged {
  const conflicts: Conflict[] = [];
  const lens = new Lens(base);
  const oursWins = (conflict: Conflict): boolean => {
    const settled = own(resolutions, conflict.path);
    if (!settled) conflicts.push(conflict);
    return settled !== "theirs";
  };

  const mergeOrder = (lists: Map<string, Json>[], steps: string[]): string[] => {
    const [baseIds, ourIds, theirIds] = lists.map((entries) => [...entries.keys()]);
    const [old, mine, yours] = [baseIds, ourIds, theirIds].map((ids) =>
      canonicalJson(ids.filter((id) => lists.every((list) => list.has(id)))),
    );
    let oursLeads = yours === old;
    // With no reordering to follow, either side must give the same list.
    if (mine === yours) oursLeads = canonicalJson(ourIds) <= canonicalJson(theirIds);
    else if (mine !== old && yours !== old) {
      oursLeads = oursWins({ path: formatPath(steps), kind: "order", base: baseIds, ours: ourIds, theirs: theirIds });
    }
    return oursLeads ? interleave(ourIds, theirIds) : interleave(theirIds, ourIds);
  };

  const visit = (spec: Spec | undefined, old: Value, mine: Value, yours: Value, steps: string[]): Value => {
    if (lens.same(undefined, old, mine)) return yours;
    if (lens.same(undefined, old, yours)) return mine;
    const values = [old, mine, yours].map((value) => (value === undefined ? blankOf(spec) : value));
    const lists = values.flatMap((value) => entriesOf(value) ?? []);
    if (lists.length === 3) {
      return mergeOrder(lists, steps).flatMap((id): Json[] => {
        const [a, b, c] = lists.map((entries) => entries.get(id));
        const entry = visit(lens.child(spec, values[1], id), a, b, c, [...steps, id]);
        return entry === undefined ? [] : [entry];
      });
    }
    if (areAlike(spec, values)) {
      const pairs = keysOf(...values).map((key) => {
        const [a, b, c] = values.map((value) => own(value, key));
        return [key, visit(lens.child(spec, values[1], key), a, b, c, [...steps, key])];
      });
      return Object.fromEntries(pairs.filter(([, value]) => value !== undefined));
    }
    if (lens.same(spec, mine, yours) || lens.same(spec, old, yours)) return mine;
    if (lens.same(spec, old, mine)) return yours;
    return oursWins({ path: formatPath(steps), kind: "value", base: old, ours: mine, theirs: yours }) ? mine : yours;
  };

  return { document: visit(studySpec, base, ours, theirs, []) as StudyDocument, conflicts };
}
