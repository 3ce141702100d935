import type { Bounds } from "../fault-trees/result";

/** A figure is null where the tree has no frequency, or where only its bounds are known. */
export interface OutcomeResult {
  id: string;
  name: string;
  /** Given the initiating event. */
  probability: number | null;
  /** Its standard error, if a dynamic tree beneath was simulated. */
  error?: number;
  bounds?: Bounds;
  /** Per hour. */
  frequency: number | null;
  lossPerYear: number | null;
}

export interface EventTreeResult {
  id: string;
  name: string;
  method: "exact" | "simulation" | "bounds";
  /** Of the initiating event, per hour. */
  frequency: number | null;
  /** The probability that each fails, given the initiating event. */
  barriers: { id: string; probability: number | null }[];
  outcomes: OutcomeResult[];
  /** The sum of the outcomes' probabilities. */
  totalProbability: number | null;
  /** The probabilities of ending in no outcome, and in more than one. Null for paths with factors. */
  uncoveredProbability: number | null;
  overlapProbability: number | null;
  expectedLossPerYear: number | null;
}

/** What an option saves over the baseline in all event trees together, against what it costs more. Not discounted. */
export interface LossAvoided {
  id: string;
  lossPerYear: number;
  avoidedPerYear: number;
  extraInvestment: number;
  /** Null if it avoids no loss. */
  paybackHours: number | null;
  /** The loss avoided over the horizon, less the extra investment. Null without a horizon. */
  netBenefit: number | null;
}
