import { formatPath, type Requirement, type Study, StudyError } from "@meantime/model";
import type { UnitContext } from "../description/units";
import { type Estimate, figure, Z95 } from "../estimate";
import { ResultNode } from "../figures/result-node";
import { amountAt, unitContextOf } from "../figures/write";
import { formatNumber } from "../format";
import type { OptionResult, RequirementResult } from "../result";
import { lookUp } from "./look-up";

export type OptionFigures = Omit<OptionResult, "feasible" | "violations" | "requirements">;

function checkRequirement({ id, result, atLeast, atMost }: Requirement, found: Estimate | null): RequirementResult {
  const limits = { ...(atLeast === undefined ? {} : { atLeast }), ...(atMost === undefined ? {} : { atMost }) };
  if (!found) return { id, result, ...limits, value: null, met: false, marginal: false };
  const { value, error } = found;
  const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  return {
    id,
    result,
    ...limits,
    value: figure(value),
    met,
    marginal: Object.values(limits).some((limit) => Math.abs(value - limit) < Z95 * error),
  };
}

function violation(
  { id, name, result, atLeast, atMost }: Requirement,
  found: Estimate | null,
  units: UnitContext,
): string {
  const node = ResultNode.ofOption(undefined).at(result);
  const title = `the requirement "${name ?? id}"`;
  if (!found) return `It has no figure for ${title}.`;
  if (node?.isFigure() && node.description.holds === "flag") return `It misses ${title}.`;
  const isBelow = atLeast !== undefined && found.value < atLeast;
  const limit = amountAt(node, { value: isBelow ? atLeast : (atMost ?? 0), error: 0 }, units);
  return `It misses ${title}: ${amountAt(node, found, units)}, where ${isBelow ? "at least" : "at most"} ${limit} is needed.`;
}

/** Holds each option to the budget and the requirements. A requirement that no option can be held to is a mistake. */
export function checkFeasibility({ budget, require, goal }: Study, options: OptionFigures[]): OptionResult[] {
  const found = require.map(({ result }) => options.map((option) => lookUp(option, result)));
  const mistakes = require.flatMap(({ id }, index) =>
    found[index].every((figures) => typeof figures === "string")
      ? [{ path: formatPath(["optionSet", "require", id, "result"]), message: String(found[index][0]) }]
      : [],
  );
  if (mistakes.length > 0) throw new StudyError(mistakes);
  const units = unitContextOf({ options, comparison: { goal } });
  return options.map(({ id, name, investment, ...results }, place) => {
    const figures = found.map((row) => row[place]).map((entry) => (typeof entry === "string" ? null : entry));
    const requirements = require.map((requirement, index) => checkRequirement(requirement, figures[index]));
    const violations = require.flatMap((requirement, index) =>
      requirements[index].met ? [] : [violation(requirement, figures[index], units)],
    );
    if (budget !== undefined && investment > budget) {
      violations.unshift(
        `Its investment of ${formatNumber(investment)} is above the budget of ${formatNumber(budget)}.`,
      );
    }
    return { id, name, investment, feasible: violations.length === 0, violations, requirements, ...results };
  });
}
