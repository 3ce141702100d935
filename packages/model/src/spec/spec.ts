// One description of the format drives validation, units, scaling, diffs, forms and the JSON Schema.
// A general schema library gives only the first and the last.
import type { Json } from "../json";
import type { Dimension } from "../units";

export interface Bounds {
  min?: number;
  above?: number;
  max?: number;
  below?: number;
  integer?: boolean;
}

/** Reports a mistake at `steps` below the value in hand. */
export type Report = (steps: (string | number)[], message: string, fix?: string) => void;

export type Fields = Record<string, Spec>;

export type Shape =
  | ({ kind: "quantity"; dimension: Dimension | "any"; orFlag?: boolean } & Bounds)
  | { kind: "text"; refersTo?: string; namesTask?: boolean; long?: boolean }
  | { kind: "flag" }
  | { kind: "choice"; values: readonly string[] }
  | { kind: "object"; fields: Fields }
  | { kind: "list"; of: Spec; keyed: boolean; minLength?: number; maxLength?: number }
  | { kind: "map"; of: Spec }
  /** Told apart by the value of the key `tag`, or with no `tag` by which variant's name is present as a key. */
  | { kind: "variants"; name: string; tag?: string; variants: Record<string, Spec>; bare?: Spec }
  | { kind: "lazy"; get: () => Spec }
  | { kind: "json" };

/** How to read one value, which resolves to a `T`. */
export type Spec<T = unknown> = Shape & {
  description?: string;
  /** For people, where the key itself reads badly. */
  label?: string;
  /** What else engineers call it, the commonest first. */
  also?: readonly string[];
  /** For people, in place of the values of a choice. */
  names?: Readonly<Record<string, string>>;
  optional?: boolean;
  /** Read in place of a missing value. */
  preset?: Json;
  /** Checks and converts a value whose parts have all been read. */
  refine?: (value: never, report: Report) => unknown;
  /** Never set: it carries the type. */
  resolvesTo?: T;
};

export type Resolved<S> = S extends { resolvesTo?: infer T } ? T : never;
type OptionalKeys<F> = { [K in keyof F]: F[K] extends { optional: true } ? K : never }[keyof F];
export type ResolvedFields<F> = { [K in Exclude<keyof F, OptionalKeys<F>>]: Resolved<F[K]> } & {
  [K in OptionalKeys<F>]?: Resolved<F[K]>;
};

export const number = (bounds: Bounds = {}): Spec<number> => ({ kind: "quantity", dimension: "number", ...bounds });
export const duration = (bounds: Bounds = { min: 0 }): Spec<number> => ({
  kind: "quantity",
  dimension: "duration",
  ...bounds,
});
export const rate = (bounds: Bounds = { min: 0 }): Spec<number> => ({ kind: "quantity", dimension: "rate", ...bounds });
export const anyQuantity = (bounds: Bounds = {}): Spec<number> => ({ kind: "quantity", dimension: "any", ...bounds });
export const probability = (): Spec<number> => number({ min: 0, max: 1 });
export const count = (min = 0): Spec<number> => number({ min, integer: true });
export const money = (): Spec<number> => number({ min: 0 });
/** True, false or a share between them. */
export const fraction = (): Spec<number> => ({ kind: "quantity", dimension: "number", min: 0, max: 1, orFlag: true });
export const text = (): Spec<string> => ({ kind: "text" });
/** The id of one of the same item's tasks. */
export const taskId = (): Spec<string> => ({ kind: "text", namesTask: true });
export const longText = (): Spec<string> => ({ kind: "text", long: true });
/** The id of an entry of the collection at `path`. */
export const reference = (path: string): Spec<string> => ({ kind: "text", refersTo: path });
export const flag = (): Spec<boolean> => ({ kind: "flag" });
export const json = (): Spec<Json> => ({ kind: "json" });
export const choice = <const V extends string>(values: readonly V[]): Spec<V> => ({ kind: "choice", values });
export const object = <F extends Fields>(fields: F): Spec<ResolvedFields<F>> => ({ kind: "object", fields });
export const list = <T>(of: Spec<T>, minLength = 0): Spec<T[]> => ({ kind: "list", of, keyed: false, minLength });
export const map = <T>(of: Spec<T>): Spec<[key: string, value: T][]> => ({ kind: "map", of });
export const lazy = <T>(get: () => Spec<T>): Spec<T> => ({ kind: "lazy", get });

/** A list of entries with unique ids. */
export function collection<T extends { id: string }>(of: Spec<T>, maxLength?: number): Spec<T[]> {
  return { kind: "list", of, keyed: true, maxLength };
}

export function required<T>(description: string, spec: Spec<T>): Spec<T> {
  return { ...spec, description };
}

export function optional<T>(description: string, spec: Spec<T>): Spec<T> & { optional: true } {
  return { ...spec, description, optional: true };
}

export function preset<T>(description: string, spec: Spec<T>, value: Json): Spec<T> {
  return { ...spec, description, preset: value };
}

export function labelled<S extends Spec>(label: string, spec: S): S {
  return { ...spec, label };
}

export function worded<S extends Spec>(words: Pick<Spec, "label" | "also" | "names">, spec: S): S {
  return { ...spec, ...words };
}

export function refined<T, U>(spec: Spec<T>, refine: (value: T, report: Report) => U): Spec<U> {
  const earlier = spec.refine as ((value: unknown, report: Report) => T) | undefined;
  const both = (value: T, report: Report): U => refine(earlier ? earlier(value, report) : value, report);
  return { ...spec, refine: both, resolvesTo: undefined };
}

export function checked<T>(spec: Spec<T>, check: (value: T, report: Report) => void): Spec<T> {
  return refined(spec, (value, report) => {
    check(value, report);
    return value;
  });
}

const ENTRY = {
  id: required("Names the entry in paths and references. Any text, unique in its list.", text()),
  name: optional("A name for people.", text()),
  notes: optional("Free text.", longText()),
};

/** An object with an `id`, and a `name` and `notes` for people. */
export function entry<F extends Fields>(fields: F): Spec<ResolvedFields<typeof ENTRY & F>> {
  return { kind: "object", fields: { ...ENTRY, ...fields } };
}

type Tagged<V, Tag extends string> = { [K in keyof V]: Resolved<V[K]> & Record<Tag, K> }[keyof V];

/** One of several objects, told apart by their `tag` key, which the resolved value keeps. */
export function variants<V extends Record<string, Spec>, const Tag extends string = "type">(
  name: string,
  specs: V,
  tag: Tag = "type" as Tag,
): Spec<Tagged<V, Tag>> {
  return { kind: "variants", name, tag, variants: specs };
}
