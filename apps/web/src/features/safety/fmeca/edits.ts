import {
  freeId,
  idOf,
  isObject,
  type Json,
  type JsonObject,
  parseQuantity,
  type StudyDocument,
  withTemplates,
} from "@meantime/model";
import { type Entry, entriesAt, fromTyped, nameOf, put } from "../../../study/entries";
import { listIn, type Row } from "./rows";

interface Edit {
  row: Row | undefined;
  /** By column: "assembly", "item", "mode", "item.KEY", "ratings.KEY", or a mode's key. */
  cells: Map<string, string>;
}

const WORDS: Record<string, [RegExp, Json][]> = {
  effect: [
    [/^s(afe)?$/, "safe"],
    [/^d(ang(erous|\.)?)?$|^unsafe$/, "dangerous"],
    [/^n(one|e|o effect)?$/, "none"],
  ],
  detected: [
    [/^(y|yes|true|x|1)$/, true],
    [/^(n|no|false|0)$/, false],
  ],
  severity: [
    [/^i$/, 1],
    [/^ii$/, 2],
    [/^iii$/, 3],
    [/^iv$/, 4],
  ],
};
/** A class in the effect's cell says whether the mode is detected too. */
const CLASS = /^λ?([sd])(?:afe|ang(?:erous|\.)?)?[\s,/-]*(?:(d)(?:et(?:ected|\.)?)?|u(?:ndet(?:ected|\.)?)?)$/;
const TEXTS = new Set(["cause", "localEffect", "endEffect", "diagnostic", "function", "notes"]);

/** What cannot be read is kept as it was typed, and shows as a mistake. A rate without a unit is in the worksheet's. */
function readCell(key: string, typed: string, unit: string): Json | undefined {
  const text = typed.trim();
  if (text === "") return undefined;
  if (TEXTS.has(key)) return text;
  const word = WORDS[key]?.find(([pattern]) => pattern.test(text.toLowerCase()));
  if (word) return word[1];
  const read = key === "rate" ? parseQuantity(text) : undefined;
  return read && "value" in read && !read.dimension ? `${text} ${unit}` : fromTyped(text);
}

function assign(entry: JsonObject, key: string, value: Json | undefined): void {
  if (value === undefined) delete entry[key];
  else entry[key] = value;
}

const freeName = (wanted: string, isTaken: (id: string) => boolean): string => freeId(wanted, isTaken, " ");

/** The items while a paste is applied to them: each is copied once, when it is first changed. */
class Items {
  readonly list: JsonObject[];
  private readonly places = new Map<string, number>();
  private readonly named = new Map<string, string[]>();
  private readonly copied = new Set<string>();
  private readonly completed: Map<string, Entry>;

  constructor(document: StudyDocument) {
    const present = document.model?.items;
    this.completed = new Map(entriesAt(withTemplates(document), "/model/items").map((item) => [item.id, item]));
    this.list = Array.isArray(present) ? ([...present] as JsonObject[]) : [];
    for (const [place, item] of this.list.entries()) this.note(item, place);
  }

  private note(item: JsonObject, place: number): void {
    const id = idOf(item);
    if (id === undefined) return;
    this.places.set(id, place);
    for (const word of new Set([id, nameOf(item)])) if (!this.named.get(word)?.push(id)) this.named.set(word, [id]);
  }

  open(id: string): Entry {
    const place = this.places.get(id) as number;
    if (!this.copied.has(id)) this.list[place] = structuredClone(this.list[place]);
    this.copied.add(id);
    return this.list[place] as Entry;
  }

  /** The same, with its own copy of the modes that it took from a template, so that a change is to it alone. */
  openModes(id: string): Entry {
    const item = this.open(id);
    const inherited = this.completed.get(id)?.modes;
    if (item.modes === undefined && inherited !== undefined) item.modes = structuredClone(inherited);
    return item;
  }

  /** The item of this name or id, made if there is none. With `within`, one of the same name elsewhere is another item. */
  find(name: string, parent?: string, within = false): string {
    const alike = this.named.get(name) ?? [];
    const here = alike.find((id) => String(this.list[this.places.get(id) as number].parent) === String(parent));
    const found = here ?? (within ? undefined : alike[0]);
    if (found !== undefined) return found;
    const id = freeName(name, (taken) => this.places.has(taken));
    const item = { id, ...(id !== name && { name }), ...(parent !== undefined && { parent }) };
    this.note(item, this.list.push(item) - 1);
    return id;
  }
}

function modesOf(item: Entry): JsonObject[] {
  if (!Array.isArray(item.modes)) item.modes = [];
  return item.modes as JsonObject[];
}

function addMode(item: Entry, mode: JsonObject, name: string): JsonObject {
  const id = freeName(name, (taken) => modesOf(item).some((other) => idOf(other) === taken));
  const added = { ...mode, id, ...(id !== name && mode.name === undefined && { name }) };
  modesOf(item).push(added);
  return added;
}

