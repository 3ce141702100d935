import type { StudyDocument } from "./document";
import { idOf, isObject, type JsonObject } from "./json";
import type { Mistake } from "./mistakes";
import { formatPath, parsePath, setWith } from "./paths";

/** These say which entry it is, not what kind. */
const OWN_KEYS = ["id", "name", "notes", "template"];
/** Each says when an item fails, so an item that gives one takes none of the others. */
const WAYS_TO_FAIL = ["life", "rate", "part", "spuriousTripsOf"];

type Templates = Map<string | undefined, JsonObject>;

function entriesOf(document: StudyDocument, key: "items" | "templates"): JsonObject[] {
  const entries = isObject(document.model) ? document.model[key] : undefined;
  return Array.isArray(entries) ? entries.filter(isObject) : [];
}

function templatesOf(document: StudyDocument): Templates {
  return new Map(entriesOf(document, "templates").map((template) => [idOf(template) ?? "", template]));
}

function templateOf(entry: JsonObject, templates: Templates): JsonObject | undefined {
  return templates.get(idOf({ id: entry.template }));
}

/** The template that gives each key which the entry leaves out. A template may have a template of its own. */
function sourcesOf(entry: JsonObject, templates: Templates): Map<string, JsonObject> {
  const sources = new Map<string, JsonObject>();
  const isGiven = (key: string): boolean => entry[key] !== undefined || sources.has(key);
  const visited = new Set([entry]);
  for (let next = templateOf(entry, templates); next && !visited.has(next); next = templateOf(next, templates)) {
    visited.add(next);
    const knowsItsLife = WAYS_TO_FAIL.some(isGiven);
    for (const [key, value] of Object.entries(next)) {
      const isTaken = !OWN_KEYS.includes(key) && !isGiven(key) && !(knowsItsLife && WAYS_TO_FAIL.includes(key));
      if (isTaken && value !== undefined) sources.set(key, next);
    }
  }
  return sources;
}

function completed(entry: JsonObject, templates: Templates): JsonObject {
  const taken = [...sourcesOf(entry, templates)].map(([key, template]) => [key, template[key]]);
  return taken.length === 0 ? entry : { ...entry, ...Object.fromEntries(taken) };
}

/** For each key that an item takes from a template, that template's id. */
export function inheritedKeys(document: StudyDocument, item: JsonObject): Map<string, string> {
  return new Map([...sourcesOf(item, templatesOf(document))].map(([key, template]) => [key, idOf(template) ?? ""]));
}

/** A copy in which each item has the keys that it takes from its template. */
export function withTemplates(document: StudyDocument, mistakes: Mistake[] = []): StudyDocument {
  const templates = templatesOf(document);
  const items = document.model?.items;
  for (const [id = "", template] of templates) {
    let next = templateOf(template, templates);
    for (let steps = 0; next && next !== template && steps < templates.size; steps++)
      next = templateOf(next, templates);
    if (next !== template) continue;
    const path = formatPath(["model", "templates", id, "template"]);
    mistakes.push({ path, message: `The template "${id}" is built on itself.`, fix: 'Remove one "template".' });
  }
  if (templates.size === 0 || !Array.isArray(items)) return document;
  const whole = items.map((item) => (isObject(item) ? completed(item, templates) : item));
  return { ...document, model: { ...document.model, items: whole } };
}

/** The item or template that a path leads into, and the rest of the path. */
function entryAt(
  document: StudyDocument,
  path: string,
): { entry: JsonObject; at: string[]; below: string[] } | undefined {
  if (entriesOf(document, "templates").length === 0) return undefined;
  const steps = parsePath(path);
  const [root, list, id, ...below] = steps;
  if (root !== "model" || (list !== "items" && list !== "templates") || below.length === 0) return undefined;
  const entry = entriesOf(document, list).find((candidate) => idOf(candidate) === id);
  return entry && { entry, at: steps.slice(0, 3), below };
}

function replaced(document: StudyDocument, at: string[], entry: JsonObject): StudyDocument {
  return setWith(document, formatPath(at), entry, () => undefined);
}

/** Gives an item its own copy of the inherited key that a path leads into, so that an edit there changes it alone. */
export function withOwnCopy(document: StudyDocument, path: string): StudyDocument {
  const found = entryAt(document, path);
  if (!found) return document;
  const [key] = found.below;
  const template = sourcesOf(found.entry, templatesOf(document)).get(key);
  return template ? replaced(document, found.at, { ...found.entry, [key]: template[key] }) : document;
}

/** An item that is to lose a whole key parts from its template, or it would only take that key back. */
export function readyToRemove(document: StudyDocument, path: string): StudyDocument {
  const found = entryAt(document, path);
  if (!found || found.below.length > 1) return withOwnCopy(document, path);
  const templates = templatesOf(document);
  const [key] = found.below;
  if (!sourcesOf({ ...found.entry, [key]: undefined }, templates).has(key)) return document;
  const { template: _template, ...alone } = completed(found.entry, templates);
  return replaced(document, found.at, alone);
}

/** Moves each mistake in an inherited key to the template, where it is written and can be mended once. */
export function atTheirTemplates(document: StudyDocument, mistakes: Mistake[]): Mistake[] {
  return mistakes.map((mistake) => {
    const found = entryAt(document, mistake.path);
    const template = found && inheritedKeys(document, found.entry).get(found.below[0]);
    if (!found || template === undefined) return mistake;
    return { ...mistake, path: formatPath(["model", "templates", template, ...found.below]) };
  });
}
