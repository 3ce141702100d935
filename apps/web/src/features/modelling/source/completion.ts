import {
  childSpec,
  concrete,
  isObject,
  type Json,
  readStudy,
  type Spec,
  type StudyDocument,
  StudyError,
  specAt,
  studySpec,
  unwrap,
} from "@meantime/model";
import { entriesAt, nameOf, toTyped } from "../../../study/entries";

interface Suggestion {
  label: string;
  /** What is inserted, if it is more than the label. */
  apply?: string;
  detail?: string;
  info?: string;
}

const MARK = "__cursor__";

interface Place {
  spec?: Spec;
  value: Json;
  key?: string;
  holder?: Place;
}

function findMark(document: StudyDocument, place: Place): Place | undefined {
  const { spec, value } = place;
  if (value === MARK) return place;
  for (const [key, child] of typeof value === "object" && value !== null ? Object.entries(value) : []) {
    const setsPath = spec?.kind === "map" && spec.of.kind === "json" && key.startsWith("/");
    const found = findMark(document, {
      spec: setsPath ? specAt(document, key) : childSpec(spec, value, key),
      value: child ?? null,
      key,
      holder: place,
    });
    if (found) return found;
  }
  return undefined;
}

function keysFor(spec: Spec | undefined, value: Json): Suggestion[] {
  const actual = spec && concrete(spec, value);
  const key = (label: string, info?: string): Suggestion => ({ label, apply: `${label}: `, info });
  if (actual?.kind === "variants")
    return actual.tag ? [key(actual.tag)] : Object.keys(actual.variants).map((name) => key(name));
  if (actual?.kind !== "object") return [];
  return Object.entries(actual.fields)
    .filter(([name]) => !(isObject(value) && name in value))
    .map(([name, field]) => key(name, field.description));
}

function valuesFor(document: StudyDocument, { spec, key, holder }: Place): Suggestion[] {
  const outer = holder?.spec && concrete(holder.spec, holder.value);
  if (outer?.kind === "variants" && outer.tag === key) return Object.keys(outer.variants).map((label) => ({ label }));
  const actual = spec && concrete(unwrap(spec), MARK);
  if (actual?.kind === "choice") return actual.values.map((label) => ({ label }));
  if (actual?.kind === "flag") return [{ label: "true" }, { label: "false" }];
  if (actual?.kind === "quantity")
    return entriesAt(document, "/parameters").map(({ id, value }) => ({ label: `$${id}`, detail: toTyped(value) }));
  if (actual?.kind !== "text" || !actual.refersTo) return [];
  return entriesAt(document, actual.refersTo).map((entry) => ({
    label: entry.id,
    apply: /^\p{L}[\p{L}\d_-]*$/u.test(entry.id) ? undefined : JSON.stringify(entry.id),
    detail: nameOf(entry),
  }));
}

/** What may stand between two parts of a study's text. It marks the place, parses the whole, and asks the format. */
export function suggestionsAt(before: string, after: string): Suggestion[] {
  const read = (filling: string): { document: StudyDocument; place?: Place } | undefined => {
    try {
      const { document } = readStudy(before + filling + after);
      return { document, place: findMark(document, { spec: studySpec, value: document }) };
    } catch (error) {
      if (error instanceof StudyError) return undefined;
      throw error;
    }
  };
  const hasColon = /^[ \t]*:/.test(after);
  const asKey = /:[ \t]+$/.test(before) || hasColon ? undefined : read(`${MARK}: ${MARK}`)?.place?.holder;
  const asValue = hasColon ? undefined : read(MARK);
  return [
    ...(asValue?.place ? valuesFor(asValue.document, asValue.place) : []),
    ...(asKey ? keysFor(asKey.spec, asKey.value) : []),
  ];
}
