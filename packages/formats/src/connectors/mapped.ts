import { isObject, type Json, type JsonObject } from "@meantime/model";
import type { AssetRecord, WorkOrderRecord } from "../field-records/records";

/** One record of another system cannot be used. */
export class RecordFault extends Error {}

/** What to write back for a decision's action. */
export interface Task {
  asset: string;
  title: string;
  details: string;
  dueDate: Date | null;
  reference: string;
}

/** Turns one system's records into ours, and a task into its. */
export interface Mapper {
  asset(record: JsonObject): AssetRecord;
  /** Undefined for a record that is no piece of work of its own. */
  order(record: JsonObject): WorkOrderRecord | undefined;
  changedAt(record: JsonObject): number | undefined;
  task(task: Task): JsonObject;
  /** The work types that were met and that the settings do not know. They count as "other". */
  readonly unknownTypes: Set<string>;
}

const hasValue = (value: Json | undefined): boolean => value != null && value !== "";
export const textOf = (value: Json | undefined): string | undefined =>
  hasValue(value) ? String(value).trim() || undefined : undefined;
export const objectsIn = (value: Json | undefined): JsonObject[] =>
  Array.isArray(value) ? value.filter(isObject) : [];

export function required(record: JsonObject, name: string): string {
  const value = textOf(record[name]);
  if (value === undefined) throw new RecordFault(`It has no ${name}.`);
  return value;
}

/** Reads a record through a mapping. `readTime` gets the name of the field that has the value. */
export function through(
  record: JsonObject,
  mapping: Record<string, string>,
  readTime: (name: string) => number | undefined,
): Record<"time" | "number", (field: string) => number | undefined> & { text(field: string): string | undefined } {
  const present = (field: string): string[] => {
    const names = mapping[field].split(/[|+]/).filter((name) => Object.hasOwn(record, name) && hasValue(record[name]));
    return mapping[field].includes("+") ? names : names.slice(0, 1);
  };
  return {
    text: (field) =>
      present(field)
        .map((name) => textOf(record[name]))
        .join(" ") || undefined,
    time: (field) => present(field).map(readTime)[0],
    number(field) {
      const names = present(field);
      const total = names.reduce((sum, name) => sum + Number(record[name]), 0);
      if (!Number.isFinite(total)) throw new RecordFault(`${names.join(" or ")} is not a number.`);
      return names.length > 0 ? total : undefined;
    },
  };
}

/** The start of a text, with no character cut in half. */
export const clipped = (text: string, length: number): string => text.slice(0, length).replace(/\p{Surrogate}$/u, "");
