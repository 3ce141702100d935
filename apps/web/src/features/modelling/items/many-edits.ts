import {
  canonicalJson,
  childSpec,
  concrete,
  formatPath,
  getAt,
  idOf,
  inheritedKeys,
  isObject,
  type Json,
  type JsonObject,
  labelOf,
  type Spec,
  type StudyDocument,
  specAt,
  withTemplates,
} from "@meantime/model";
import { idsAt, nameOf, newId, put } from "../../../study/entries";
import { itemPath } from "./hierarchy";

export const TEMPLATES = "/model/templates";
/** These say which item it is and where, not what kind. */
const INDIVIDUAL = ["id", "name", "notes", "template", "parent", "age", "asset", "assets"];

interface ItemField {
  /** Its path below the item. */
  value: string;
  label: string;
}

function fieldsBelow(given: Spec | undefined, value: Json | undefined, at: ItemField): ItemField[] {
  const spec = given && concrete(given, value);
  const below = (step: string, inner: Json | undefined, label: string): ItemField[] => {
    const field = { value: at.value + formatPath([step]), label: at.label === "" ? label : `${at.label} › ${label}` };
    return [field, ...fieldsBelow(childSpec(spec, value, step), inner, field)];
  };
  if (Array.isArray(value))
    return value.flatMap((entry) =>
      idOf(entry) === undefined ? [] : below(idOf(entry) ?? "", entry, nameOf(entry as JsonObject)).slice(1),
    );
  if (spec?.kind !== "object" || !isObject(value)) return [];
  return Object.entries(spec.fields)
    .filter(([key]) => key !== "id" && key !== "name")
    .flatMap(([key, field]) => below(key, value[key], labelOf(key, field)));
}

/** Every key of an item, and the keys within those that this one has, such as the shape of its life. */
export function fieldsOf(document: StudyDocument, id: string): ItemField[] {
  const path = itemPath(id);
  return fieldsBelow(specAt(document, path), getAt(withTemplates(document), path), { value: "", label: "" });
}

/** Those of the items that have a place for a field: a lognormal repair has no shape. */
export function havingField(document: StudyDocument, ids: string[], field: string): string[] {
  const whole = withTemplates(document);
  const holder = field.slice(0, field.lastIndexOf("/"));
  return ids.filter((id) => isObject(getAt(whole, itemPath(id) + holder)) && specAt(whole, itemPath(id) + field));
}

/** Drops the keys in which an item only repeats its template, so that a change of the template reaches it. */
function withoutRepeats(document: StudyDocument, id: string): StudyDocument {
  const item = getAt(document, itemPath(id)) as JsonObject;
  const repeats = (key: string): boolean => {
    const source = inheritedKeys(document, { ...item, [key]: undefined }).get(key);
    const offered = source === undefined ? undefined : getAt(document, TEMPLATES + formatPath([source, key]));
    return offered !== undefined && canonicalJson(offered) === canonicalJson(item[key] ?? null);
  };
  return put(document, itemPath(id), Object.fromEntries(Object.entries(item).filter(([key]) => !repeats(key))));
}

export function setForAll(
  document: StudyDocument,
  ids: string[],
  field: string,
  value: Json | undefined,
): StudyDocument {
  return havingField(document, ids, field).reduce((present, id) => {
    const next = put(present, itemPath(id) + field, value);
    return field === "/template" ? withoutRepeats(next, id) : next;
  }, document);
}

/** Moves what the items have in common into a new template. Each keeps the keys in which it differs. */
export function intoTemplate(document: StudyDocument, ids: string[], name: string): StudyDocument {
  const whole = withTemplates(document);
  const items = ids.map((id) => getAt(whole, itemPath(id)) as JsonObject);
  const shared = Object.entries(items[0]).filter(
    ([key, value]) =>
      !INDIVIDUAL.includes(key) &&
      items.every((item) => canonicalJson(item[key] ?? null) === canonicalJson(value ?? null)),
  );
  const id = newId(name, idsAt(document, TEMPLATES));
  const withTemplate = put(document, TEMPLATES + formatPath([id]), { id, name, ...Object.fromEntries(shared) });
  return items.reduce(
    (present, item) =>
      withoutRepeats(put(present, itemPath(String(item.id)), { ...item, template: id }), String(item.id)),
    withTemplate,
  );
}