function writeMode(mode: JsonObject, cells: [string, string][], unit: string): void {
  const given = (key: string): boolean => cells.some(([column, text]) => column === key && text.trim() !== "");
  if (given("rate") !== given("share")) delete mode[given("rate") ? "share" : "rate"];
  for (const [column, text] of cells) {
    if (column === "mode") assign(mode, "name", text.trim() === String(mode.id) ? undefined : text.trim() || undefined);
    else if (column.startsWith("ratings.")) {
      const ratings = isObject(mode.ratings) ? mode.ratings : {};
      assign(ratings, column.slice("ratings.".length), fromTyped(text));
      assign(mode, "ratings", Object.keys(ratings).length > 0 ? ratings : undefined);
    } else assign(mode, column, readCell(column, text, unit));
  }
  const effect = cells.find(([column]) => column === "effect")?.[1] ?? "";
  const [, kind, detected] = CLASS.exec(effect.trim().toLowerCase()) ?? [];
  if (!kind) return;
  // A cell beside it that says otherwise is not overruled: the class stays as typed, and shows as a mistake.
  if (given("detected") && Boolean(mode.detected) !== Boolean(detected)) return;
  mode.effect = kind === "s" ? "safe" : "dangerous";
  if (!given("detected")) mode.detected = Boolean(detected);
}

/**
 * Applies typed or pasted cells as one change. Another name in a mode's Item cell moves the mode there. In new rows a
 * blank item or assembly repeats the one above, starting from `last`.
 */
export function applyEdits(document: StudyDocument, edits: Edit[], unit: string, last?: Row): StudyDocument {
  const items = new Items(document);
  let itemAbove = last?.item.id;
  let assemblyAbove: string | undefined;
  for (const { row, cells } of edits) {
    const [itemName, assemblyName, modeName] = ["item", "assembly", "mode"].map((column) => cells.get(column)?.trim());
    const assembly = assemblyName ? items.find(assemblyName) : undefined;
    const ofMode = [...cells].filter(([column]) => !/^(assembly|item)\b/.test(column));
    let item: Entry;
    let mode: JsonObject | undefined;
    if (row) {
      item = ofMode.length > 0 || itemName ? items.openModes(row.item.id) : items.open(row.item.id);
      mode = row.mode && modesOf(item).find((one) => idOf(one) === row.mode?.id);
      if (itemName && !mode) assign(item, "name", itemName === item.id ? undefined : itemName);
      const target =
        itemName && mode
          ? items.openModes(items.find(itemName, assembly ?? row.assembly?.id, Boolean(assembly)))
          : item;
      if (mode && target !== item) {
        modesOf(item).splice(modesOf(item).indexOf(mode), 1);
        item = target;
        mode = addMode(target, mode, String(mode.id));
      } else if (assemblyName !== undefined && assembly !== String(item.id)) assign(item, "parent", assembly);
    } else {
      assemblyAbove = assembly ?? assemblyAbove;
      // An assembly by itself starts as an item, which becomes one when parts name it.
      if (assembly && cells.size === 1) continue;
      itemAbove =
        itemName || itemAbove === undefined
          ? items.find(itemName || "Item", assemblyAbove, Boolean(assemblyAbove))
          : itemAbove;
      item = items.openModes(itemAbove);
    }
    for (const [column, text] of cells) {
      if (column.startsWith("item."))
        assign(item, column.slice("item.".length), readCell(column.slice("item.".length), text, unit));
    }
    if (!mode && ofMode.some(([, text]) => text.trim() !== "")) mode = addMode(item, {}, modeName || "failure");
    if (mode) writeMode(mode, ofMode, unit);
  }
  return put(document, "/model/items", items.list);
}

/** Removes the rows' modes, and the items of rows that have none, unless they hold other items. */
export function removeRows(document: StudyDocument, rows: Row[]): StudyDocument {
  const modes = new Set(rows.flatMap(({ item, mode }) => (mode ? [JSON.stringify([item.id, mode.id])] : [])));
  const touched = new Map(rows.map(({ item }) => [item.id, item]));
  const items = entriesAt(document, "/model/items");
  const assemblies = new Set(items.map(({ parent }) => (parent == null ? undefined : String(parent))));
  const kept = items.flatMap((item) => {
    if (!touched.has(item.id)) return [item];
    const present = listIn(touched.get(item.id), "modes");
    if (present.length === 0) return assemblies.has(item.id) ? [item] : [];
    const { modes: _modes, ...rest } = item;
    const left = present.filter(({ id }) => !modes.has(JSON.stringify([item.id, id])));
    return [left.length > 0 || item.template !== undefined ? { ...item, modes: left } : rest];
  });
  return put(document, "/model/items", kept);
}
