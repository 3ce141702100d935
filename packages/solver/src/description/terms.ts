// Results are described once, as `spec/` in the model describes inputs. The command line's tables, the comparison,
// requirements, reports, help texts and the API's types all read that description, and the compiler holds it to
// the results' own types: a key that is not described does not compile.
import type { Estimate } from "../estimate";
import type { Unit } from "./units";

export interface Words {
  /** What engineers call it. */
  label: string;
  /** A sentence or two, for help texts and the API. */
  help: string;
  /** The papers' or the standards' term, which stands in brackets beside the label. */
  term?: string;
  /** Other names that people search by. */
  also?: string[];
  /**
   * A "headline" is one by which options are judged: it is in the comparison too. "table" puts it in its analysis's
   * table on the command line and in reports. The rest is in the workbook and the API.
   */
  shown?: "headline" | "table";
  /** For an analysis: how it is computed, in sentences for a report. */
  method?: string;
  /** Whether it has something to say about the entry that holds it. Default: always. */
  when?: (owner: never) => boolean;
}

export interface FigureStyle {
  /** Significant digits, where its unit's own will not do. */
  digits?: number;
  better?: "more" | "less";
  /** Writes it with its unit, where rounding must go one way. */
  write?: (value: number) => string;
  /** The number beside it that holds its standard error, when it is simulated. */
  errorIn?: string;
  /** The flag beside it that says whether it is good enough. */
  judgedBy?: string;
  /** In the comparison many entries make one figure: the worst, or with this heading the sum. A flag counts its noes. */
  summed?: string;
}

/**
 * How ids get their names. A path names a list in the study, with `*` for every entry on the way; without a leading
 * slash it starts from the entry that holds this one. Otherwise each id has its words.
 */
export type Names = string | string[] | Record<string, string> | ((id: string) => string);

interface ListStyle {
  names?: Names;
  /** What one entry is called, over the first column. */
  entry?: string;
  /** What stands between its entries in one cell. Default: a semicolon. */
  joinedBy?: string;
  /** Tables put the entries with the largest of this first. */
  weight?: (entry: never) => number;
  /** Series and examples, which are not figures to compare one by one. */
  detail?: boolean;
}

export interface GroupStyle<T> {
  /** What it comes to, in sentences that stand under its table. */
  sentences?: (value: T) => string[];
  /** The one figure of it that stands for it in a table, with the others in words after it. */
  write?: (value: T) => string;
  /** The names of entries in it that the solver made, and the study therefore lacks. */
  madeNames?: (value: T, nameOf: (names: Names, id: string) => string) => [id: string, name: string][];
  detail?: boolean;
}

export type FigureDescription = Words &
  FigureStyle & { kind: "figure"; holds: "estimate" | "number" | "unbounded" | "flag"; unit: Unit };
export type TextDescription = Words & { kind: "text"; names?: Names };
export type GroupDescription = Words &
  GroupStyle<never> & {
    kind: "group";
    /** Its type's name in the API. */
    type: string;
    fields: Record<string, Description>;
  };
export type ListDescription = Words & ListStyle & { kind: "list"; of: Description };
export type OpaqueDescription = Words & { kind: "opaque"; write?: (value: never) => string };

export type Description = FigureDescription | TextDescription | GroupDescription | ListDescription | OpaqueDescription;

/** A description of exactly a `T`. `describes` is never set: it carries the type. */
export type Describes<T> = Description & { describes?: (value: T) => T };

type AnyKey<T> = T extends unknown ? keyof T : never;
type ValueAt<T, Key> = T extends unknown ? (Key extends keyof T ? T[Key] : never) : never;

/** A description for every key of `T`, or of any member if it is a union. */
export type Fields<T> = { [Key in AnyKey<T>]: Describes<NonNullable<ValueAt<T, Key>>> };

type More = Omit<Words, "label" | "help">;
type FigureMaker<T> = (unit: Unit, label: string, help: string, more?: More & FigureStyle) => Describes<T>;

function figureOf<T>(holds: FigureDescription["holds"]): FigureMaker<T> {
  return (unit, label, help, more) => ({ kind: "figure", holds, unit, label, help, ...more });
}

/** A value with its error. */
export const estimate: FigureMaker<Estimate> = figureOf("estimate");
export const number: FigureMaker<number> = figureOf("number");
/** A number that may be "Infinity". */
export const unbounded: FigureMaker<number | "Infinity"> = figureOf("unbounded");

export function flag(label: string, help: string, more?: More & FigureStyle): Describes<boolean> {
  return figureOf<boolean>("flag")("number", label, help, more);
}

/** Text, or with `names` an id or a keyword that people see by its name. */
export function text<T extends string>(label: string, help: string, more?: More & { names?: Names }): Describes<T> {
  return { kind: "text", label, help, ...more };
}

export function group<T>(type: string, help: string, fields: Fields<T>, style?: GroupStyle<T>): Describes<T> {
  return { kind: "group", type, label: "", help, fields, ...style };
}

export function list<T>(
  label: string,
  help: string,
  of: Describes<NoInfer<NonNullable<T>>>,
  more?: More & ListStyle,
): Describes<T[]> {
  return { kind: "list", label, help, of, ...more };
}

/** A list of sentences. */
export function sentences(label: string, help: string, more?: More): Describes<string[]> {
  return list(label, help, text<string>("", help), more);
}

/** What the API gives as JSON. People see it only if it has a way to be written. */
export function opaque<T>(label: string, help: string, more?: More & { write: (value: T) => string }): Describes<T> {
  return { kind: "opaque", label, help, ...more };
}

/** The same description under other words, or shown elsewhere. */
export function called<T>(label: string, description: Describes<T>, more?: Partial<Words> & FigureStyle): Describes<T> {
  return { ...description, label, ...more };
}

export function solvedBy<T>(method: string, description: Describes<T>): Describes<T> {
  return { ...description, method };
}

export const ID: Describes<string> = text(
  "Id",
  "Names it in paths. It is the id in the study, where it has one there.",
);
export const NAME: Describes<string> = text("Name", "Its name, or else its id.");

/** The keys of a group that is an estimate itself, with more beside it. */
export function estimateFields(unit: Unit, label: string, help: string): Fields<Estimate> {
  return {
    value: number(unit, label, help),
    error: number(unit, "Error", "The standard error of a simulation, or the numerical error of an exact method."),
  };
}

/** "Availability (effectiveness)". */
export function titleOf({ label, term }: Pick<Words, "label" | "term">): string {
  return term ? `${label} (${term})` : label;
}
