import { formatPath, type JsonObject, type StudyDocument } from "@meantime/model";
import { entriesAt, newId, put } from "../../../study/entries";
import { withoutItems } from "../diagram/blocks";
import { Hierarchy, ITEMS, itemPath } from "./hierarchy";

export function addItem(
  document: StudyDocument,
  name: string,
  keys: JsonObject = {},
): { document: StudyDocument; id: string } {
  const id = newId(
    name,
    entriesAt(document, ITEMS).map((item) => item.id),
  );
  return { document: put(document, itemPath(id), { id, name, ...keys }), id };
}

/** Takes items out of the lists of a collection such as the groups. An entry that is left with none goes too. */
export function withoutMembers(document: StudyDocument, collection: string, gone: ReadonlySet<string>): StudyDocument {
  return entriesAt(document, collection).reduce((present, { id, items }) => {
    if (!Array.isArray(items) || !items.some((item) => gone.has(String(item)))) return present;
    const [path, left] = [collection + formatPath([id]), items.filter((item) => !gone.has(String(item)))];
    return left.length > 0 ? put(present, `${path}/items`, left) : put(present, path, undefined);
  }, document);
}

/** Deletes items with their parts, and their places in the diagram, the groups and the shocks. Any other use shows as a mistake. */
export function deleteItems(document: StudyDocument, ids: string[]): StudyDocument {
  const hierarchy = new Hierarchy(document);
  const gone = hierarchy.withParts(ids);
  const structure = document.model?.structure;
  const rest = put(
    document,
    ITEMS,
    hierarchy.items.filter(({ id }) => !gone.has(id)),
  );
  const redrawn = structure == null ? rest : put(rest, "/model/structure", withoutItems(structure, gone));
  return withoutMembers(withoutMembers(redrawn, "/model/groups", gone), "/model/shocks", gone);
}
