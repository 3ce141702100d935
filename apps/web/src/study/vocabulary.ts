import {
  capitalise,
  isObject,
  type Json,
  labelOf,
  type Mistake,
  type Spec,
  type StudyDocument,
  studySpec,
  unwrap,
} from "@meantime/model";
import { entriesAt, nameOf } from "./entries";

/** One key of the format, as people know it. */
interface FieldWords {
  /** Its path, with `*` for any entry of a collection. */
  steps: string[];
  label: string;
  /** The labels of what holds it, from the outside in. */
  within: string[];
  also: string[];
  help?: string;
}

function fieldsOf(spec: Spec): Record<string, Spec> {
  if (spec.kind === "object") return spec.fields;
  return spec.kind === "variants"
    ? Object.assign({}, ...Object.values(spec.variants).map((one) => fieldsOf(unwrap(one))))
    : {};
}

/** `open` holds the kinds of variant that are being listed, since a block holds blocks without end. */
function collect(given: Spec, steps: string[], within: string[], open: string[]): FieldWords[] {
  const spec = unwrap(given);
  if (spec.kind === "list") return collect(spec.of, [...steps, "*"], within, open);
  if (spec.kind === "variants" && (spec.name === "distribution" || open.includes(spec.name))) return [];
  return Object.entries(fieldsOf(spec)).flatMap(([key, child]) => {
    if (["id", "name", "notes", "$schema", "format", "layout"].includes(key)) return [];
    const field = unwrap(child);
    const label = labelOf(key, field);
    const kinds =
      field.kind === "variants" && field.tag
        ? Object.keys(field.variants).map((kind) => capitalise(labelOf(kind)))
        : [];
    const isPart = steps.length === 0 && field.kind === "object";
    const below = collect(
      field,
      [...steps, key],
      isPart ? [] : [...within, label],
      spec.kind === "variants" ? [...open, spec.name] : open,
    );
    const words = {
      steps: [...steps, key],
      label,
      within,
      also: [...(field.also ?? []), ...kinds],
      help: field.description,
    };
    return isPart ? below : [words, ...below];
  });
}

let known: FieldWords[] | undefined;

export function fieldVocabulary(): FieldWords[] {
  known ??= collect(studySpec, [], [], []);
  return known;
}

/** The labels of the keys along and beside a path, and of those that mean the same everywhere. */
function labelsNear(path: string): Map<string, string> {
  const steps = path.split("/");
  const all = fieldVocabulary().map((field) => ({ key: field.steps[field.steps.length - 1], field }));
  const isNear = ({ field }: (typeof all)[number]): boolean => field.steps.length > 1 && steps.includes(field.steps[1]);
  const ordered = [...all.filter(({ key }) => /[A-Z]/.test(key)), ...all.filter(isNear).reverse()];
  return new Map(ordered.map(({ key, field }) => [key, capitalise(field.label)]));
}

function namesIn(document: StudyDocument): Map<string, string> {
  const lists = Object.keys(isObject(document.model as Json) ? (document.model ?? {}) : {}).filter((key) =>
    /^\w+$/.test(key),
  );
  const entries = lists.flatMap((key) => entriesAt(document, `/model/${key}`));
  return new Map(entries.map((entry) => [entry.id, nameOf(entry)]));
}

/** Mistakes quote keys and ids, as a file has them. Beside a form, they must quote its labels and names. */
export function inFormWords(mistakes: Mistake[], document: StudyDocument): Mistake[] {
  if (mistakes.length === 0) return mistakes;
  const names = namesIn(document);
  return mistakes.map((mistake) => {
    const labels = labelsNear(mistake.path);
    const reword = (text: string): string =>
      text.replace(/"([^"]+)"/g, (_, word: string) => `"${names.get(word) ?? labels.get(word) ?? word}"`);
    return { ...mistake, message: reword(mistake.message), fix: mistake.fix && reword(mistake.fix) };
  });
}
