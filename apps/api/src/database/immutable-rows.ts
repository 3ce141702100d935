import { LRUCache } from "lru-cache";
import type { ModelName, Row } from "./client";

const CHARACTERS_IN_ALL = 16_000_000;
const CHARACTERS_IN_A_ROW = 2_000_000;
const ROW_OVERHEAD = 500;

const kept = new LRUCache<string, object>({
  maxSize: CHARACTERS_IN_ALL,
  maxEntrySize: CHARACTERS_IN_A_ROW,
  sizeCalculation: (row) =>
    Object.values(row).reduce<number>(
      (size, value) => size + (typeof value === "string" ? value.length : 0),
      ROW_OVERHEAD,
    ),
});

/**
 * Keeps a row in this process if the database refuses any change to it, so that a copy is never out of date.
 * One that is rolled back does no harm, since its random id was never given out. A run's was, so its end must be `committed`.
 */
export function keepIfImmutable<Model extends ModelName, Kept extends Row<Model>>(
  model: Model,
  row: Kept,
  committed = false,
): Kept {
  const ended = committed && model === "Run" && (row as Row<"Run">).finishedAt !== null;
  if (ended || ["Revision", "Version", "Document"].includes(model)) kept.set(`${model} ${Reflect.get(row, "id")}`, row);
  return row;
}

export function keptRow<Model extends ModelName>(model: Model, id: string): Row<Model> | undefined {
  return kept.get(`${model} ${id}`) as Row<Model> | undefined;
}
