import {
  type Choice,
  describeValue,
  formatPath,
  getAt,
  isObject,
  isWithin,
  type Json,
  type Option,
  PathError,
  parameterValues,
  readQuantity,
  type StudyDocument,
  specAt,
} from "@meantime/model";
import { log10, pow } from "../../math/elementary";
import { sortedSet } from "../../math/sorted";
import type { SearchContext } from "../context";
import { blamed, fieldAt, fullPath, labelAt, unknownPath, valueAt } from "../field";
import { tidy, written } from "../wording";
import { type Edits, editsOf, overlay } from "./edits";
import { areOneMoveApart, partitionsOf } from "./partitions";

/** One way to decide a choice. */
export interface Level {
  text: string;
  edits: Edits;
  investment: number;
}

/** One thing to decide. */
export interface Axis {
  id: string;
  name: string;
  levels: Level[];
  /** Every so many levels are tried at first; the search then halves it around the leader. */
  stride: number;
  /** The levels to try around this one. */
  near(level: number, stride: number): number[];
  /** A proposal's edits are laid down before the values that may tune them. */
  isProposal: boolean;
}

/** A range with no step is cut into this many gaps, and tried at every `FIRST_STRIDE`th at first. */
const FINE_GAPS = 128;
const FIRST_STRIDE = 16;

const placeOf = ({ id }: Choice, ...steps: (string | number)[]): string =>
  formatPath(["optionSet", "choices", id, ...steps]);

function axisOf(id: string, name: string, levels: Level[], rest: Partial<Axis> = {}): Axis {
  return { id, name, levels, stride: 1, near: () => [...levels.keys()], isProposal: false, ...rest };
}

/** The study in which a choice's path is understood: the base, or else a proposal that brings the path in. */
function homeOf({ study }: SearchContext, base: Option, path: string): StudyDocument {
  if (!isWithin(path, "/model") && !isWithin(path, "/parameters"))
    throw new PathError(`A choice cannot change "${path}".`, "Its path starts with /model or /parameters.");
  const unknown = unknownPath(base.document, path);
  const home = [base, ...study.options].find(({ document }) => !unknownPath(document, path));
  if (home) return home.document;
  throw unknown;
}

function rangeAxis(context: SearchContext, base: Option, choice: Choice & { type: "range" }): Axis {
  const { from, to, investmentPerUnit } = choice;
  const field = blamed(placeOf(choice, "path"), () => {
    const home = homeOf(context, base, fullPath(choice.path));
    if (!isObject(valueAt(home, fullPath(choice.path)))) return fieldAt(home, choice.path);
    throw new PathError(`${choice.path} is not a single number.`, "Name one of its keys.");
  });
  for (const key of ["from", "to", "step"]) {
    const raw = getAt(context.document, placeOf(choice, key));
    if (raw !== undefined) blamed(placeOf(choice, key), () => field.read(raw));
  }
  const step = choice.step ?? (field.whole && to - from <= FINE_GAPS ? 1 : undefined);
  const gaps = step === undefined ? FINE_GAPS : Math.floor((to - from) / step + 1e-9);
  const digits = 3 + Math.ceil(log10(Math.max(Math.abs(from), Math.abs(to)) / (to - from)));
  const values = sortedSet(
    Array.from({ length: gaps + 1 }, (_, gap) => {
      if (step !== undefined) return tidy(from + gap * step);
      const value = from > 0 && to > 10 * from ? from * pow(to / from, gap / gaps) : from + ((to - from) * gap) / gaps;
      if (gap === 0 || gap === gaps) return gap === 0 ? from : to;
      return field.whole ? Math.round(value) : Math.min(to, Math.max(from, tidy(value, Math.min(15, digits))));
    }),
  );
  const levels = values.map((value) => ({
    text: String(written(value, field.dimension)),
    edits: editsOf({ set: new Map([[field.path, written(value, field.dimension)]]) }),
    investment: tidy(investmentPerUnit * (value - from)),
  }));
  const near = (level: number, stride: number): number[] =>
    [-2, -1, 1, 2].map((steps) => Math.max(0, Math.min(levels.length - 1, level + steps * stride)));
  return axisOf(choice.id, choice.name ?? field.label, levels, { stride: step === undefined ? FIRST_STRIDE : 1, near });
}

function valuesAxis(context: SearchContext, base: Option, choice: Choice & { type: "values" }): Axis {
  const [path, home] = blamed(placeOf(choice, "path"), () => {
    const full = fullPath(choice.path);
    return [full, homeOf(context, base, full)] as const;
  });
  const levels = choice.values.map((value) => ({
    text: describeValue(value, specAt(home, path), home),
    edits: editsOf({ set: new Map([[path, value]]) }),
    investment: 0,
  }));
  return axisOf(choice.id, choice.name ?? labelAt(home, path), levels);
}

