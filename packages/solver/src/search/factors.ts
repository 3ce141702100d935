import {
  formatPath,
  getAt,
  isObject,
  isWithin,
  type JsonObject,
  type Option,
  parameterUses,
  parameterValues,
  parsePath,
  readDistribution,
  type StudyDocument,
} from "@meantime/model";
import type { WorkResult } from "../work/result";

const KEYS: [list: string, keys: string[]][] = [
  ["stores", ["leadTime"]],
  ["crews", ["callOutTime", "costPerHour"]],
  ["shocks", ["interval"]],
  ["items", ["life", "rate", "repair", "delay"]],
];

/** Whether a value is there, is not zero, and is not a parameter's, which has its own bar. */
function isOwn(document: StudyDocument, path: string): boolean {
  const raw = getAt(document, path);
  if (raw === undefined || (typeof raw === "string" && raw.trim().startsWith("$"))) return false;
  const time = readDistribution(raw, parameterValues(document));
  return !(time?.type === "fixed" && time.value === 0);
}

function entriesOf(document: StudyDocument, list: string): JsonObject[] {
  const entries = getAt(document, `/model/${list}`);
  return Array.isArray(entries) ? entries.filter(isObject) : [];
}

/** What a tornado chart varies unless told: the parameters in use, the prices, and the times and rates. */
export function defaultFactors(document: StudyDocument, options: Option[]): string[] {
  const parameters = [...parameterUses(document).keys()].map((id) => formatPath(["parameters", id, "value"]));
  const prices = ["revenuePerHour", "downtimeCostPerHour"].map((key) => `/model/economics/${key}`);
  const times = KEYS.flatMap(([list, keys]) =>
    entriesOf(document, list).flatMap(({ id }) => keys.map((key) => formatPath(["model", list, String(id), key]))),
  );
  const modes = options[0].model.items.flatMap((item) =>
    item.modes.flatMap(({ id }) =>
      ["life", "rate"].map((key) => formatPath(["model", "items", item.id, "modes", id, key])),
    ),
  );
  return [...parameters, ...[...prices, ...times, ...modes].filter((path) => isOwn(document, path))];
}

/** The parameter whose value the path names, if it names one. */
export function parameterAt(path: string): string | undefined {
  const [section, id, key] = parsePath(path);
  return section === "parameters" && key === "value" ? id : undefined;
}

/** Of too many paths, the first `most` once those of items are put last, in order of the work that each item loses. */
export function likeliest(paths: string[], work: WorkResult | undefined, most: number): string[] {
  const lost = new Map(work?.explanation?.items.map(({ id, lostHours }) => [id, lostHours.value]));
  const weightOf = (path: string): number => {
    const [, list, id] = parsePath(path);
    return isWithin(path, "/model") && list === "items" ? (lost.get(id) ?? 0) : Number.MAX_VALUE;
  };
  return paths.toSorted((a, b) => weightOf(b) - weightOf(a)).slice(0, most);
}
