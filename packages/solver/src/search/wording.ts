import { type Dimension, HOURS, type Json } from "@meantime/model";
import { unitOfGoal } from "../compare/goals";
import type { Estimate } from "../estimate";
import { formatDuration, formatEstimate, formatNumber } from "../format";
import type { SearchContext } from "./context";
import type { NotVaried, Varied } from "./result";

const UNITS = [
  ["y", HOURS.year],
  ["mo", HOURS.month],
  ["wk", HOURS.week],
  ["d", HOURS.day],
] as const;

/** Why a tornado chart has no bar for a value, for people. */
export const NOT_VARIED: Record<NotVaried["reason"], string> = {
  count: "A count or a rank; sweep it to try other numbers",
  zero: "Zero, so no share of it can be varied",
  frame: "Part of the question or of a calendar",
  list: "A list of values",
  unread: "Read by neither the goal nor a requirement",
  screened: "Left out for the size of the study",
  unasked: "Not asked for",
};

/** Without the dust that steps and ratios leave in the last digits. */
export function tidy(value: number, digits = 12): number {
  return Number(value.toPrecision(digits));
}

/** A value as a study spells it, in the largest unit that it is a whole number of. */
export function written(value: number, dimension: Dimension): Json {
  if (dimension !== "duration") return dimension === "rate" ? `${value} /h` : value;
  const [unit, size] = UNITS.find(([, hours]) => value > 0 && value % hours === 0) ?? ["h", 1];
  return `${value / size} ${unit}`;
}

/** A varied value for people. */
export function formatVaried(value: number, dimension: Varied["dimension"]): string {
  if (dimension === "duration") return formatDuration(value);
  const number = formatNumber(value, 3);
  return dimension === "factor" ? `× ${number}` : dimension === "rate" ? `${number} /h` : number;
}

/** A difference in the goal, with its unit. */
export function formatAmount({ goal, study }: SearchContext, amount: Estimate): string {
  return `${formatEstimate(amount, 3)} ${unitOfGoal(goal, study.options[0].model)}`.trim();
}
