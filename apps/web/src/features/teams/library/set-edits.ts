import { type Entry, fromTyped, newId } from "../../../study/entries";
import type { RowEdit } from "../../../ui/sheet";

/** A set's parameters after an edit of its sheet, or why the edit cannot be made. Keys that the sheet lacks are kept. */
export function editParameters(parameters: Entry[], edits: RowEdit<Entry>[]): Entry[] | string {
  const edited = new Map(parameters.map((entry) => [entry.id, entry]));
  const added: Entry[] = [];
  const taken = new Set(edited.keys());
  for (const { row, cells } of edits) {
    const id = cells.get("id")?.trim().replace(/^\$/, "") || row?.id || newId(cells.get("name") || "parameter", taken);
    const entry: Entry = { ...row, id };
    for (const [key, text] of cells) {
      const value = key === "value" ? fromTyped(text) : text.trim() || undefined;
      if (key === "id") continue;
      if (value === undefined) delete entry[key];
      else entry[key] = value;
    }
    taken.add(id);
    if (row) edited.set(row.id, entry);
    else if ([...cells.values()].some((text) => text.trim() !== "")) added.push(entry);
  }
  const result = [...edited.values(), ...added];
  const seen = new Set<string>();
  const repeated = result.find(({ id }) => seen.size === seen.add(id).size);
  return repeated ? `Two parameters would have the id “${repeated.id}”, so nothing was changed.` : result;
}
