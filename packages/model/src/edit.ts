import type { StudyDocument } from "./document";
import { isObject, type Json } from "./json";
import { getAt, missingAt, PathError, parsePath, setWith } from "./paths";
import { studySpec } from "./schema/study";
import { childSpec, concrete, walk } from "./spec/navigate";
import { lookUpQuantity, type ParameterValues } from "./spec/read-quantity";
import type { Spec } from "./spec/spec";
import { withOwnCopy } from "./templates";
import { writeQuantity } from "./units";

/** How the value at a path is read, whether or not the document has it yet. */
export function specAt(document: StudyDocument, path: string): Spec | undefined {
  return path === "" ? studySpec : walk(studySpec, document, parsePath(path)).at(-1)?.spec;
}

/** A copy with `value` at `path`. Lists and objects that the format expects on the way are created. */
export function setAt(document: StudyDocument, path: string, value: Json): StudyDocument {
  return setWith(withOwnCopy(document, path), path, value, (steps) => {
    const kind = walk(studySpec, document, steps).at(-1)?.spec?.kind;
    return kind === "list" ? [] : kind === "object" || kind === "map" ? {} : undefined;
  });
}

function times(raw: Json, factor: number, parameters: ParameterValues): Json {
  const quantity = lookUpQuantity(raw, parameters);
  // What cannot be read stays as it is, for the reader to report.
  if (quantity === null || "message" in quantity) return raw;
  return writeQuantity({ ...quantity, value: quantity.value * factor });
}

function stretch(spec: Spec | undefined, raw: Json, factor: number, parameters: ParameterValues): Json {
  const actual = spec && concrete(spec, raw);
  if (actual?.kind === "quantity") {
    if (actual.dimension === "number") return raw;
    return times(raw, actual.dimension === "rate" ? 1 / factor : factor, parameters);
  }
  const part = (step: string, value: Json): Json => stretch(childSpec(actual, raw, step), value, factor, parameters);
  if (Array.isArray(raw)) return raw.map((value) => part("", value));
  return isObject(raw)
    ? Object.fromEntries(Object.entries(raw).map(([key, value]) => [key, part(key, value ?? null)]))
    : raw;
}

/** What a quantity that is left out stands for, where that can be scaled. */
function unstated(document: StudyDocument, path: string, spec: Spec | undefined): Json | undefined {
  if (spec?.kind !== "quantity") return undefined;
  // An item with no capacity carries the whole demand.
  if (parsePath(path).at(-1) === "capacity") return getAt(document, "/model/demand/peak") ?? 1;
  return spec.preset || undefined;
}

/** A copy with a number or quantity multiplied, or a distribution stretched in time. */
export function scaleAt(
  given: StudyDocument,
  path: string,
  factor: number,
  parameters: ParameterValues,
): StudyDocument {
  const document = withOwnCopy(given, path);
  const spec = specAt(document, path);
  const raw = getAt(document, path) ?? unstated(document, path, spec);
  if (raw === undefined) throw missingAt(document, path);
  if (spec?.kind === "quantity") {
    return setAt(document, path, times(typeof raw === "boolean" ? Number(raw) : raw, factor, parameters));
  }
  if (spec?.kind !== "variants" || spec.name !== "distribution") {
    throw new PathError(`${path} cannot be scaled.`, "Scale a number, a duration, a rate or a distribution.");
  }
  return setAt(document, path, factor === 0 ? 0 : stretch(spec, raw, factor, parameters));
}
