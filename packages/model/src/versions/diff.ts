import type { StudyDocument } from "../document";
import { setAt } from "../edit";
import { type Json, own } from "../json";
import { formatPath, getAt, removeAt } from "../paths";
import { studySpec } from "../schema/study";
import type { Spec } from "../spec/spec";
import { areAlike, blankOf, entriesOf, keysOf, Lens, type Value } from "./compare";

export type Change =
  | { kind: "added"; path: string; after: Json }
  | { kind: "removed"; path: string; before: Json }
  | { kind: "changed"; path: string; before: Json; after: Json }
  /** The ids of a list in their old and new order. */
  | { kind: "reordered"; path: string; before: string[]; after: string[] };

/** What changed from one study to another, field by field. A new spelling of the same quantity is no change. */
export function diff(from: StudyDocument, to: StudyDocument): Change[] {
  const changes: Change[] = [];
  const lens = new Lens(to);
  const visit = (spec: Spec | undefined, old: Value, fresh: Value, steps: string[]): void => {
    if (old === fresh) return;
    const [before, after] = [old, fresh].map((value) => (value === undefined ? blankOf(spec) : value));
    const pair = [before, after];
    const [oldEntries, newEntries] = pair.map(entriesOf);
    const path = (): string => formatPath(steps);
    if (oldEntries && newEntries) {
      const ids = [...new Set([...oldEntries.keys(), ...newEntries.keys()])];
      for (const id of ids) visit(lens.child(spec, after, id), oldEntries.get(id), newEntries.get(id), [...steps, id]);
      const order = [...newEntries.keys()];
      const natural = ids.filter((id) => newEntries.has(id));
      if (order.some((id, index) => id !== natural[index]))
        changes.push({ kind: "reordered", path: path(), before: natural, after: order });
    } else if (areAlike(spec, pair)) {
      for (const key of keysOf(...pair))
        visit(lens.child(spec, after, key), own(pair[0], key), own(pair[1], key), [...steps, key]);
    } else if (old === undefined) changes.push({ kind: "added", path: path(), after: after ?? null });
    else if (fresh === undefined) changes.push({ kind: "removed", path: path(), before: old });
    else if (!lens.same(spec, old, fresh)) changes.push({ kind: "changed", path: path(), before: old, after: fresh });
  };
  visit(studySpec, from, to, []);
  return changes;
}

export function applyChanges(document: StudyDocument, changes: readonly Change[]): StudyDocument {
  return changes.reduce((current, change) => {
    if (change.kind === "removed") return removeAt(current, change.path);
    if (change.kind !== "reordered") return setAt(current, change.path, change.after);
    const entries = entriesOf(getAt(current, change.path));
    if (!entries) return current;
    const ids = new Set([...change.after, ...entries.keys()]);
    return setAt(
      current,
      change.path,
      [...ids].map((id) => entries.get(id)).filter((entry) => entry !== undefined),
    );
  }, document);
}
