import type { Estimate } from "../estimate";
import type { WorkResult } from "./result";
import { CURVE_INTERVALS } from "./system/system";
import type { Warning } from "./warnings";

/** What a method computes. Cost and profit are before the option's investment. */
export type WorkFigures = Pick<
  WorkResult,
  | "method"
  | "reason"
  | "histories"
  | "positiveHours"
  | "negativeHours"
  | "production"
  | "lostProduction"
  | "shortfallHours"
  | "levels"
  | "years"
  | "buffers"
  | "meanTimeBetweenFailures"
  | "meanTimeToRestore"
  | "meanCurve"
  | "reliability"
  | "items"
  | "revenue"
  | "cost"
  | "profit"
  | "curve"
> & { warnings: Warning[] };

export function scaled({ value, error }: Estimate, factor: number): Estimate {
  return { value: value * factor, error: error * Math.abs(factor) };
}

export function clamped({ value, error }: Estimate, most = Infinity): Estimate {
  return { value: Math.max(0, Math.min(most, value)), error };
}

export function curveOf(points: Estimate[], horizon: number): WorkResult["curve"] {
  return points.map((point, index) => ({ time: (horizon * index) / CURVE_INTERVALS, ...clamped(point, 1) }));
}
