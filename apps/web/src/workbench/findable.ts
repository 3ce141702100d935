import {
  capitalise,
  describePath,
  formatPath,
  getAt,
  isObject,
  type Json,
  labelOf,
  type StudyDocument,
} from "@meantime/model";
import { resultVocabulary } from "@meantime/solver";
import { useProject } from "../project";
import { type Command, useCommands } from "../shell";
import { type ResultPart, useSlot } from "../slots/feature";
import { entriesAt, nameOf } from "../study/entries";
import { useStudy } from "../study/use-study";
import { fieldVocabulary } from "../study/vocabulary";
import { useNavigate } from "../ui";

type Found = Omit<Command, "run"> & { href: string };

const textsOf = (value: Json | undefined): string[] => [value].flat().filter((text) => typeof text === "string");

function entries(document: StudyDocument, pathHref: (path: string) => string): Found[] {
  const lists = [
    "/parameters",
    "/optionSet/options",
    ...Object.keys(document.model ?? {}).map((key) => formatPath(["model", key])),
  ];
  return lists.flatMap((list) => {
    const { subject, field } = describePath(document, list);
    return entriesAt(document, list).flatMap((entry) => {
      const path = list + formatPath([entry.id]);
      const parts = ["modes", "tasks"].flatMap((key) =>
        entriesAt(entry as StudyDocument, `/${key}`).map((part) => ({
          title: nameOf(part),
          group: `in ${nameOf(entry)}`,
          href: pathHref(path + formatPath([key, part.id])),
        })),
      );
      const aliases = [...textsOf(entry.asset), ...textsOf(entry.assets), entry.id];
      return [
        {
          title: nameOf(entry),
          group: `in ${field || subject}`,
          aliases,
          help: textsOf(entry.notes)[0],
          href: pathHref(path),
        },
        ...parts,
      ];
    });
  });
}

/** The steps to a field: in the first entry that has it, or else as near to it as the study goes. */
function stepsTo(value: Json | undefined, [step, ...rest]: string[]): { steps: string[]; isSet: boolean } {
  if (step === undefined) return { steps: [], isSet: value !== undefined };
  if (step !== "*") {
    const below = stepsTo(isObject(value) ? value[step] : undefined, rest);
    return { ...below, steps: [step, ...below.steps] };
  }
  const found = (Array.isArray(value) ? value.slice(0, 200) : []).map((entry, position) => {
    const below = stepsTo(entry, rest);
    return { ...below, steps: [String((isObject(entry) && entry.id) || position), ...below.steps] };
  });
  return found.find(({ isSet }) => isSet) ?? found[0] ?? { steps: [], isSet: false };
}

function fields(document: StudyDocument, pathHref: (path: string) => string): Found[] {
  // A template has an item's fields, and once is enough to list them.
  return fieldVocabulary()
    .filter(({ steps }) => steps[1] !== "templates" || steps.length === 2)
    .map(({ steps, label, within, also, help }) => ({
      title: capitalise(label),
      group: within.length > 0 ? `Field of ${within.join(" › ")}` : "Field",
      aliases: also,
      help,
      href: pathHref(formatPath(stepsTo(getAt(document, ""), steps).steps)),
    }));
}

function figures(tabs: ResultPart[], tabHref: (tab?: string) => string): Found[] {
  const showing = (...names: string[]): ResultPart | undefined =>
    tabs.find(({ title, aliases = [] }) =>
      [title, ...aliases].some((alias) => names.some((name) => name.toLowerCase() === alias.toLowerCase())),
    );
  const parts = tabs.map(({ id, title, aliases }) => ({ title, aliases, group: "Results", href: tabHref(id) }));
  const single = resultVocabulary()
    .filter(({ label }) => !tabs.some(({ title }) => title === label))
    .map(({ label, also, help, analysis }) => ({
      title: label,
      aliases: also,
      help,
      group: ["work", "comparison"].includes(analysis) ? "Result" : `Result of ${labelOf(analysis)}`,
      href: tabHref((showing(analysis, labelOf(analysis)) ?? showing(label))?.id),
    }));
  return [...parts, ...single];
}

/** Lets search find the study's entries, every field of the format and every figure of a result. It draws nothing. */
export function Findable(): null {
  const { document } = useStudy();
  const { href, pathHref, runHref, latestRun } = useProject();
  const tabs = useSlot("resultTabs");
  const navigate = useNavigate();
  const tabHref = (tab?: string): string => (latestRun ? runHref(latestRun.id, { tab }) : href("results"));
  useCommands((search) =>
    search
      ? [...entries(document, pathHref), ...figures(tabs, tabHref), ...fields(document, pathHref)].map((found) => ({
          ...found,
          run: () => navigate(found.href),
        }))
      : [],
  );
  return null;
}
