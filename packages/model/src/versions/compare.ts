import type { StudyDocument } from "../document";
import { specAt } from "../edit";
import { idOf, isObject, type Json, type JsonObject, own } from "../json";
import { childSpec, concrete, variantName } from "../spec/navigate";
import type { Spec } from "../spec/spec";
import { parseQuantity } from "../units";

export type Value = Json | undefined;

/** Knows how each value of one study is read. */
export class Lens {
  constructor(private readonly document: StudyDocument) {}

  /** The value that an option sets is read like the place that it goes to. */
  child(spec: Spec | undefined, value: Value, step: string): Spec | undefined {
    const setsPath = spec?.kind === "map" && spec.of.kind === "json" && step.startsWith("/");
    return setsPath ? specAt(this.document, step) : childSpec(spec, value, step);
  }

  /** Whether two values mean the same: 7 d and 168 h do. */
  same(spec: Spec | undefined, a: Value, b: Value): boolean {
    if (a === b) return true;
    if (Array.isArray(a) && Array.isArray(b)) {
      return a.length === b.length && a.every((entry, index) => this.same(this.child(spec, a, ""), entry, b[index]));
    }
    if (isObject(a) && isObject(b)) {
      return keysOf(a, b).every((key) => this.same(this.child(spec, a, key), own(a, key), own(b, key)));
    }
    const actual = spec && concrete(spec, a);
    return actual?.kind === "quantity" && sameQuantity(a, b, actual.dimension);
  }
}

function sameQuantity(a: Value, b: Value, expected: string): boolean {
  const [x, y] = [a, b].map((raw) =>
    typeof raw === "string" || typeof raw === "number" ? parseQuantity(raw) : undefined,
  );
  if (!x || !y || !("value" in x) || !("value" in y)) return false;
  const bare = expected === "any" ? "number" : expected;
  return (x.dimension ?? bare) === (y.dimension ?? bare) && Math.abs(x.value - y.value) <= 1e-15 * Math.abs(x.value);
}

export function keysOf(...objects: JsonObject[]): string[] {
  return [...new Set(objects.flatMap(Object.keys))];
}

/** The entries by id, if the value is a list in which each has its own. */
export function entriesOf(value: Value): Map<string, Json> | undefined {
  if (!Array.isArray(value)) return undefined;
  const entries = new Map(
    value.flatMap((entry) => (idOf(entry) === undefined ? [] : [[String(idOf(entry)), entry] as const])),
  );
  return entries.size === value.length ? entries : undefined;
}

/** Whether objects can be compared key by key. A Weibull's keys mean nothing to a lognormal. */
export function areAlike(spec: Spec | undefined, values: Value[]): values is JsonObject[] {
  if (!values.every(isObject)) return false;
  return spec?.kind !== "variants" || new Set(values.map((value) => variantName(spec, value))).size === 1;
}

/** What a missing list or section is compared as, so that its entries are added one by one. */
export function blankOf(spec: Spec | undefined): Value {
  if (spec?.kind === "list" && spec.keyed) return [];
  return (spec?.kind === "object" || spec?.kind === "map") && spec.preset !== undefined ? {} : undefined;
}
