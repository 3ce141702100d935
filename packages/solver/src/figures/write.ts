import { getAt, type StudyDocument } from "@meantime/model";
import type { FigureDescription } from "../description/terms";
import { displayOf, type UnitContext } from "../description/units";
import { type Estimate, Z95 } from "../estimate";
import { durationUnit, formatEstimate } from "../format";
import type { Comparison, OptionResult } from "../result";
import type { ResultNode } from "./result-node";

/** The study gives the units where the result has no expected work to carry them. */
export function unitContextOf(
  { options, comparison }: { options: Pick<OptionResult, "work">[]; comparison: Pick<Comparison, "goal"> },
  study?: StudyDocument,
): UnitContext {
  const work = options.find((option) => option.work)?.work;
  const stated = (path: string): string | undefined => {
    const text = getAt(study, path);
    return typeof text === "string" ? text : undefined;
  };
  return {
    goal: comparison.goal,
    currency: work?.currency ?? stated("/model/economics/currency"),
    flow: work?.unit ?? stated("/model/demand/unit"),
  };
}

/** An estimate and half its 95% interval, with only the digits that the error supports. */
export function roundEstimate(
  { value, error }: Estimate,
  exact = false,
  most = 5,
): { value: string; interval?: string } {
  // A percentage such as 99.9996 must not read as 100.
  const digits = value > 99.9 && value < 100 ? most + 3 : most;
  const written = (shown: number): string => formatEstimate({ value, error: exact ? error / Z95 : error }, shown);
  // A numerical error that reaches only the last digit takes that digit away.
  const shorter = exact && digits > 4 && written(digits).includes("±") && !written(digits - 1).includes("±");
  const [middle, interval] = written(shorter ? digits - 1 : digits).split(" ± ");
  return { value: middle, interval };
}

export interface WrittenFigure {
  value: string;
  /** Half the 95% interval, where it reaches the digits shown. */
  interval?: string;
  /** Empty where the value has none, or carries its own. */
  unit: string;
}

export type FigureLook = Pick<FigureDescription, "unit" | "digits" | "write" | "errorIn"> &
  Partial<Pick<FigureDescription, "holds">>;

/** The unit that a column of such figures has in its heading. */
export function columnUnit(style: FigureLook, context: UnitContext): string {
  return style.write || style.unit === "duration" ? "" : displayOf(style.unit, context).symbol;
}

/** A figure for people. `isExact` says that its error is a numerical one, and no standard error. */
export function writeFigure(style: FigureLook, figure: Estimate, context: UnitContext, isExact = false): WrittenFigure {
  const { value, error } = figure;
  const exact = isExact && !style.errorIn;
  const whole = (text: string): WrittenFigure => ({ value: text, unit: "" });
  if (style.holds === "flag") return whole(value ? "yes" : "no");
  if (value === Infinity) return whole("infinite");
  if (style.write) return whole(style.write(value));
  if (style.unit === "sil") return whole(value === 0 ? "none" : String(value));
  if (style.unit === "duration") return writeDuration(figure, exact, style.digits);
  const { symbol, scale, digits } = displayOf(style.unit, context);
  const scaled = { value: value * scale, error: error * scale };
  return { ...roundEstimate(scaled, exact, style.digits ?? digits), unit: symbol };
}

function writeDuration({ value, error }: Estimate, exact: boolean, digits = 3): WrittenFigure {
  const { unit, hours } = durationUnit(value);
  const rounded = roundEstimate({ value: value / hours, error: error / hours }, exact, Math.min(digits, 4));
  const text = rounded.interval ? `${rounded.value} ± ${rounded.interval}` : rounded.value;
  return { value: `${text} ${unit}`, unit: "" };
}

/** "99.93 ± 0.01%", or without the unit for a column that has it in its heading. */
export function figureText({ value, interval, unit }: WrittenFigure, withUnit = true): string {
  const number = interval ? `${value} ± ${interval}` : value;
  return !withUnit || unit === "" ? number : unit === "%" ? `${number}%` : `${number} ${unit}`;
}

/** A value of the figure at a place, with its unit and enough digits to hold it against a limit or a claim. */
export function amountAt(node: ResultNode | undefined, figure: Estimate, context: UnitContext, digits = 6): string {
  const unit = node?.isFigure() && node.description.unit !== "sil" ? node.description.unit : "number";
  const look = { unit: unit === "duration" ? "hours" : unit, digits } as const;
  const text = figureText(writeFigure(look, figure, context));
  return node?.isFigure() && node.description.unit === "sil" ? `SIL ${text}` : text;
}
