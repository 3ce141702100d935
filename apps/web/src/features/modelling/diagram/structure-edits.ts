import { canonicalJson, formatPath, getAt, type Json, type StudyDocument } from "@meantime/model";
import { type Entry, entriesAt, idsAt, nameOf, newId, nextName, put } from "../../../study/entries";
import { Hierarchy, ITEMS } from "../items/hierarchy";
import { mapStructures, withoutMembers } from "../items/item-edits";
import { itemsOf, leavesOf, mapLeaves, tankOf, withoutTank } from "../structure/blocks";

export const GROUPS = "/model/groups";
export const TANKS = "/model/buffers";
export const SEASONS = "/model/seasons";
export const STRUCTURE = "/model/structure";

export const tankPath = (id: string): string => TANKS + formatPath([id]);
export const phasePath = (id: string): string => SEASONS + formatPath([id, "structure"]);

/** The structure at a path, or the one that its absence stands for: the model's, or else the top-level items in series. */
export function rootOf(document: StudyDocument, path = STRUCTURE): Json {
  return (
    getAt(document, path) ??
    document.model?.structure ?? { series: new Hierarchy(document).topLevel.map(({ id }) => id) }
  );
}

/** A structure that only says what its absence would stays unwritten, so that items added later join the series. */
export function withRoot(document: StudyDocument, root: Json, path = STRUCTURE): StudyDocument {
  return getAt(document, path) == null && canonicalJson(root) === canonicalJson(rootOf(document, path))
    ? document
    : put(document, path, root);
}

export function addTank(document: StudyDocument, name: string): { document: StudyDocument; block: Json } {
  const id = newId(name, idsAt(document, TANKS));
  return { document: put(document, tankPath(id), { id, name }), block: { buffer: id } };
}

export function deleteTank(document: StudyDocument, id: string): StudyDocument {
  return mapStructures(put(document, tankPath(id), undefined), (root) => withoutTank(root, id));
}

/** Puts items in a replacement group: the given one, or a new one. An item can be in only one. */
export function joinGroup(document: StudyDocument, ids: string[], groupId?: string): StudyDocument {
  const groups = entriesAt(document, GROUPS);
  const id =
    groupId ??
    newId(
      `group-${groups.length + 1}`,
      groups.map((group) => group.id),
    );
  const group = groups.find((other) => other.id === id) ?? { id, name: `Group ${groups.length + 1}` };
  const items = [
    ...new Set([...("items" in group && Array.isArray(group.items) ? group.items.map(String) : []), ...ids]),
  ];
  return put(withoutMembers(document, GROUPS, new Set(ids)), GROUPS + formatPath([id]), { ...group, items });
}

export interface Clip {
  blocks: Json[];
  /** The items that the blocks name, with their parts. */
  items: Entry[];
  tanks: Entry[];
}

export function clipOf(document: StudyDocument, blocks: Json[]): Clip {
  const hierarchy = new Hierarchy(document);
  const ids = hierarchy.withParts(blocks.flatMap(itemsOf));
  const tanks = blocks.flatMap(leavesOf).map(tankOf);
  return {
    blocks,
    items: hierarchy.items.filter(({ id }) => ids.has(id)),
    tanks: entriesAt(document, TANKS).filter(({ id }) => tanks.includes(id)),
  };
}

/** The collection with the clip's entries: a copy of each that is drawn, and as they were those that it lacks. */
function pasteEntries(
  present: Entry[],
  clipped: Entry[],
  drawn: ReadonlySet<string | undefined>,
): { entries: Entry[]; ids: Map<string, string> } {
  const missing = clipped.filter(({ id }) => !present.some((entry) => entry.id === id));
  const entries = [...present, ...missing];
  const ids = new Map<string, string>();
  for (const entry of clipped.filter(({ id }) => drawn.has(id))) {
    const name = nextName(nameOf(entry), entries.map(nameOf));
    const id = newId(
      name,
      entries.map((other) => other.id),
    );
    ids.set(entry.id, id);
    entries.push({ ...entry, id, name });
  }
  const copies = new Set(ids.values());
  const adopted = (entry: Entry): Entry =>
    copies.has(entry.id) && entry.parent != null
      ? { ...entry, parent: ids.get(String(entry.parent)) ?? entry.parent }
      : entry;
  return { entries: entries.map(adopted), ids };
}

/** The clip's blocks, ready to insert. An item that is in the diagram is copied, since a second block of it would be the same item; one that was cut is used again. */
export function unpack(
  document: StudyDocument,
  clip: Clip,
  path = STRUCTURE,
): { document: StudyDocument; blocks: Json[] } {
  const hierarchy = new Hierarchy(document);
  const root = rootOf(document, path);
  const items = pasteEntries(hierarchy.items, clip.items, hierarchy.withParts(itemsOf(root)));
  const tanks = pasteEntries(entriesAt(document, TANKS), clip.tanks, new Set(leavesOf(root).map(tankOf)));
  const pasted = (leaf: Json): Json => {
    const tank = tankOf(leaf);
    return tank === undefined ? (items.ids.get(String(leaf)) ?? leaf) : { buffer: tanks.ids.get(tank) ?? tank };
  };
  const withItems = put(document, ITEMS, items.entries);
  return {
    document: clip.tanks.length > 0 ? put(withItems, TANKS, tanks.entries) : withItems,
    blocks: clip.blocks.map((block) => mapLeaves(block, pasted)),
  };
}
