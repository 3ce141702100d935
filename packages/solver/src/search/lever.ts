import {
  canonicalJson,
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
  resolveStudy,
  type Spec,
  type Study,
  type StudyDocument,
  StudyError,
  scaleAt,
  setAt,
  specAt,
  suggest,
} from "@meantime/model";
import type { Varied } from "./result";
import { formatVaried, written } from "./wording";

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

function has(document: StudyDocument, path: string): boolean {
  return getAt(document, path) !== undefined;
}

function reader(document: StudyDocument, spec: Spec & { kind: "quantity" }): Field["read"] {
  return (raw) => {
    const value = readQuantity(spec, raw, parameterValues(document));
    if (typeof value === "number") return value;
    throw new PathError(value?.message ?? "This parameter has no value.", value?.fix);
  };
}

export function labelAt(document: StudyDocument, path: string): string {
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
export function unknownPath(document: StudyDocument, path: string): PathError | undefined {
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
export function fieldAt(document: StudyDocument, given: string): Field {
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
  const read = reader(document, { ...spec, dimension, integer: whole });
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

/** One value of a study that can be moved, in every option that takes it from there. */
export class Lever {
  readonly varied: Varied;
  readonly whole: boolean;
  readonly current: number | undefined;
  readonly read: Field["read"];
  private readonly field: Field;
  /** Where only options have the value: those that bring it in. */
  private readonly owners: string[];

  /** With `scale`, the values multiply what is there. Throws a `PathError`. */
  constructor(
    private readonly document: StudyDocument,
    study: Study,
    given: string,
    private readonly scale: boolean,
  ) {
    const path = fullPath(given);
    // A default holds wherever the entry does, so the study's own entry takes the value.
    const within = specAt(document, path)?.preset === undefined ? path : formatPath(parsePath(path).slice(0, -1));
    const holders = has(document, within) ? [] : study.options.filter((option) => has(option.document, within));
    const parentOf = (id: string): Json | undefined =>
      getAt(document, formatPath(["optionSet", "options", id, "extends"]));
    const valueIn = (id: Json | undefined): Json | undefined =>
      getAt(holders.find((option) => option.id === String(id))?.document, within);
    // An heir follows its parent, unless it has a value of its own.
    this.owners = holders
      .filter(({ id }) => canonicalJson(valueIn(parentOf(id))) !== canonicalJson(valueIn(id)))
      .map(({ id }) => id);
    const home = holders[0]?.document ?? document;
    this.field = fieldAt(home, path);
    const { label, dimension, whole, current } = this.field;
    const isDistribution = isObject(getAt(home, path));
    if (isDistribution && !scale)
      throw new PathError(`${path} is a distribution.`, "Scale it, or name one of its keys.");
    if (scale && !isDistribution && current === undefined) throw missingAt(home, path);
    this.varied = { path, label, dimension: scale ? "factor" : dimension };
    this.whole = whole && !scale;
    this.current = scale ? 1 : current;
    this.read = scale ? reader(document, { kind: "quantity", dimension: "number", min: 0 }) : this.field.read;
  }

  private moved(value: number): StudyDocument {
    const { path, dimension } = this.field;
    const move = (document: StudyDocument): StudyDocument =>
      this.scale
        ? scaleAt(document, path, value, parameterValues(document))
        : setAt(document, path, written(value, dimension));
    if (this.owners.length === 0) return move(this.document);
    return this.owners.reduce((document, id) => {
      const at = (verb: string): string => formatPath(["optionSet", "options", id, verb, path]);
      if (!this.scale) return setAt(document, at("set"), written(value, dimension));
      return has(document, at("scale"))
        ? scaleAt(document, at("scale"), value, parameterValues(document))
        : setAt(document, at("scale"), value);
    }, this.document);
  }

  /** The options that put a value of their own there, as the studies at two values show. */
  unmoved(one: Study, other: Study): { id: string; warning: string }[] {
    const { path, label } = this.varied;
    if (isWithin(path, "/optionSet")) return [];
    const still = one.options.filter(({ document }, place) => {
      const value = getAt(document, path);
      return value !== undefined && canonicalJson(value) === canonicalJson(getAt(other.options[place].document, path));
    });
    return still.map(({ id, name }) => ({
      id,
      warning: `${name} has its own value for ${label}, which is not varied.`,
    }));
  }

  /** The study with this value. Throws a `StudyError` if that makes it impossible. */
  at(value: number): Study {
    try {
      return blamed(this.field.path, () => resolveStudy(this.moved(value)));
    } catch (error) {
      if (!(error instanceof StudyError)) throw error;
      const setting = `With ${this.varied.label} at ${formatVaried(value, this.varied.dimension)}`;
      throw new StudyError(
        error.mistakes.map((mistake) => ({ ...mistake, message: `${setting}: ${mistake.message}` })),
      );
    }
  }
}
