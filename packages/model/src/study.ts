import { checks } from "./checks";
import { FORMAT, LIMITS, type StudyDocument } from "./document";
import { isObject } from "./json";
import { type Mistake, StudyError } from "./mistakes";
import { applyOptions, blameEdit } from "./options";
import { type Parameter, parameterValues, readParameters } from "./parameters";
import { formatPath, isWithin } from "./paths";
import { type Model, model as modelSpec } from "./schema/model";
import {
  type Claim,
  claim,
  type OptionEntry,
  type OptionSet,
  optionSet as optionSetSpec,
  studyHeading,
} from "./schema/study";
import { sizeMistake } from "./size";
import { Reader } from "./spec/reader";
import { collection, json, object, optional, required } from "./spec/spec";
import { atTheirTemplates, withTemplates } from "./templates";

/** One alternative, with its own model. */
export interface Option {
  id: string;
  name: string;
  investment: number;
  model: Model;
  parameters: Parameter[];
  /** The study as this option leaves it, before units and parameters are resolved. */
  document: StudyDocument;
  /** The study as written, and the changes that lead from there, inherited ones first. */
  origin: { document: StudyDocument; changes: OptionEntry[] };
}

/** A study without mistakes, ready to solve. */
export interface Study extends Omit<OptionSet, "options"> {
  name: string;
  /** The first is the baseline. */
  options: Option[];
  claims: Claim[];
}

const part = optional("", json());
const outline = object({
  ...studyHeading,
  parameters: part,
  model: required("The system model.", json()),
  optionSet: part,
  claims: part,
});
const BASE: OptionEntry = { id: "base", investment: 0, set: [], scale: [], remove: [] };
const keyOf = ({ path, message }: Mistake): string => `${path}\n${message}`;

interface Reading {
  model?: Model;
  parameters: Parameter[];
  mistakes: Mistake[];
}

/** `whole` is false for a base that only its options complete: its references need not hold yet. */
function readModel(document: StudyDocument, whole: boolean): Reading {
  const loops: Mistake[] = [];
  const values = parameterValues(document, loops);
  const reader = new Reader(document, values, whole);
  const parameters = readParameters(document, values, reader);
  const model = reader.salvage(modelSpec, withTemplates(document, loops).model ?? {}, ["model"]);
  const mistakes = [...loops, ...reader.mistakes];
  const reading = (): Reading => ({ model, parameters, mistakes: atTheirTemplates(document, mistakes) });
  if (!model || !whole) return reading();
  for (const check of checks) {
    check(model, (steps, message, fix) => {
      const path = formatPath(["model", ...steps]);
      if (!reader.mistakes.some((earlier) => isWithin(path, earlier.path))) mistakes.push({ path, message, fix });
    });
  }
  return reading();
}

function readOptions(document: StudyDocument, entries: OptionEntry[], mistakes: Mistake[]): Option[] {
  const applied = applyOptions(document, entries, mistakes);
  const baseIsUsed = applied.size === 0 || [...applied.values()].some(({ edits }) => edits.length === 0);
  const base = readModel(document, baseIsUsed);
  mistakes.push(...base.mistakes);
  let inBase: Set<string> | undefined;
  const byId = new Map<string | undefined, OptionEntry>(entries.map((entry) => [entry.id, entry]));
  const lineage = (id: string | undefined): OptionEntry[] => {
    const entry = byId.get(id);
    return entry ? [...lineage(entry.extends), entry] : [];
  };
  return entries.flatMap(({ id, name, investment }) => {
    const option = applied.get(id);
    if (!option) return [];
    const { model, parameters, mistakes: found } = option.edits.length === 0 ? base : readModel(option.document, true);
    for (const mistake of found) {
      inBase ??= new Set((baseIsUsed ? base : readModel(document, true)).mistakes.map(keyOf));
      mistakes.push(inBase.has(keyOf(mistake)) ? mistake : blameEdit(mistake, name ?? id, option));
    }
    const origin = { document, changes: lineage(id) };
    return model ? [{ id, name: name ?? id, investment, model, parameters, document: option.document, origin }] : [];
  });
}

function examine(document: StudyDocument): { study?: Study; mistakes: Mistake[] } {
  if (!isObject(document))
    return {
      mistakes: [
        { path: "", message: "This is not a study.", fix: 'A study starts with "format: 1" and has a "model".' },
      ],
    };
  const tooLarge = sizeMistake(document);
  if (tooLarge) return { mistakes: [tooLarge] };
  const reader = new Reader(document, parameterValues(document));
  const heading = reader.salvage(outline, document, []);
  if (heading?.format !== undefined && heading.format !== FORMAT) {
    const fix = heading.format > FORMAT ? "Open it with a newer Meantime." : `Write "format: ${FORMAT}".`;
    return {
      mistakes: [{ path: "/format", message: `This Meantime reads format ${FORMAT}, not ${heading.format}.`, fix }],
    };
  }
  const optionSet = reader.salvage(optionSetSpec, document.optionSet ?? {}, ["optionSet"]);
  const claims = reader.read(collection(claim), document.claims ?? [], ["claims"]);
  const found = [...reader.mistakes];
  const options = readOptions(document, optionSet?.options.length ? optionSet.options : [BASE], found);
  const mistakes = [...new Map(found.map((mistake) => [keyOf(mistake), mistake])).values()];
  if (mistakes.length > LIMITS.mistakes) {
    mistakes.splice(LIMITS.mistakes, Infinity, {
      path: "",
      message: `Only the first ${LIMITS.mistakes} mistakes are listed.`,
    });
  }
  if (mistakes.length > 0 || !heading || !optionSet || !claims) return { mistakes };
  return { study: { ...optionSet, name: heading.name, options, claims }, mistakes };
}

/** Every mistake in a study and in each of its options. */
export function checkStudy(document: StudyDocument): Mistake[] {
  return examine(document).mistakes;
}

/** Applies each option and resolves units and parameters. Throws a `StudyError` that lists every mistake. */
export function resolveStudy(document: StudyDocument): Study {
  const { study, mistakes } = examine(document);
  if (!study) throw new StudyError(mistakes);
  return study;
}
