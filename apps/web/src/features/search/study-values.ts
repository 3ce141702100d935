import {
  childSpec,
  concrete,
  describePath,
  formatPath,
  getAt,
  idOf,
  isObject,
  type Json,
  type Spec,
  type StudyDocument,
  specAt,
  unwrap,
  withTemplates,
} from "@meantime/model";
import { figuresOffered, heldSymbol, ResultNode, unitContextOf } from "@meantime/solver";
import { entriesAt, nameOf } from "../../study/entries";
import type { Choice } from "../../ui";
import { capitalise } from "../../ui/format";

const LISTS = [
  "templates",
  "items",
  "buffers",
  "shutdowns",
  "crews",
  "stores",
  "shocks",
  "seasons",
  "safetyFunctions",
  "faultTrees",
  "eventTrees",
  "markovChains",
  "calculations",
];
const MOST_VALUES = 300;

const isDistribution = (spec: Spec | undefined): boolean => spec?.kind === "variants" && spec.name === "distribution";

/** Whether a path holds a distribution with keys, which can only be stretched. */
export function needsFactor(study: StudyDocument, path: string): boolean {
  const document = withTemplates(study);
  return path.startsWith("/") && isDistribution(specAt(document, path)) && isObject(getAt(document, path));
}

/** The parts of a study that hold values. With `options`, also their investments and the budget. */
export function subjectsOf(document: StudyDocument, options: boolean): Choice[] {
  const entries = LISTS.flatMap((list) =>
    entriesAt(document, `/model/${list}`).map((entry) => {
      const value = formatPath(["model", list, entry.id]);
      return { value, label: list === "items" ? nameOf(entry) : describePath(document, value).subject };
    }),
  );
  return [
    ...(entriesAt(document, "/parameters").length > 0 ? [{ value: "/parameters", label: "Parameters" }] : []),
    { value: "/model", label: "Horizon, demand and economics" },
    ...(options ? [{ value: "/optionSet", label: "Investments and budget" }] : []),
    ...entries,
  ];
}

function pathsBelow(given: Spec | undefined, value: Json | undefined, path: string): string[] {
  if (!given) return [];
  const own = isDistribution(unwrap(given)) && isObject(value) ? [path] : [];
  const spec = concrete(given, value);
  if (spec.kind === "quantity") return value !== undefined || given.preset !== undefined ? [path] : [];
  const child = (step: string, inner: Json | undefined): string[] =>
    pathsBelow(childSpec(spec, value, step), inner, path + formatPath([step]));
  if (Array.isArray(value))
    return value.flatMap((entry) => (idOf(entry) === undefined ? [] : child(idOf(entry) ?? "", entry)));
  if (spec.kind !== "object" || !isObject(value)) return own;
  // What is written comes before what only has a default.
  const keys = Object.keys(spec.fields).sort((a, b) => Number(value[b] !== undefined) - Number(value[a] !== undefined));
  return [...own, ...keys.flatMap((key) => child(key, value[key]))];
}

/** The numbers and distributions of one subject. */
export function valuesOf(study: StudyDocument, subject: string): Choice[] {
  const document = withTemplates(study);
  if (subject === "/parameters")
    return entriesAt(document, subject).map((entry) => ({
      value: formatPath(["parameters", entry.id, "value"]),
      label: nameOf(entry),
    }));
  if (subject === "/optionSet") {
    const investments = entriesAt(document, "/optionSet/options").map((entry) => ({
      value: formatPath(["optionSet", "options", entry.id, "investment"]),
      label: `Investment in ${nameOf(entry)}`,
    }));
    return [...investments, { value: "/optionSet/budget", label: "Budget" }];
  }
  const roots =
    subject === "/model" ? ["/model/horizon", "/model/economics", "/model/demand", "/model/rampUp"] : [subject];
  const paths = roots.flatMap((root) =>
    pathsBelow(specAt(document, root), getAt(document, root) ?? (root === "/model/economics" ? {} : undefined), root),
  );
  const prefix = `${describePath(document, subject).subject}, `;
  return paths.slice(0, MOST_VALUES).map((value) => {
    const { subject: owner, field } = describePath(document, value);
    const words = owner.startsWith(prefix) ? `${owner.slice(prefix.length)}: ${field}` : field;
    return { value, label: capitalise(words) + (needsFactor(document, value) ? " (as a whole)" : "") };
  });
}

/** Half and twice the value at a path, in its own unit; empty where that gives no range. */
export function rangeAround(document: StudyDocument, path: string): { from: string; to: string } {
  if (needsFactor(document, path)) return { from: "0.5", to: "2" };
  let raw = path.startsWith("/") ? getAt(withTemplates(document), path) : undefined;
  if (typeof raw === "string" && raw.startsWith("$"))
    raw = getAt(document, formatPath(["parameters", raw.slice(1), "value"]));
  const [, digits, unit] = /^(\d+\.?\d*(?:e[+-]?\d+)?)([^\d,.]*)$/i.exec(String(raw)) ?? [];
  const spec = raw === undefined ? undefined : specAt(document, path);
  const value = Number(digits);
  if (spec?.kind === "quantity" && spec.integer && value >= 0)
    return { from: String(spec.min ?? 0), to: String(Math.min(spec.max ?? Infinity, 2 * value + 2)) };
  if (!(value > 0)) return { from: "", to: "" };
  const most = spec?.kind === "quantity" && unit === "" ? (spec.max ?? Infinity) : Infinity;
  return { from: `${value / 2}${unit}`, to: `${Math.min(most, 2 * value)}${unit}` };
}

/** The main figures of an option's result. */
export function figureChoices(document: StudyDocument): Choice[] {
  return figuresOffered(document).map(({ path, label }) => ({ value: path, label }));
}

/** A figure that a search follows, with the unit in which results hold it. */
export function describeFigure(
  document: StudyDocument,
  path: string,
  currency?: string,
): { label: string; unit: string } {
  const node = ResultNode.ofOption(undefined, document).at(path);
  const units = { ...unitContextOf({ options: [], comparison: { goal: "work" } }, document), currency };
  return { label: node?.label ?? path, unit: node?.isFigure() ? heldSymbol(node.description.unit, units) : "" };
}
