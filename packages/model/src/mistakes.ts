import { distance } from "fastest-levenshtein";

export interface Mistake {
  /** Where, as a path by id: `/model/items/pump/life`. */
  path: string;
  message: string;
  fix?: string;
  /** The line in the file, when the study came from one. */
  line?: number;
  /** For a program that words some mistakes in its own way: a value is not given, or an import needs a setting. */
  code?: "no-value" | "needs-setting";
}

/** Bad input: everything that is wrong with it, at once. */
export class StudyError extends Error {
  override readonly name = "StudyError";

  constructor(readonly mistakes: Mistake[]) {
    super(mistakes.map(describeMistake).join("\n"));
  }
}

export function describeMistake({ path, message, fix, line }: Mistake): string {
  const place = [line === undefined ? "" : `line ${line}`, path].filter(Boolean).join(", ");
  return `${place ? `${place}: ` : ""}${message}${fix ? ` ${fix}` : ""}`;
}

/** The candidate that `word` is most likely a slip for. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > 100) return undefined;
  let best: string | undefined;
  let least = Math.max(2, word.length / 3) + 0.5;
  for (const candidate of candidates) {
    const apart = distance(word.toLowerCase(), candidate.toLowerCase());
    if (apart < least && apart < word.length) [best, least] = [candidate, apart];
  }
  return best;
}

/** "Did you mean …?", or else what there is to choose from. */
export function suggest(word: string, candidates: Iterable<string>): string | undefined {
  const all = [...candidates];
  const likely = nearest(word, all);
  if (likely !== undefined) return `Did you mean "${likely}"?`;
  if (all.length === 0) return undefined;
  return `Use one of: ${all.slice(0, 30).join(", ")}${all.length > 30 ? ", …" : "."}`;
}

/** A value as a message quotes it. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "object" && value !== null) return "a set of keys";
  const text = typeof value === "string" ? `"${value}"` : String(value);
  return text.length > 60 ? `${text.slice(0, 58)}…"` : text;
}
