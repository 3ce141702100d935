import { getAt, idOf, type Json, type JsonObject, removeAt, type StudyDocument, setAt } from "@meantime/model";

export type Entry = JsonObject & { id: string };

/** The entries of a collection. A study may hold mistakes, so whatever has no id is passed over. */
export function entriesAt(document: StudyDocument, path: string): Entry[] {
  const list = getAt(document, path);
  if (!Array.isArray(list)) return [];
  return list.flatMap((entry) => {
    const id = idOf(entry);
    if (id === undefined) return [];
    const object = entry as JsonObject;
    return [object.id === id ? (object as Entry) : { ...object, id }];
  });
}

export function nameOf(entry: JsonObject): string {
  return typeof entry.name === "string" && entry.name.trim() !== "" ? entry.name : String(entry.id);
}

/** An id made from a name, unlike any that is taken. */
export function newId(name: string, taken: Iterable<string> | ReadonlySet<string>): string {
  const used = taken instanceof Set ? taken : new Set(taken);
  const stem =
    name
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .slice(0, 48)
      .replace(/^-|-$/g, "") || "entry";
  let id = stem;
  for (let count = 2; used.has(id); count++) id = `${stem}-${count}`;
  return id;
}

/** A copy with a value at a path, or without the path if the value is undefined. */
export function put(document: StudyDocument, path: string, value: Json | undefined): StudyDocument {
  if (value !== undefined) return setAt(document, path, value);
  return getAt(document, path) === undefined ? document : removeAt(document, path);
}

/** What was typed, as a study holds it: a plain number as a number, nothing as undefined, and the rest as written. */
export function fromTyped(text: string): string | number | undefined {
  const trimmed = text.trim();
  if (trimmed === "") return undefined;
  return /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(trimmed) && Number.isFinite(Number(trimmed))
    ? Number(trimmed)
    : trimmed;
}

export function toTyped(value: Json | undefined): string {
  return value == null ? "" : typeof value === "object" ? JSON.stringify(value) : String(value);
}
