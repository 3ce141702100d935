import {
  canonicalJson,
  formatPath,
  getAt,
  isObject,
  isWithin,
  type Json,
  missingAt,
  PathError,
  parameterValues,
  parsePath,
  resolveStudy,
  type Study,
  type StudyDocument,
  StudyError,
  scaleAt,
  setAt,
  specAt,
} from "@meantime/model";
import { blamed, type Field, fieldAt, fullPath, quantityReader, valueAt } from "./field";
import type { Varied } from "./result";
import { placeOf } from "./study-values";
import { formatVaried, written } from "./wording";

function has(document: StudyDocument, path: string): boolean {
  return valueAt(document, path) !== undefined;
}

/** One value of a study that can be moved, in every option that takes it from there. */
export class Variable {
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
    const place = placeOf(given);
    const path = fullPath(place.path);
    const sole = study.options.find(({ id }) => id === place.option);
    if (place.option !== undefined && !sole) throw missingAt(document, given);
    // A default holds wherever the entry does, so the study's own entry takes the value.
    const within = specAt(document, path)?.preset === undefined ? path : formatPath(parsePath(path).slice(0, -1));
    const bringers = has(document, within) ? [] : study.options.filter((option) => has(option.document, within));
    const holders = sole ? [sole] : bringers;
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
    const isDistribution = isObject(valueAt(home, path));
    if (isDistribution && !scale)
      throw new PathError(`${path} is a distribution.`, "Scale it, or name one of its keys.");
    if (scale && !isDistribution && current === undefined) throw missingAt(home, path);
    this.varied = {
      path: sole ? given : path,
      label: sole ? `${label}, in ${sole.name}` : label,
      dimension: scale ? "factor" : dimension,
    };
    this.whole = whole && !scale;
    this.current = scale ? 1 : current;
    this.read = scale ? quantityReader(document, { kind: "quantity", dimension: "number", min: 0 }) : this.field.read;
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
      const value = valueAt(document, path);
      return (
        value !== undefined && canonicalJson(value) === canonicalJson(valueAt(other.options[place].document, path))
      );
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
