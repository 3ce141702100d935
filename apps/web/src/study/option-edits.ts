import {
  applyChanges,
  type Change,
  diff,
  formatPath,
  getAt,
  isObject,
  isWithin,
  type Json,
  type JsonObject,
  optionDocument,
  parsePath,
  type StudyDocument,
  setAt,
} from "@meantime/model";
import { entriesAt, newId, put } from "./entries";

export const OPTIONS = "/optionSet/options";

export const optionPath = (id: string): string => OPTIONS + formatPath([id]);

/** The study as an option leaves it; without an option, as it is. */
export function withOption(whole: StudyDocument, id: string | undefined): StudyDocument {
  return id === undefined ? whole : optionDocument(whole, id);
}

/** What an option starts from: the shared model, or the option that it extends. */
export function beforeOption(whole: StudyDocument, id: string): StudyDocument {
  const parent = getAt(whole, `${optionPath(id)}/extends`);
  return withOption(whole, parent == null ? undefined : String(parent));
}

const belongsToOption = ({ path }: Change): boolean =>
  (isWithin(path, "/model") || isWithin(path, "/parameters")) && !isWithin(path, "/model/layout");
const overlap = (a: string, b: string): boolean => isWithin(a, b) || isWithin(b, a);

/** The one collection whose order changes a result. An option's `set` cannot order entries, so it sets them all. */
const ORDERED = "/model/seasons";

/** The whole study, with the option rewritten so that it leaves the study as `edited`. */
export function recordInOption(whole: StudyDocument, id: string, edited: StudyDocument): StudyDocument {
  const option = getAt(whole, optionPath(id)) as JsonObject;
  const start = beforeOption(whole, id);
  const fresh = diff(withOption(whole, id), edited);
  const shared = applyChanges(
    whole,
    fresh.filter((change) => !belongsToOption(change)),
  );
  if (!fresh.some(belongsToOption)) return shared;

  // A factor stays a factor, and so goes on following the shared model, until the value that it scales is edited.
  const touched = fresh.map(({ path }) => (isWithin(path, ORDERED) ? ORDERED : path));
  const scale = Object.entries(isObject(option.scale) ? option.scale : {}).filter(
    ([path]) => !touched.some((other) => overlap(other, path)),
  );
  const beforeScaling = withOption(put(whole, `${optionPath(id)}/scale`, undefined), id);
  const unscaled = scale.reduce(
    (document, [path]) => (path.startsWith("/") ? put(document, path, getAt(beforeScaling, path)) : document),
    edited,
  );

  const changes = diff(start, unscaled).filter(belongsToOption);
  const wholeLists = changes.flatMap(({ kind, path }) =>
    isWithin(path, ORDERED) && (kind === "reordered" || (kind === "added" && parsePath(path).length === 3))
      ? [ORDERED]
      : [],
  );
  const single = changes.filter(
    ({ kind, path }) => kind !== "reordered" && !wholeLists.some((list) => isWithin(path, list)),
  );
  const set = [...wholeLists, ...single.filter(({ kind }) => kind !== "removed").map(({ path }) => path)].map(
    (path) => [path, getAt(unscaled, path)],
  );
  const remove = single.filter(({ kind }) => kind === "removed").map(({ path }) => path);

  const parts: [string, Json | undefined][] = [
    ["set", set.length > 0 ? Object.fromEntries(set) : undefined],
    ["scale", scale.length > 0 ? Object.fromEntries(scale) : undefined],
    ["remove", remove.length > 0 ? remove : undefined],
  ];
  return parts.reduce((document, [key, value]) => put(document, `${optionPath(id)}/${key}`, value), shared);
}

/** Where to mend a mistake: one in the value that an option sets is mended in the model's editor, with that option chosen. */
export function placeOf(path: string): { path: string; option?: string | null } {
  if (!isWithin(path, OPTIONS)) return { path, option: null };
  const [, , option, verb, target, ...below] = parsePath(path);
  return verb === "set" && target?.startsWith("/") ? { path: target + formatPath(below), option } : { path };
}

/** The first option is the baseline, so the first one added brings "As is" with it. */
export function addOption(whole: StudyDocument, name: string): { document: StudyDocument; id: string } {
  const present = entriesAt(whole, OPTIONS);
  const document = present.length > 0 ? whole : setAt(whole, optionPath("as-is"), { name: "As is" });
  const id = newId(
    name,
    entriesAt(document, OPTIONS).map((entry) => entry.id),
  );
  return { document: setAt(document, optionPath(id), { name }), id };
}
