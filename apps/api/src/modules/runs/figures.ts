import { formatPath, idOf, isObject, type Json, labelOf } from "@meantime/model";
import { type StudyResult, Z95 } from "@meantime/solver";

/** One value of a result. */
export interface ResultFigure {
  path: string;
  optionId: string | null;
  label: string;
  value: number | string | boolean | null;
  /** For an estimate. */
  error: number | null;
}

/** Series and lists of examples, which are not results to compare one by one. */
const DETAIL = new Set(["id", "curve", "sampleHistory", "cutSets", "explanation", "histories"]);

function inWords(key: string): string {
  return labelOf(key)
    .replace(/\b(pfd|pfh|sil|rpn|raw|rrw)\b/g, (short) => short.toUpperCase())
    .replace(/route(\d) h/, "Route $1H");
}

function* walk(
  node: Json | undefined,
  steps: string[],
  words: string[],
  optionId: string | null,
): Generator<ResultFigure> {
  const figure = (value: ResultFigure["value"], error: number | null): ResultFigure => ({
    path: formatPath(steps),
    optionId,
    label: words.join(" › "),
    value,
    error,
  });
  if (Array.isArray(node)) {
    for (const [position, entry] of node.entries()) {
      const id = idOf(entry);
      if (typeof entry === "number")
        yield* walk(entry, [...steps, String(position)], [...words, String(position + 1)], optionId);
      if (id !== undefined) yield* walk(entry, [...steps, id], [...words, id], optionId);
    }
  } else if (!isObject(node)) {
    if (node !== undefined && (typeof node !== "string" || node === "Infinity")) yield figure(node, null);
  } else if (typeof node.value === "number" && typeof node.error === "number") {
    yield figure(node.value, node.error);
  } else {
    for (const [key, child] of Object.entries(node)) {
      if (!DETAIL.has(key)) yield* walk(child, [...steps, key], [...words, inWords(key)], optionId);
    }
  }
}

/** Every figure of every analysis, whichever the result holds. */
export function figuresOf(result: StudyResult): ResultFigure[] {
  const { best, margin } = result.comparison;
  const json = (value: unknown): Json => value as Json;
  return [
    { path: "/comparison/best", optionId: null, label: "best option", value: best, error: null },
    ...walk(json(margin), ["comparison", "margin"], ["margin"], null),
    ...result.options.flatMap((option) => [...walk(json(option), ["options", option.id], [], option.id)]),
    ...walk(json(result.claims), ["claims"], ["claims"], null),
  ];
}

export interface ResultDifference extends Pick<ResultFigure, "path" | "optionId" | "label"> {
  before?: ResultFigure;
  after?: ResultFigure;
  significant: boolean;
}

export function resultDifferences(before: StudyResult, after: StudyResult): ResultDifference[] {
  const [old, fresh] = [before, after].map((result) => new Map(figuresOf(result).map((each) => [each.path, each])));
  return [...new Map([...fresh, ...old]).values()].flatMap(({ path, optionId, label }) => {
    const [a, b] = [old.get(path), fresh.get(path)];
    if (a?.value === b?.value) return [];
    const noise = Z95 * Math.hypot(a?.error ?? 0, b?.error ?? 0);
    const close = typeof a?.value === "number" && typeof b?.value === "number" && Math.abs(a.value - b.value) <= noise;
    return [{ path, optionId, label, before: a, after: b, significant: !close }];
  });
}
