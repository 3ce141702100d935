import {
  canonicalJson,
  childSpec,
  concrete,
  formatPath,
  getAt,
  idOf,
  isObject,
  isWithin,
  type Json,
  parameterUses,
  parameterValues,
  parsePath,
  readQuantity,
  type Spec,
  type Study,
  type StudyDocument,
  specAt,
} from "@meantime/model";
import type { WorkResult } from "../work/result";
import { valueAt } from "./field";
import type { NotVaried } from "./result";

/** A number that a study states. Without a `reason`, a tornado chart varies it unless told otherwise. */
interface StudyValue {
  path: string;
  reason?: NotVaried["reason"];
}

/** The keys of a distribution that change its form. Its other keys move when it is stretched as a whole. */
const SHAPES = ["shape", "sigma", "sd"];
/** These frame the question, or fix a calendar: a share more or less of them means nothing. */
const FRAMES = [
  /^\/model\/horizon$/,
  /^\/model\/crews\/[^/]+\/(shifts\/|shiftCycle$)/,
  /^\/model\/demand\/step$/,
  /^\/optionSet\/(budget$|require\/)/,
];
/** The parts of a model that expected work does not read. */
const OTHER_ANALYSES =
  /^\/model\/(safetyFunctions|faultTrees|eventTrees|markovChains|commonCauseGroups|hazards|calculations)\//;

/** Every number and distribution written at or below a path, found from the description of the format. */
function valuesBelow(document: StudyDocument, root: string): StudyValue[] {
  const parameters = parameterValues(document);
  const visit = (given: Spec | undefined, value: Json | undefined, path: string, inTime: boolean): StudyValue[] => {
    if (!given || value == null || typeof value === "boolean") return [];
    const spec = concrete(given, value);
    if (spec.kind === "quantity") {
      const key = parsePath(path).at(-1) ?? "";
      const isParameter = typeof value === "string" && value.trim().startsWith("$");
      if (isParameter || (inTime && !SHAPES.includes(key))) return [];
      if (FRAMES.some((frame) => frame.test(path))) return [{ path, reason: "frame" }];
      if (spec.integer || key === "priority") return [{ path, reason: "count" }];
      return [readQuantity(spec, value, parameters) === 0 ? { path, reason: "zero" } : { path }];
    }
    const isTime = given.kind === "variants" && given.name === "distribution";
    const child = (step: string, inner: Json | undefined): StudyValue[] =>
      visit(childSpec(spec, value, step), inner, path + formatPath([step]), inTime || isTime);
    if (Array.isArray(value)) {
      if (spec.kind !== "list") return [];
      const parts = value.flatMap((entry, place) => child((spec.keyed && idOf(entry)) || String(place), entry));
      return parts.length > 0 && !value.some(isObject) ? [{ path, reason: "list" }] : parts;
    }
    const parts = isObject(value) ? Object.keys(value).flatMap((key) => child(key, value[key])) : [];
    return isTime && !inTime ? [{ path }, ...parts] : parts;
  };
  return visit(specAt(document, root), getAt(document, root), root, false);
}

/** What options bring in. One that replaces a value of the study's has a value of its own, named under its `set`. */
function optionValues(document: StudyDocument, { options }: Study): StudyValue[] {
  return options.flatMap(({ id, document: changed }) => {
    const at = (...steps: string[]): string => formatPath(["optionSet", "options", id, ...steps]);
    const set = getAt(document, at("set"));
    const own = Object.keys(isObject(set) ? set : {}).flatMap((root) => {
      const isParameter = isWithin(root, "/parameters");
      const path = isParameter ? formatPath([...parsePath(root).slice(0, 2), "value"]) : root;
      // A key inside a distribution is a value too, once an option sets it alone.
      return valuesBelow(changed, path).flatMap((value): StudyValue[] => {
        const before = valueAt(document, value.path);
        if (before === undefined) return [value];
        const isSame = canonicalJson(before) === canonicalJson(getAt(changed, value.path));
        return isSame && value.path !== root ? [] : [{ ...value, path: at("set", value.path) }];
      });
    });
    return [...valuesBelow(document, at("investment")), ...valuesBelow(document, at("scale")), ...own];
  });
}

/** The path in the study that a value stands at, which for an option's own value is not the path that names it. */
export function placeOf(path: string): { path: string; option?: string } {
  const [section, list, option, verb, inner, ...rest] = parsePath(path);
  const isOwn = section === "optionSet" && list === "options" && verb === "set" && inner !== undefined;
  return isOwn ? { path: inner + formatPath(rest), option } : { path };
}

/** Every number of a study, each once: the parameters in use, the model, and what the options change and cost. */
export function studyValues(document: StudyDocument, study: Study, readsOnlyWork: boolean): StudyValue[] {
  const parameters = [...parameterUses(document).keys()].map((id) => ({
    path: formatPath(["parameters", id, "value"]),
  }));
  const all: StudyValue[] = [
    ...parameters,
    ...valuesBelow(document, "/model"),
    ...optionValues(document, study),
    ...valuesBelow(document, "/optionSet/budget"),
    ...valuesBelow(document, "/optionSet/require"),
  ];
  return [...new Map(all.map((value) => [value.path, value])).values()].map((value) =>
    readsOnlyWork && OTHER_ANALYSES.test(placeOf(value.path).path) ? { path: value.path, reason: "unread" } : value,
  );
}

/** The parameter whose value the path names, if it names one. */
export function parameterAt(path: string): string | undefined {
  const [section, id, key] = parsePath(path);
  return section === "parameters" && key === "value" ? id : undefined;
}

/** Of too many paths, the first `most` once those of items are put last, in order of what each item loses. */
export function likeliest(paths: string[], work: WorkResult | undefined, most: number): string[] {
  const lost = new Map(
    work?.explanation?.items.map(({ id, lostHours, lostProduction = lostHours }) => [id, lostProduction.value]),
  );
  const weightOf = (path: string): number => {
    const [, list, id] = parsePath(path);
    return isWithin(path, "/model") && list === "items" ? (lost.get(id) ?? 0) : Number.MAX_VALUE;
  };
  return paths.toSorted((a, b) => weightOf(b) - weightOf(a)).slice(0, most);
}
