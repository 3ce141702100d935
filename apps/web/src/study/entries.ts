import {
  getAt,
  idOf,
  type Json,
  type JsonObject,
  parsePath,
  removeAt,
  type StudyDocument,
  setAt,
  withOwnCopy,
} from "@meantime/model";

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

export function idsAt(document: StudyDocument, path: string): string[] {
  return entriesAt(document, path).map(({ id }) => id);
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

/** What to call a copy: "Pump C" is followed by "Pump D", "P-101A" by "P-101B", "Fan 09" by "Fan 10" and "Seal" by "Seal 2". */
export function nextName(name: string, taken: readonly string[]): string {
  const following = (text: string): string => {
    if (/[\s\d-][A-Y]$/.test(text))
      return text.slice(0, -1) + String.fromCharCode(text.charCodeAt(text.length - 1) + 1);
    if (!/\d$/.test(text)) return `${text} 2`;
    return text.replace(/\d{1,9}$/, (digits) => String(Number(digits) + 1).padStart(digits.length, "0"));
  };
  let next = following(name);
  while (taken.includes(next)) next = following(next);
  return next;
}

/** A copy with a value at a path, or without the path if the value is undefined. */
export function put(document: StudyDocument, path: string, value: Json | undefined): StudyDocument {
  if (value !== undefined) return setAt(document, path, value);
  // To lose part of a key that it takes from its template, an item needs its own copy of that key.
  const isPartOfKey = parsePath(path).length > 4;
  const own = isPartOfKey ? withOwnCopy(document, path) : document;
  return getAt(own, path) === undefined ? document : removeAt(own, path);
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
