import { formatPath, getAt, type Json, type JsonObject, type StudyDocument } from "@meantime/model";
import { entriesAt, newId, put } from "../../../study/entries";
import { withoutItems } from "../structure/blocks";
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
    const path = collection + formatPath([id]);
    const left = items.filter((item) => !gone.has(String(item)));
    return left.length > 0 ? put(present, `${path}/items`, left) : put(present, path, undefined);
  }, document);
}

/** Changes the model's structure, and that of each phase. */
export function mapStructures(document: StudyDocument, change: (root: Json) => Json | undefined): StudyDocument {
  const phases = entriesAt(document, "/model/seasons").map(({ id }) =>
    formatPath(["model", "seasons", id, "structure"]),
  );
  return ["/model/structure", ...phases].reduce((present, path) => {
    const root = getAt(present, path);
    return root == null ? present : put(present, path, change(root));
  }, document);
}

/** Deletes items with their parts, and their places in the diagram, the groups, the shocks and the shutdowns. Any other use shows as a mistake. */
export function deleteItems(document: StudyDocument, ids: string[]): StudyDocument {
  const hierarchy = new Hierarchy(document);
  const gone = hierarchy.withParts(ids);
  const rest = put(
    document,
    ITEMS,
    hierarchy.items.filter(({ id }) => !gone.has(id)),
  );
  const redrawn = mapStructures(rest, (root) => withoutItems(root, gone));
  const unrenewed = entriesAt(redrawn, "/model/shutdowns").reduce((present, { id, renews }) => {
    const left = Array.isArray(renews) ? renews.filter((item) => !gone.has(String(item))) : undefined;
    return left ? put(present, formatPath(["model", "shutdowns", id, "renews"]), left) : present;
  }, redrawn);
  return withoutMembers(withoutMembers(unrenewed, "/model/groups", gone), "/model/shocks", gone);
}
