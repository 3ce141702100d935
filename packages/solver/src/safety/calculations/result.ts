import type { Calculation } from "@meantime/model";
import type { Figure } from "../../estimate";

export type Inputs<Type extends Calculation["type"]> = Extract<Calculation, { type: Type }>;

export interface Stock {
  exact: number;
  normalApproximation: number;
}

/** Each type's results. Times are in hours and rates per hour. */
export interface CalculationFigures {
  burnIn: {
    designLife: Figure;
    /** Time in service, not counting the burn-in. Null if nothing survives it. */
    designLifeAfterBurnIn: Figure;
    /** The share of the items that fail during the burn-in. */
    burnInLoss: number;
  };
  spares: {
    expectedFailures: number;
    central: Stock;
    /** One site's stock, such that all sites together meet the confidence, and that stock times the sites. */
    perSite: Stock;
    allSites: Stock;
    adequacy: number | null;
  };
  inspection: { availability: number | null; bestInterval: number; bestAvailability: number };
  replacementAge: {
    /** "Infinity" if it is best to run to failure. */
    bestAge: Figure;
    costPerHour: Figure;
    runToFailureCostPerHour: Figure;
  };
  reliability: { values: number[]; requiredRate: Figure };
  unsafeRate: { rate: number; hardware: number; software: number };
  softwareMetrics: {
    lines: number;
    sourceLines: number;
    mixedLines: number;
    commentLines: number;
    emptyLines: number;
    commentShare: number | null;
    statements: number;
    nesting: number;
  };
}

export type CalculationResult = {
  [Type in Calculation["type"]]: { id: string; name: string; type: Type } & CalculationFigures[Type];
}[Calculation["type"]];

export type Point = [x: number, y: number];

export function sampled(from: number, to: number, f: (x: number) => number, steps = 200): Point[] {
  return Array.from({ length: steps + 1 }, (_, step): Point => {
    const x = from + ((to - from) * step) / steps;
    return [x, f(x)];
  }).filter((point) => point.every(Number.isFinite));
}
