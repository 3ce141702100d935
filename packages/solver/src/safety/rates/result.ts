import type { Prediction } from "../mil217/sheet";

/** Failure rates per hour, by what the failures do and whether diagnostics find them. */
export interface ClassRates {
  safeDetected: number;
  safeUndetected: number;
  dangerousDetected: number;
  dangerousUndetected: number;
}

export interface RateSplit extends ClassRates {
  /** The four classes, and the failures that have no effect. */
  total: number;
}

export interface RateSummary extends RateSplit {
  /** Detected or not. */
  safe: number;
  dangerous: number;
  safeCoverage: number | null;
  dangerousCoverage: number | null;
  safeFailureFraction: number | null;
}

/** One mode of one copy of its item. */
export interface ModeRates extends RateSplit {
  id: string;
  /** Expected losses over the horizon (Cm). Null without a horizon, or without a rate. */
  criticality: number | null;
  rpn: number | null;
}

/** One copy of an item, with its children rolled up. */
export interface ItemRates extends RateSummary {
  id: string;
  /** How many copies the whole system holds. */
  copies: number;
  /** The share of the system's total that those copies cause. */
  share: number | null;
  modes: ModeRates[];
  /** What is left of its own rate after its modes' shares. It counts as dangerous undetected. */
  unassigned: number;
  /** Item criticality (Cr): its own modes' criticality summed within each severity class, whose number is the id. */
  criticality: { id: string; value: number }[];
  /** For a handbook part: how its own rate comes about. */
  prediction?: Prediction;
}

export interface Rates {
  system: RateSummary;
  items: ItemRates[];
}
