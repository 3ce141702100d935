import { StudyError } from "../../mistakes";
import { Reader } from "../../spec/reader";
import {
  checked,
  choice,
  flag,
  json,
  list,
  number,
  object,
  optional,
  preset,
  type Resolved,
  required,
  text,
  variants,
} from "../../spec/spec";
import { atMost } from "./choices";
import { SEARCH_LIMITS } from "./limits";

/** A number, or a quantity with its unit. */
type Written = number | string;

interface Common {
  /** `histories` is for each solve. */
  settings?: { method?: "auto" | "exact" | "simulation"; histories?: number; seed?: string };
}

/** A question about a study, as JSON. */
export type SearchRequest = Common &
  (
    | {
        type: "sweep";
        path: string;
        from?: Written;
        to?: Written;
        points?: number;
        spacing?: "linear" | "log";
        values?: Written[];
        scale?: boolean;
        result?: string;
      }
    | { type: "tornado"; option?: string; paths?: string[]; swing?: Written; result?: string }
    | { type: "uncertainty"; samples?: number; results?: string[] }
    | { type: "optimise"; base?: string; choices?: string[]; exhaustive?: boolean }
  );

const whole = (min: number, max: number): ReturnType<typeof number> => number({ min, max, integer: true });

const settings = preset(
  "How each solve is done.",
  object({
    method: optional("How to compute expected work.", choice(["auto", "exact", "simulation"])),
    histories: optional("Histories in each simulation.", whole(2, 1e9)),
    seed: optional("The same seed gives the same numbers.", text()),
  }),
  {},
);
const result = optional("A path inside an option's result to follow in place of the goal.", text());

const sweep = checked(
  object({
    path: required("The value to vary, such as /parameters/beta.", text()),
    from: optional("The first value.", json()),
    to: optional("The last value.", json()),
    points: preset("How many values to try.", whole(2, SEARCH_LIMITS.points), 11),
    spacing: preset("Equal steps, or equal ratios.", choice(["linear", "log"]), "linear"),
    values: optional("The values to try, in place of a range.", atMost(SEARCH_LIMITS.points, list(json(), 2))),
    scale: preset("Whether the values are factors on what is there.", flag(), false),
    result,
    settings,
  }),
  ({ from, to, values }, report) => {
    if (values ? (from ?? to) !== undefined : from === undefined || to === undefined)
      report([], 'A sweep takes "from" and "to", or "values".', "Give one or the other.");
  },
);

const request = variants("search", {
  sweep,
  tornado: object({
    option: optional("The option to follow. Default: the best.", text()),
    paths: optional("The values to vary.", atMost(SEARCH_LIMITS.factors, list(text(), 1))),
    swing: preset("How far a value with no uncertainty is moved each way.", number({ above: 0, below: 1 }), 0.2),
    result,
    settings,
  }),
  uncertainty: object({
    samples: preset("How many times the parameters are drawn.", whole(10, SEARCH_LIMITS.samples), 200),
    results: optional("Paths inside an option's result to follow.", atMost(SEARCH_LIMITS.figures, list(text()))),
    settings,
  }),
  optimise: object({
    base: optional("The option to start from. Default: the first.", text()),
    choices: optional("The choices to decide. Default: all.", atMost(SEARCH_LIMITS.choices, list(text(), 1))),
    exhaustive: preset("Whether every candidate is solved in full, with none dropped early.", flag(), false),
    settings,
  }),
});

export type ResolvedSearch = Resolved<typeof request>;

/** Fills in a request's defaults. Throws a `StudyError` whose paths start with /search. */
export function readSearchRequest(raw: unknown): ResolvedSearch {
  const reader = new Reader({}, new Map());
  const resolved = reader.read(request, raw, ["search"]);
  if (!resolved) throw new StudyError(reader.mistakes);
  return resolved;
}
