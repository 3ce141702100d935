import type { StudyDocument } from "../document";
import { idOf, isObject, type Json, type JsonObject } from "../json";
import { formatPath, getAt } from "../paths";
import { concrete, labelOf, unwrap } from "../spec/navigate";
import type { Spec } from "../spec/spec";

const MOST_LISTED = 8;

export function isBlock(spec: Spec | undefined): boolean {
  const plain = spec && unwrap(spec);
  return plain?.kind === "variants" && plain.name === "block";
}

function givenName(entry: Json | undefined): string | undefined {
  return isObject(entry) && typeof entry.name === "string" && entry.name !== "" ? entry.name : undefined;
}

function nameIn(document: StudyDocument | undefined, collection: string, id: string): string {
  return givenName(document && getAt(document, collection + formatPath([id]))) ?? id;
}

/** A task's id is only unique within its item, so it stands for a name only if all that have it agree. */
function taskName(document: StudyDocument | undefined, id: string): string {
  const owners = ["/model/items", "/model/templates"].flatMap((path) => (document && getAt(document, path)) ?? []);
  const tasks = owners.flatMap((owner) => (isObject(owner) ? (owner.tasks ?? []) : []));
  const [name, other] = new Set(tasks.filter((task) => idOf(task) === id).map(givenName));
  return other === undefined ? (name ?? id) : id;
}

function listed<T>(entries: readonly T[], describe: (entry: T) => string): string {
  const shown = entries.slice(0, MOST_LISTED).map(describe).join(", ");
  return entries.length > MOST_LISTED ? `${shown}, and ${entries.length - MOST_LISTED} more` : shown;
}

/** "2 out of 3 (Pump A, Pump B, Pump C)". */
function arrangement(block: JsonObject, document: StudyDocument | undefined): string {
  const kind = ["series", "parallel", "of", "standby", "network"].find((key) => Array.isArray(block[key]));
  const members = kind ? (block[kind] as Json[]) : [];
  const rule = kind === "of" ? `${block.atLeast} out of ${members.length}` : (kind ?? "block");
  const nameOf = (member: Json): string =>
    blockName(kind === "network" && isObject(member) ? member.through : member, document);
  return `${rule} (${listed(members, nameOf)})`;
}

/** What a block of the diagram is called: its name, or else its arrangement. */
export function blockName(block: Json | undefined, document: StudyDocument | undefined): string {
  if (!isObject(block)) return nameIn(document, "/model/items", String(block ?? "a block"));
  if (block.buffer != null) return nameIn(document, "/model/buffers", String(block.buffer));
  return givenName(block) ?? arrangement(block, document);
}

export function blockNames(blocks: Json[], document: StudyDocument): string {
  return listed(blocks, (block) => blockName(block, document));
}

function describeObject(value: JsonObject, spec: Spec | undefined, document: StudyDocument | undefined): string {
  const { type, ...rest } = value;
  const fields = spec?.kind === "object" ? spec.fields : {};
  const keys = [...new Set([...Object.keys(fields), ...Object.keys(rest)])].filter((key) => rest[key] !== undefined);
  const parts = keys.map((key) => {
    const field = Object.hasOwn(fields, key) ? fields[key] : undefined;
    // "sd" is as well known as its label, and much shorter.
    return `${key === "sd" ? key : labelOf(key, field)} ${describeValue(rest[key], field, document)}`;
  });
  return typeof type === "string" ? `${type} (${parts.join(", ")})` : `(${parts.join(", ")})`;
}

/** A value on one line, with the unit that a bare number implies. Given its study, it has names in place of ids. */
export function describeValue(value: Json | undefined, spec?: Spec, document?: StudyDocument): string {
  if (value === undefined || value === null) return "none";
  if (isBlock(spec) && isObject(value) && value.buffer == null)
    return [givenName(value), arrangement(value, document)].filter(Boolean).join(", ");
  if (isBlock(spec) && !Array.isArray(value)) return blockName(value, document);
  const actual = spec && concrete(spec, value);
  if (Array.isArray(value)) {
    const of = actual?.kind === "list" ? actual.of : undefined;
    const describe = (entry: Json): string =>
      idOf(entry) === undefined ? describeValue(entry, of, document) : (givenName(entry) ?? idOf(entry) ?? "");
    return `[${listed(value, describe)}]`;
  }
  if (isObject(value)) return describeObject(value, actual, document);
  if (typeof value === "boolean") return value ? "yes" : "no";
  const text = String(value);
  if (actual?.kind === "text" && actual.refersTo) return nameIn(document, actual.refersTo, text);
  if (actual?.kind === "text" && actual.namesTask) return taskName(document, text);
  if (actual?.names && Object.hasOwn(actual.names, text)) return actual.names[text];
  if (actual?.kind !== "quantity") return text;
  if (typeof value !== "number")
    return text.startsWith("$")
      ? (givenName(document && getAt(document, formatPath(["parameters", text.slice(1)]))) ?? text)
      : text;
  if (actual.dimension === "number" && Number.isInteger(value)) return value.toLocaleString("en");
  return `${value}${actual.dimension === "duration" ? " h" : actual.dimension === "rate" ? " /h" : ""}`;
}
