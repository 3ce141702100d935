import { canonicalJson, formatPath, type Json, type JsonObject, type StudyDocument } from "@meantime/model";
import { entriesAt, nameOf, newId, put } from "../../../study/entries";
import { Hierarchy, ITEMS } from "../items/hierarchy";
import { withoutMembers } from "../items/item-edits";
import { itemsOf, mapItems } from "./blocks";

export const GROUPS = "/model/groups";

/** The structure, or the one that its absence stands for: the top-level items in series. */
export function rootOf(document: StudyDocument): Json {
  return document.model?.structure ?? { series: new Hierarchy(document).topLevel.map(({ id }) => id) };
}

/** A structure that only says what its absence would stays unwritten, so that items added later join the series. */
export function withRoot(document: StudyDocument, root: Json): StudyDocument {
  return document.model?.structure == null && canonicalJson(root) === canonicalJson(rootOf(document))
    ? document
    : put(document, "/model/structure", root);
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
  items: JsonObject[];
}

export function clipOf(document: StudyDocument, blocks: Json[]): Clip {
  const hierarchy = new Hierarchy(document);
  const ids = hierarchy.withParts(blocks.flatMap(itemsOf));
  return { blocks, items: hierarchy.items.filter(({ id }) => ids.has(id)) };
}

/** The clip's blocks, ready to insert. An item that is in the diagram is copied, since a second block of it would be the same item; one that was cut is used again. */
export function unpack(document: StudyDocument, { blocks, items }: Clip): { document: StudyDocument; blocks: Json[] } {
  const hierarchy = new Hierarchy(document);
  const drawn = hierarchy.withParts(itemsOf(rootOf(document)));
  const taken = new Set([...hierarchy.byId.keys(), ...items.map(({ id }) => String(id))]);
  const ids = new Map<string, string>();
  for (const { id } of items) {
    if (!drawn.has(String(id))) continue;
    const copy = newId(String(id), taken);
    ids.set(String(id), copy);
    taken.add(copy);
  }
  const added = items
    .filter(({ id }) => ids.has(String(id)) || !hierarchy.byId.has(String(id)))
    .map((item) => {
      const id = ids.get(String(item.id));
      const parent = item.parent == null ? {} : { parent: ids.get(String(item.parent)) ?? item.parent };
      return id === undefined ? item : { ...item, ...parent, id, name: `${nameOf(item)} ${id.split("-").at(-1)}` };
    });
  return {
    document: put(document, ITEMS, [...hierarchy.items, ...added]),
    blocks: blocks.map((block) => mapItems(block, (id) => ids.get(id) ?? id)),
  };
}
