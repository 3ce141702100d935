import { isObject, type Json, type JsonObject } from "@meantime/model";
import { isTimeZone } from "./dates";
import { refuse } from "./sheet";

/** How to read a table, where the file cannot say or the user knows better. Plain JSON, so that it can be saved. */
export interface TableSettings {
  sheet?: string;
  encoding?: string;
  separator?: string;
  /** The row of the headings; 0 if there is none. */
  headerRow?: number;
  decimalMark?: "." | ",";
  dateOrder?: "day-first" | "month-first";
  /** Of the times that carry no offset. */
  timeZone?: string;
  /** Field to heading. An empty heading leaves the field out. */
  columns?: Record<string, string>;
  /** Field to the unit of its bare numbers. */
  units?: Record<string, string>;
  /** Field to the value that stands where its cell is empty or it has no column. */
  defaults?: Record<string, string>;
  /** Field to what each of its words means. */
  values?: Record<string, Record<string, string>>;
}

/** Something that the file leaves open. The answer goes into the settings at the path `setting`. */
export interface Question {
  setting: string[];
  message: string;
  choices: { value: string; label: string }[];
  row: number;
}

const isText = (value: unknown): value is string => typeof value === "string";
const mapOf =
  (check: (value: unknown) => boolean) =>
  (value: unknown): boolean =>
    isObject(value) && Object.values(value).every(check);

const CHECKS = new Map<string, [expected: string, check: (value: unknown) => boolean]>([
  ["sheet", ["a sheet's name", isText]],
  ["encoding", ["an encoding's name", isText]],
  ["separator", ["one sign, such as a comma or a tab", (value) => isText(value) && /^[^\w"\n\r]$/.test(value)]],
  ["headerRow", ["a row number, or 0 for none", (value) => Number.isInteger(value) && Number(value) >= 0]],
  ["decimalMark", ['"." or ","', (value) => value === "." || value === ","]],
  ["dateOrder", ['"day-first" or "month-first"', (value) => value === "day-first" || value === "month-first"]],
  ["timeZone", ["a time zone such as Europe/Berlin", (value) => isText(value) && isTimeZone(value)]],
  ["columns", ["fields and their headings", mapOf(isText)]],
  ["units", ["fields and their units", mapOf(isText)]],
  ["defaults", ["fields and their values, as text", mapOf(isText)]],
  ["values", ["fields, each with its words and their meanings", mapOf(mapOf(isText))]],
]);

export function checkTableSettings(raw: unknown): TableSettings {
  if (!isObject(raw)) return refuse("The settings must be a set of keys.");
  for (const [key, value] of Object.entries(raw)) {
    const [expected, check] =
      CHECKS.get(key) ?? refuse(`There is no setting "${key}".`, `Use one of: ${[...CHECKS.keys()].join(", ")}.`);
    if (value !== undefined && !check(value)) refuse(`The setting "${key}" must be ${expected}.`);
  }
  return raw as TableSettings;
}

/** A copy with `value` at `path`, or without what is there. */
export function withSetting(
  settings: TableSettings,
  path: string[],
  value: string | number | undefined,
): TableSettings {
  const put = (node: Json | undefined, [key, ...rest]: string[]): JsonObject => {
    const object = isObject(node) ? node : {};
    return { ...object, [key]: rest.length === 0 ? value : put(Object.hasOwn(object, key) ? object[key] : {}, rest) };
  };
  return JSON.parse(JSON.stringify(put(settings as JsonObject, path)));
}

/** An entry of a map whose keys are users' text. */
export function entryOf<T>(map: Record<string, T> | undefined, key: string): T | undefined {
  return map && Object.hasOwn(map, key) ? map[key] : undefined;
}
