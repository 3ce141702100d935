import {
  type Dimension,
  describePath,
  formatPath,
  getAt,
  isObject,
  isWithin,
  type Json,
  missingAt,
  PathError,
  parameterUses,
  parameterValues,
  parsePath,
  readQuantity,
  type Spec,
  type StudyDocument,
  StudyError,
  specAt,
  suggest,
  withTemplates,
} from "@meantime/model";

/** A number in a study, as the format reads it. */
export interface Field {
  path: string;
  label: string;
  dimension: Dimension;
  whole: boolean;
  /** Undefined for a distribution with several keys, or for a key that is not there yet. */
  current?: number;
  /** A value as its user wrote it. Throws a `PathError`. */
  read(raw: Json): number;
}

/** Turns a `PathError` into a mistake at the place where the path was written. */
export function blamed<T>(place: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof PathError)) throw error;
    throw new StudyError([{ path: place, message: error.message, ...(error.fix ? { fix: error.fix } : {}) }]);
  }
}

export function quantityReader(document: StudyDocument, spec: Spec & { kind: "quantity" }): Field["read"] {
  return (raw) => {
    const value = readQuantity(spec, raw, parameterValues(document));
    if (typeof value === "number") return value;
    throw new PathError(value?.message ?? "This parameter has no value.", value?.fix);
  };
}

/** The value at a path, which an item may have from its template. */
export function valueAt(document: StudyDocument, path: string): Json | undefined {
  return getAt(document, path) ?? getAt(withTemplates(document), path);
}

export function labelAt(document: StudyDocument, path: string): string {
  const [section, list, id, verb, inner] = parsePath(path);
  if (section === "optionSet" && list === "options" && verb === "scale" && inner !== undefined) {
    const name = getAt(document, formatPath([section, list, id, "name"])) ?? id;
    return `${labelAt(document, inner)}, factor in ${name}`;
  }
  const { subject, field } = describePath(document, path);
  if (field !== "value" || !isWithin(path, "/parameters")) return field === "" ? subject : `${subject}: ${field}`;
  const name = getAt(document, formatPath(["parameters", parsePath(path)[1], "name"]));
  return typeof name === "string" && name !== "" ? name : subject;
}

/** A parameter stands for its value. */
export function fullPath(path: string): string {
  const steps = parsePath(path);
  return steps.length === 2 && steps[0] === "parameters" ? `${path}/value` : path;
}

/** The error for a path that the format does not know, naming the first step that it does not. */
export function unknownPath(written: StudyDocument, path: string): PathError | undefined {
  const document = withTemplates(written);
  const steps = parsePath(path);
  for (let depth = 1; depth <= steps.length; depth++) {
    const [parent, own] = [depth - 1, depth].map((length) => formatPath(steps.slice(0, length)));
    const spec = specAt(document, parent);
    if (spec?.kind === "json") return undefined;
    if (spec?.kind === "object" && !specAt(document, own)) {
      return new PathError(
        `There is no "${steps[depth - 1]}" in ${parent || "a study"}.`,
        suggest(steps[depth - 1], Object.keys(spec.fields)),
      );
    }
    const inside = spec?.kind === "list" && depth < steps.length;
    if (getAt(document, own) === undefined && (inside || !specAt(document, own))) return missingAt(document, own);
  }
  return undefined;
}

/** Throws a `PathError` unless the path leads to a number, a duration, a rate or a distribution. */
export function fieldAt(written: StudyDocument, given: string): Field {
  const document = withTemplates(written);
  const path = fullPath(given);
  const unknown = unknownPath(document, path);
  if (unknown) throw unknown;
  const found = specAt(document, path);
  const spec = found?.kind === "variants" && found.name === "distribution" ? found.bare : found;
  if (spec?.kind !== "quantity")
    throw new PathError(`${path} is not a number.`, "Name a number, a duration, a rate or a distribution.");
  let { dimension, integer: whole = false } = spec;
  const [section, id, key] = parsePath(path);
  if (section === "parameters" && key === "value") {
    const uses = (parameterUses(document).get(id) ?? []).map((use) => specAt(document, use));
    const used = uses
      .map((use) => (use?.kind === "variants" ? use.bare : use))
      .filter((use) => use?.kind === "quantity");
    dimension = parameterValues(document).get(id)?.dimension ?? used[0]?.dimension ?? "number";
    whole = used.some(({ integer }) => integer);
  }
  const read = quantityReader(document, { ...spec, dimension, integer: whole });
  const raw = getAt(document, path) ?? found?.preset;
  return {
    path,
    label: labelAt(document, path),
    dimension: dimension === "any" ? "number" : dimension,
    whole,
    current: raw === undefined || isObject(raw) ? undefined : read(raw),
    read,
  };
}
