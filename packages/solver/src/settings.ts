import { type Mistake, StudyError } from "@meantime/model";

/** Changes whenever the same inputs may give other bits. */
export const SOLVER_VERSION = "2.0.0";

export const METHODS = ["auto", "exact", "simulation"] as const;
export const MAX_HISTORIES = 1e9;

export interface SolveSettings {
  /** Default "auto": the best method that applies. */
  method?: (typeof METHODS)[number];
  /** Default: until the winner is clear and the estimates are tight. */
  histories?: number;
  seed?: string;
  /** Also simulate options that are solved exactly, to break their results down. Default false. */
  explain?: boolean;
  /** False gives fault trees' probabilities only. Default true. */
  cutSets?: boolean;
}

export type Settings = Required<Omit<SolveSettings, "histories">> & Pick<SolveSettings, "histories">;

/** Fills in the defaults, and throws a `StudyError` for what cannot be used. */
export function resolveSettings(given: SolveSettings = {}): Settings {
  const settings: Settings = {
    method: given.method ?? "auto",
    seed: given.seed ?? "meantime",
    explain: given.explain ?? false,
    cutSets: given.cutSets ?? true,
    ...(given.histories == null ? {} : { histories: given.histories }),
  };
  const { method, histories } = settings;
  const mistakes: Mistake[] = [];
  if (!METHODS.includes(method))
    mistakes.push({ path: "", message: `"${method}" is not a method.`, fix: `Use one of: ${METHODS.join(", ")}.` });
  if (histories !== undefined && !(Number.isInteger(histories) && histories >= 2 && histories <= MAX_HISTORIES)) {
    mistakes.push({
      path: "",
      message: `The number of histories must be a whole number from 2 to ${MAX_HISTORIES}, not ${histories}.`,
    });
  }
  if (mistakes.length > 0) throw new StudyError(mistakes);
  return settings;
}