function groupingAxis(base: Option, choice: Choice & { type: "grouping" }): Axis {
  const { items } = choice;
  const replaced = base.model.groups.filter((group) => group.items.some((id) => items.includes(id)));
  const wider = replaced.find((group) => group.items.some((id) => !items.includes(id)));
  if (wider)
    throw new PathError(`The group "${wider.id}" holds some of these items and others.`, "List all its items.");
  const nameOf = (id: string): string => base.model.items.find((item) => item.id === id)?.name ?? id;
  const pathOf = (id: string): string => formatPath(["model", "groups", id]);
  let prefix = `${choice.id}-`;
  while (base.model.groups.some(({ id }) => id.startsWith(prefix))) prefix += "new-";
  const partitions = partitionsOf(items.length);
  const levels = partitions.map((partition) => {
    const groups = sortedSet(partition)
      .map((group) => items.filter((_, item) => partition[item] === group))
      .filter((members) => members.length > 1);
    const set = new Map(
      groups.map((members, place): [string, Json] => [pathOf(prefix + (place + 1)), { items: members }]),
    );
    return {
      text: groups.map((members) => members.map(nameOf).join(" + ")).join("; ") || "each on its own",
      edits: editsOf({ set, remove: replaced.map(({ id }) => pathOf(id)) }),
      investment: 0,
    };
  });
  const near = (level: number): number[] =>
    [...partitions.keys()].filter((other) => areOneMoveApart(partitions[level], partitions[other]));
  return axisOf(choice.id, choice.name ?? "Grouping", levels, { near });
}

/** An option and those that it extends, the eldest first. */
function ancestryOf({ document }: SearchContext, id: string): string[] {
  const line = [id];
  for (;;) {
    const parent = getAt(document, formatPath(["optionSet", "options", line[0], "extends"]));
    if (parent == null) return line;
    line.unshift(String(parent));
  }
}

function ownEdits({ document }: SearchContext, id: string): Edits {
  const at = (key: string): Json | undefined => getAt(document, formatPath(["optionSet", "options", id, key]));
  const set = at("set");
  const scale = at("scale");
  const remove = at("remove");
  const factor = (raw: Json | undefined): number =>
    Number(readQuantity({ kind: "quantity", dimension: "number" }, raw, parameterValues(document)));
  return {
    set: new Map(Object.entries(isObject(set) ? set : {}).map(([path, value]) => [path, value ?? null])),
    scale: new Map(Object.entries(isObject(scale) ? scale : {}).map(([path, raw]) => [path, factor(raw)])),
    remove: Array.isArray(remove) ? remove.map(String) : [],
  };
}

/** What funding an option adds to the base: its edits and those that it inherits from elsewhere. */
function proposalOf(context: SearchContext, base: Option, id: string): Level {
  const { name, investment } = context.optionNamed(id, "choices");
  const given = ancestryOf(context, base.id);
  const line = ancestryOf(context, id);
  if (given.includes(id))
    throw new PathError(
      `The search starts from "${base.id}", which has "${id}" already.`,
      "Start from another option.",
    );
  let edits = editsOf();
  for (const ancestor of line.filter((step) => !given.includes(step))) {
    const joined = overlay(edits, ownEdits(context, ancestor), true);
    if (typeof joined === "string")
      throw new PathError(
        `The changes of "${id}" and of what it extends overlap at ${joined}.`,
        "Write them in one option.",
      );
    edits = joined;
  }
  // An investment is not inherited, so an heir's is the whole price, of which the base's part is paid already.
  return {
    text: name,
    edits,
    investment: line.includes(base.id) ? Math.max(0, investment - base.investment) : investment,
  };
}

/** Throws a `StudyError` for a choice that does not fit the study. */
export function axesOf(context: SearchContext, base: Option, choice: Choice): Axis[] {
  if (choice.type === "range") return [rangeAxis(context, base, choice)];
  if (choice.type === "values") return [valuesAxis(context, base, choice)];
  if (choice.type === "grouping") return [blamed(placeOf(choice, "items"), () => groupingAxis(base, choice))];
  const proposals = choice.options.map((id, place) =>
    blamed(placeOf(choice, "options", place), () => proposalOf(context, base, id)),
  );
  const none = (text: string): Level => ({ text, edits: editsOf(), investment: 0 });
  if (choice.type === "oneOf")
    return [axisOf(choice.id, choice.name ?? choice.id, [none("none"), ...proposals], { isProposal: true })];
  return proposals.map((proposal, place) =>
    axisOf(
      `${choice.id}/${choice.options[place]}`,
      proposal.text,
      [none("not funded"), { ...proposal, text: "funded" }],
      {
        isProposal: true,
      },
    ),
  );
}
