import { amountOf } from "@meantime/formats";
import {
  defined,
  describeValue,
  isObject,
  type Json,
  type JsonObject,
  parseQuantity,
  type StudyDocument,
  withTemplates,
} from "@meantime/model";
import { entriesAt, fromTyped, nameOf, newId, put, toTyped } from "../../../study/entries";
import { ITEMS } from "./hierarchy";

/** The distributions that fit in three cells: the type, a size and a spread. */
const CELL_KEYS = new Map<string, [size: string, spread?: string]>([
  ["exponential", ["mean"]],
  ["weibull", ["scale", "shape"]],
  ["normal", ["mean", "sd"]],
  ["lognormal", ["mean", "sd"]],
  ["gamma", ["scale", "shape"]],
]);
export const CELL_TYPES = ["fixed", ...CELL_KEYS.keys()];

interface DistributionCells {
  type: string;
  size: string;
  spread: string;
  /** The keys behind the last two. */
  keys: [size?: string, spread?: string];
  /** False where the cells only describe it, and the form must edit it. */
  fits: boolean;
}

export function toCells(value: Json | undefined): DistributionCells {
  if (!isObject(value))
    return { type: value == null ? "" : "fixed", size: toTyped(value), spread: "", keys: [], fits: true };
  const type = toTyped(value.type);
  const keys =
    type === "exponential" && "rate" in value ? (["rate"] as [string]) : (CELL_KEYS.get(type) ?? ["mean", "sd"]);
  const fits = Object.keys(value).every((key) => key === "type" || keys.includes(key));
  if (!fits)
    return { type, size: describeValue({ ...value, type: undefined }).slice(1, -1), spread: "", keys: [], fits };
  const size = keys[0] === "rate" && typeof value.rate === "number" ? `${value.rate} /h` : toTyped(value[keys[0]]);
  return { type, size, spread: keys[1] ? toTyped(value[keys[1]]) : "", keys, fits };
}

function fromCells(
  before: Json | undefined,
  typed: { type?: string; size?: string; spread?: string },
): Json | undefined {
  const old = toCells(before);
  const size = typed.size ?? (old.fits ? old.size : "");
  const asked = (typed.type ?? old.type).toLowerCase();
  if (asked === "" && !typed.size && !typed.spread) return undefined;
  const type = asked || "exponential";
  const [sizeKey, spreadKey] = CELL_KEYS.get(type) ?? ["mean", "sd"];
  // A standard deviation must not turn into a shape. A spread that the type has no use for is kept, to show as a mistake.
  const spread = fromTyped(typed.spread ?? (spreadKey === old.keys[1] && type !== "fixed" ? old.spread : ""));
  if (type === "fixed" && spread === undefined) return fromTyped(size) ?? "";
  const read = parseQuantity(size);
  const isRate = type === "exponential" && "value" in read && read.dimension === "rate";
  return defined({ type, [isRate ? "rate" : sizeKey]: fromTyped(size), [spreadKey ?? "sd"]: spread });
}

export const REFERENCES = new Map([
  ["parent", ITEMS],
  ["crew", "/model/crews"],
  ["spare", "/model/stores"],
  ["template", "/model/templates"],
]);

/** By id, what a cell shows for each entry: its name, unless that would be read back as another entry. */
export function shownNames(entries: JsonObject[]): Map<string, string> {
  const resolve = resolver(entries);
  return new Map(
    entries.map((entry) => [String(entry.id), resolve(nameOf(entry)) === entry.id ? nameOf(entry) : String(entry.id)]),
  );
}

/** A reference may be typed as an id, or as a name that only one entry has. */
function resolver(entries: JsonObject[]): (text: string) => string {
  const ids = new Set(entries.map(({ id }) => String(id)));
  const byName = new Map<string, string | undefined>();
  for (const entry of entries) {
    const name = nameOf(entry).toLowerCase();
    byName.set(name, byName.has(name) ? undefined : String(entry.id));
  }
  return (text) => (ids.has(text) ? text : (byName.get(text.toLowerCase()) ?? text));
}

/** Typed or pasted cells by column: a key of the item, or such as "life.size". An edit without an id adds an item. */
export function applyCells(
  document: StudyDocument,
  edits: { id?: string; cells: ReadonlyMap<string, string> }[],
): StudyDocument {
  const items: JsonObject[] = entriesAt(document, ITEMS);
  const inherited = new Map(entriesAt(withTemplates(document), ITEMS).map((item) => [item.id, item]));
  const positions = new Map(items.map(({ id }, position) => [String(id), position]));
  const taken = new Set(positions.keys());
  const placed = edits.map(({ id: known, cells }) => {
    // A pasted id that is there already updates that item, so that pasting twice duplicates nothing.
    const id = known ?? (cells.get("id") || newId(cells.get("name") || "item", taken));
    taken.add(id);
    const position = positions.get(id) ?? items.push({ id }) - 1;
    positions.set(id, position);
    const item = { ...items[position] };
    for (const [column, text] of cells) {
      if (column !== "id" && !column.includes("."))
        item[column] =
          column === "name" || REFERENCES.has(column) ? text || undefined : (amountOf(text) ?? fromTyped(text));
    }
    for (const key of ["life", "repair"]) {
      const [type, size, spread] = ["type", "size", "spread"].map((part) => cells.get(`${key}.${part}`));
      if ((type ?? size ?? spread) !== undefined)
        item[key] = fromCells(item[key] ?? inherited.get(id)?.[key], { type, size, spread });
    }
    items[position] = defined(item);
    return { item: items[position], cells };
  });
  for (const [key, collection] of REFERENCES) {
    const resolve = resolver(collection === ITEMS ? items : entriesAt(document, collection));
    for (const { item, cells } of placed) if (cells.get(key)) item[key] = resolve(String(item[key]));
  }
  return put(document, ITEMS, items);
}
