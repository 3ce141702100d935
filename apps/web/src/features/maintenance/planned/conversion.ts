import {
  defined,
  formatPath,
  getAt,
  inheritedKeys,
  isObject,
  type JsonObject,
  type StudyDocument,
} from "@meantime/model";
import { type Entry, entriesAt, idsAt, newId, put } from "../../../study/entries";
import { movePaths } from "../../../study/references";

/** The templates and the items, which are what may have planned work. */
export function holdersOf(document: StudyDocument): { path: string; entry: Entry }[] {
  return ["templates", "items"].flatMap((list) =>
    entriesAt(document, `/model/${list}`).map((entry) => ({ path: formatPath(["model", list, entry.id]), entry })),
  );
}

function withInherited(document: StudyDocument, entry: Entry): JsonObject {
  const taken = [...inheritedKeys(document, entry)].map(([key, id]) => [
    key,
    getAt(document, formatPath(["model", "templates", id, key])),
  ]);
  return { ...entry, ...Object.fromEntries(taken) };
}

const warnsOfPreventive = ({ inspection }: JsonObject): boolean =>
  isObject(inspection) && inspection.warning != null && inspection.task == null;

/** Preventive work that only takes the chance of a stop has no counterpart among tasks. */
function isConvertible(whole: JsonObject): boolean {
  const { preventive } = whole;
  return isObject(preventive) && (preventive.every != null || preventive.atAge != null || warnsOfPreventive(whole));
}

export function convertibleHolders(document: StudyDocument): { path: string; entry: Entry }[] {
  return holdersOf(document).filter(
    ({ entry }) => entry.preventive != null && isConvertible(withInherited(document, entry)),
  );
}

/** Turns every `preventive` into a task with the same triggers, duration and cost. An opportunistic trigger stays behind. */
export function preventiveToTasks(document: StudyDocument): StudyDocument {
  const holders = holdersOf(document);
  const id = newId(
    "preventive",
    holders.flatMap(({ path }) => idsAt(document, `${path}/tasks`)),
  );
  let converted = document;
  for (const { path, entry } of holders) {
    const whole = withInherited(document, entry);
    if (!isObject(whole.preventive)) continue;
    const { opportunisticAge, every, atAge, ...work } = whole.preventive;
    const task = defined({ id, name: "Preventive maintenance", every, atAge, ...work });
    const tasks = [...(Array.isArray(whole.tasks) ? whole.tasks : []), ...(isConvertible(whole) ? [task] : [])];
    // An item that takes all of this from its template goes on doing so.
    const differs = (...keys: string[]): boolean => keys.some((key) => entry[key] != null);
    const warned = warnsOfPreventive(whole);
    if (!isConvertible(whole) && entry.template == null) continue;
    if (differs("preventive", "tasks") || (warned && differs("inspection")))
      converted = put(converted, `${path}/tasks`, tasks);
    if (warned && differs("preventive", "inspection"))
      converted = put(converted, `${path}/inspection`, { ...(whole.inspection as JsonObject), task: id });
    if (!differs("preventive")) continue;
    converted = put(
      converted,
      `${path}/preventive`,
      opportunisticAge == null ? undefined : { ...work, opportunisticAge },
    );
  }
  const moved = holders.filter(({ path, entry }) => {
    const { preventive } = withInherited(document, entry);
    return (
      isObject(preventive) &&
      preventive.opportunisticAge == null &&
      JSON.stringify(document.optionSet ?? {}).includes(`${path}/preventive`)
    );
  });
  return moved.reduce(
    (present, { path }) => movePaths(present, `${path}/preventive`, `${path}/tasks/${id}`),
    converted,
  );
}
