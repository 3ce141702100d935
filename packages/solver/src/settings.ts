import { type Mistake, StudyError } from "@meantime/model";

/** Changes whenever the same inputs may give other bits. */
export const SOLVER_VERSION = "2.0.1";

export const METHODS = ["auto", "exact", "simulation"] as const;
export const MAX_HISTORIES = 1e9;
export const DEFAULT_PRECISION = 0.05;
export const PRECISIONS = { least: 1e-4, most: 0.5 };

export interface SolveSettings {
  /** Default "auto": the best method that applies. */
  method?: (typeof METHODS)[number];
  /** Default: until the winner and the requirements are settled, and the figures are good to the `precision`. */
  histories?: number;
  /** The half-width of the headline figures' 95% intervals, as a share of them. Default 0.05. Not with `histories`. */
  precision?: number;
  /** Ends a run early, once an option has this many histories. It repeats a run that was stopped and kept. */
  stopAt?: number;
  seed?: string;
  /** Also simulate options that are solved exactly, to break their results down. Default false. */
  explain?: boolean;
  /** False gives fault trees' probabilities only. Default true. */
  cutSets?: boolean;
}

type Length = "histories" | "precision" | "stopAt";
export type Settings = Required<Omit<SolveSettings, Length>> & Pick<SolveSettings, Length>;

/** Fills in the defaults, and throws a `StudyError` for what cannot be used. */
export function resolveSettings(given: SolveSettings = {}): Settings {
  const settings: Settings = {
    method: given.method ?? "auto",
    seed: given.seed ?? "meantime",
    explain: given.explain ?? false,
    cutSets: given.cutSets ?? true,
    ...(given.histories == null ? {} : { histories: given.histories }),
    ...(given.precision == null ? {} : { precision: given.precision }),
    ...(given.stopAt == null ? {} : { stopAt: given.stopAt }),
  };
  const { method, histories, precision, stopAt } = settings;
  const mistakes: Mistake[] = [];
  if (!METHODS.includes(method))
    mistakes.push({ path: "", message: `"${method}" is not a method.`, fix: `Use one of: ${METHODS.join(", ")}.` });
  for (const count of [histories, stopAt]) {
    if (count === undefined || (Number.isInteger(count) && count >= 2 && count <= MAX_HISTORIES)) continue;
    mistakes.push({
      path: "",
      message: `The number of histories must be a whole number from 2 to ${MAX_HISTORIES}, not ${count}.`,
    });
  }
  if (precision !== undefined && !(precision >= PRECISIONS.least && precision <= PRECISIONS.most)) {
    const message = `The precision must be a share from ${PRECISIONS.least} to ${PRECISIONS.most}, not ${precision}.`;
    mistakes.push({ path: "", message, fix: "For 1%, give 0.01." });
  }
  if (precision !== undefined && histories !== undefined)
    mistakes.push({
      path: "",
      message: "Both the histories and the precision say how long to run.",
      fix: "Give one of them.",
    });
  if (mistakes.length > 0) throw new StudyError(mistakes);
  return settings;
}
