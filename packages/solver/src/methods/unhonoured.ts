import { type Block, blocksIn, compareText, formatPath, type Item, type Model, structuresOf } from "@meantime/model";
import { BLOCKS, CREW, DEMAND, ECONOMICS, GROUP, INSPECTION, ITEM, MODE, MODEL, SEASON, SHOCK, STORE } from "./table";
import type { Method, Table } from "./terms";

/** A key that acts in a model, and that a method cannot follow. */
interface Unhonoured {
  key: string;
  path: string;
  /** Says so to people: `"Pump" needs a crew`. */
  clause: string;
}

const isGiven = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : Boolean(value));
const named = ({ id, name }: { id: string; name?: string }): string => `"${name ?? id}"`;
const byId = <T extends { id: string }>(entries: readonly T[]): T[] =>
  entries.toSorted((a, b) => compareText(a.id, b.id));

/** The keys that the method lacks, among those of the model and of the `items` that take part. */
export function* unhonouredKeys(method: Method, model: Model, items: readonly Item[]): Generator<Unhonoured> {
  function* check<Owner>(
    table: Table<Owner>,
    owner: Owner,
    subject: string,
    steps: (string | number)[],
  ): Generator<Unhonoured> {
    for (const key in table) {
      const row = table[key];
      if (typeof row === "string" || row.honouredBy.includes(method)) continue;
      if (!(row.acts ? row.acts(owner, model) : isGiven(owner[key]))) continue;
      // A block's type is no key of the file.
      const path = formatPath(["model", ...steps, ...(key === "type" ? [] : [key])]);
      yield { key, path, clause: `${subject} ${row.says}` };
    }
  }

  for (const item of items) {
    const steps = ["items", item.id];
    yield* check(ITEM, item, named(item), steps);
    for (const mode of byId(item.modes)) yield* check(MODE, mode, named(item), [...steps, "modes", mode.id]);
    if (item.inspection) yield* check(INSPECTION, item.inspection, named(item), [...steps, "inspection"]);
  }
  const called = new Set(items.flatMap((item) => [item, ...item.modes, ...item.tasks].map(({ crew }) => crew)));
  for (const crew of byId(model.crews).filter(({ id }) => called.has(id)))
    yield* check(CREW, crew, `the crew ${named(crew)}`, ["crews", crew.id]);
  for (const store of byId(model.stores)) yield* check(STORE, store, `the store ${named(store)}`, ["stores", store.id]);
  for (const group of byId(model.groups)) yield* check(GROUP, group, `the group ${named(group)}`, ["groups", group.id]);
  for (const shock of byId(model.shocks)) yield* check(SHOCK, shock, `the shock ${named(shock)}`, ["shocks", shock.id]);
  for (const { block, steps } of structuresOf(model).flatMap((found) => blocksIn(found.block, found.steps)))
    yield* check(BLOCKS[block.type] as Table<Block>, block, "the structure", steps);
  yield* check(MODEL, model, "the plant", []);
  for (const season of model.seasons)
    yield* check(SEASON, season, `the season ${named(season)}`, ["seasons", season.id]);
  yield* check(DEMAND, model.demand, "the demand", ["demand"]);
  yield* check(ECONOMICS, model.economics, "the plant", ["economics"]);
}
