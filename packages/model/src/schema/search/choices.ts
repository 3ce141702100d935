import {
  anyQuantity,
  checked,
  entry,
  json,
  labelled,
  list,
  money,
  optional,
  preset,
  type Resolved,
  reference,
  required,
  type Spec,
  text,
  variants,
} from "../../spec/spec";
import { SEARCH_LIMITS } from "./limits";

export function atMost<T>(most: number, spec: Spec<T[]>): Spec<T[]> {
  return { ...spec, maxLength: most } as Spec<T[]>;
}

function ids(path: string, least: number, most: number): Spec<string[]> {
  return checked(atMost(most, list(reference(path), least)), (listed, report) => {
    for (const [position, id] of listed.entries())
      if (listed.indexOf(id) < position) report([position], `"${id}" is listed twice.`, "List it once.");
  });
}

const path = labelled("what it sets", required("What it sets, such as /model/stores/seals/stock.", text()));

const range = checked(
  entry({
    path,
    from: required("The least value.", anyQuantity()),
    to: required("The greatest value.", anyQuantity()),
    step: optional(
      "The gap between values. Without one, the search narrows down by itself.",
      anyQuantity({ above: 0 }),
    ),
    investmentPerUnit: preset("Invested for each unit above the least value, such as a part's price.", money(), 0),
  }),
  ({ from, to, step }, report) => {
    if (from >= to) report(["to"], '"to" is not above "from".', "Give the least value first.");
    else if (step !== undefined && (to - from) / step >= SEARCH_LIMITS.values)
      report(["step"], `The range has more than the limit of ${SEARCH_LIMITS.values} values.`, "Take a larger step.");
  },
);

export const choice = variants("choice", {
  range,
  values: entry({
    path,
    values: required("The values to choose from.", atMost(SEARCH_LIMITS.values, list(json(), 1))),
  }),
  grouping: entry({
    items: required(
      "Every way to divide these into replacement groups is a candidate.",
      ids("/model/items", 2, SEARCH_LIMITS.grouped),
    ),
  }),
  proposals: entry({
    options: required(
      "Options that may be funded in any combination. Their changes and investments add up.",
      ids("/optionSet/options", 1, SEARCH_LIMITS.choices),
    ),
  }),
  oneOf: entry({
    options: required("Options of which one at most is funded.", ids("/optionSet/options", 1, SEARCH_LIMITS.choices)),
  }),
});

export type Choice = Resolved<typeof choice>;
