import { formatPath, getAt, isObject, type Json, type JsonObject, type StudyDocument } from "@meantime/model";
import { type Entry, nameOf, toTyped } from "./entries";

function parameterIn(study: StudyDocument, typed: string): JsonObject | undefined {
  const entry = typed.startsWith("$") ? getAt(study, formatPath(["parameters", typed.slice(1)])) : undefined;
  return isObject(entry) ? entry : undefined;
}

/** The name of the parameter that a text such as $beta refers to. */
export function parameterName(study: StudyDocument, typed: string): string | undefined {
  const entry = parameterIn(study, typed);
  return entry && nameOf(entry);
}

/** A value as it was typed, with a parameter's own value in place of a reference to it. */
export function typedValue(study: StudyDocument, value: Json | undefined): string {
  let typed = toTyped(value);
  const seen = new Set<JsonObject>();
  for (let entry = parameterIn(study, typed); entry && !seen.has(entry); entry = parameterIn(study, typed)) {
    seen.add(entry);
    typed = toTyped(entry.value);
  }
  return typed;
}

/** An entry to be read, with values in place of its references to parameters. */
export function withValues(study: StudyDocument, entry: Entry): Entry {
  const referring = Object.entries(entry).filter(([, value]) => typeof value === "string" && value.startsWith("$"));
  return {
    ...entry,
    ...Object.fromEntries(referring.map(([key, value]) => [key, typedValue(study, value)])),
    id: entry.id,
  };
}
