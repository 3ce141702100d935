import { type Goal, HOURS } from "@meantime/model";

/** What a figure measures. A result holds hours, rates per hour and shares of one, however they are shown. */
export type Unit =
  | "number"
  | "count"
  | "sil"
  /** Shown as a percentage. */
  | "share"
  | "probability"
  /** Time within the horizon, shown in the reader's unit of time. */
  | "hours"
  /** A length of time, shown in whichever unit suits it. */
  | "duration"
  | "perHour"
  /** A failure rate, shown in FIT. */
  | "failureRate"
  /** Shown as times a year. */
  | "frequency"
  | "money"
  | "moneyPerHour"
  | "moneyPerYear"
  /** In the unit of the demand. */
  | "flow"
  /** In the unit of the demand, times hours. */
  | "output"
  /** In the unit of the comparison's goal. */
  | "goal";

/** What the units of one result depend on. */
export interface UnitContext {
  goal: Goal;
  currency?: string;
  /** The unit of the demand, such as MW or m³/h. */
  flow?: string;
  time?: { symbol: string; hours: number };
}

interface Display {
  symbol: string;
  /** Multiplies a result's value to give it in that unit. */
  scale: number;
  /** Significant digits. */
  digits: number;
}

const UNIT_OF_GOAL: Record<string, Unit> = { work: "hours", production: "output", profit: "money", cost: "money" };

/** A flow times hours: MW gives MWh, and m³/h gives m³. */
export function outputSymbol(flow: string | undefined): string {
  if (!flow) return "full-output h";
  if (/^[kMGT]?W$/.test(flow)) return `${flow}h`;
  return /^(.+?)\s*(\/\s*(h|hr|hour)|per hour)$/.exec(flow)?.[1] ?? `${flow} × h`;
}

export function displayOf(unit: Unit, context: UnitContext): Display {
  const { currency = "", time = { symbol: "h", hours: 1 } } = context;
  const display = (symbol: string, digits: number, scale = 1): Display => ({ symbol, digits, scale });
  switch (unit) {
    case "number":
    case "probability":
    case "sil":
      return display("", 4);
    case "count":
      return display("", 15);
    case "share":
      return display("%", 5, 100);
    case "hours":
      return display(time.symbol, 5, 1 / time.hours);
    case "duration":
      return display("h", 4);
    case "perHour":
      return display("/h", 4);
    case "failureRate":
      return display("FIT", 5, 1e9);
    case "frequency":
      return display("/y", 4, HOURS.year);
    case "money":
      return display(currency, 4);
    case "moneyPerHour":
      return display(`${currency} per hour`.trim(), 4);
    case "moneyPerYear":
      return display(`${currency} per year`.trim(), 4);
    case "flow":
      return display(context.flow ?? "", 4);
    case "output":
      return display(outputSymbol(context.flow), 4);
    case "goal":
      return displayOf(UNIT_OF_GOAL[context.goal], context);
  }
}

/** The unit of a figure as the result holds it, for those who show it unscaled. */
export function heldSymbol(unit: Unit, context: UnitContext): string {
  const { symbol, scale } = displayOf(unit, { ...context, time: undefined });
  return scale === 1 ? symbol : unit === "share" ? "" : "/h";
}
