import { formatPath, idOf, isObject, type StudyDocument, withTemplates } from "@meantime/model";
import type { ItemRates, ModeRates, Rates } from "@meantime/solver";
import { type Entry, entriesAt } from "../../../study/entries";

/** A line of the worksheet: a mode, or an item that has none yet. */
export interface Row {
  key: string;
  item: Entry;
  assembly?: Entry;
  mode?: Entry;
}

export function keyOf(item: string, mode?: string): string {
  return formatPath(["model", "items", item, ...(mode === undefined ? [] : ["modes", mode])]);
}

/** The entries of a list within an entry, passing over whatever has no id. */
export function listIn(entry: Entry | undefined, key: string): Entry[] {
  const list = entry?.[key];
  return Array.isArray(list)
    ? list.flatMap((one) => (isObject(one) && idOf(one) !== undefined ? [{ ...one, id: String(one.id) }] : []))
    : [];
}

export function rowsOf(document: StudyDocument): Row[] {
  const items = entriesAt(withTemplates(document), "/model/items");
  const byId = new Map(items.map((item) => [item.id, item]));
  const assemblies = new Set(items.flatMap(({ parent }) => (parent == null ? [] : [String(parent)])));
  return items.flatMap((item): Row[] => {
    const assembly = item.parent == null ? undefined : byId.get(String(item.parent));
    const modes = listIn(item, "modes");
    if (modes.length > 0) return modes.map((mode) => ({ key: keyOf(item.id, mode.id), item, assembly, mode }));
    const onlyHolds = assemblies.has(item.id) && item.rate === undefined && !item.part && !item.life;
    return onlyHolds || item.spuriousTripsOf !== undefined ? [] : [{ key: keyOf(item.id), item, assembly }];
  });
}

export interface Solved {
  item: ItemRates;
  /** For a row without a mode, the item's undivided rate. */
  rates: ModeRates;
}

export function undivided({ id, unassigned: rate }: ItemRates): ModeRates {
  const none = { safeDetected: 0, safeUndetected: 0, dangerousDetected: 0, criticality: null, rpn: null };
  return { id, total: rate, dangerousUndetected: rate, ...none };
}

/** Finds a row's figures in a result. */
export function solvedIn(rates: Rates | undefined): (row: Row) => Solved | undefined {
  const items = new Map(rates?.items.map((item) => [item.id, item]));
  const modes = new Map<ItemRates, Map<string, ModeRates>>();
  return ({ item: { id }, mode }) => {
    const item = items.get(id);
    if (!item) return undefined;
    if (!mode) return { item, rates: undivided(item) };
    if (!modes.has(item)) modes.set(item, new Map(item.modes.map((one) => [one.id, one])));
    const found = modes.get(item)?.get(mode.id);
    return found && { item, rates: found };
  };
}
