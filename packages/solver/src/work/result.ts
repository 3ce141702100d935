import type { Estimate } from "../estimate";

export type WorkMethod = "closed-form" | "renewal" | "markov" | "simulation";

/** Why an item is down. */
export const DOWN_CAUSES = [
  "repair",
  "preventive",
  "inspection",
  "delay",
  "waitingForCrew",
  "waitingForPart",
  "undetected",
  "unrepaired",
] as const;
export type DownCause = (typeof DOWN_CAUSES)[number];

export const COST_KINDS = [
  "investment",
  "repairs",
  "preventive",
  "inspections",
  "labour",
  "callOuts",
  "parts",
  "holding",
  "downtime",
] as const;
export type CostKind = (typeof COST_KINDS)[number];

export interface ItemWork {
  id: string;
  /** Of all its copies and everything inside them. */
  failures: Estimate;
  preventives: Estimate;
}

/** One stretch in which an item, or the system, was not simply running. */
export interface Spell {
  from: number;
  to: number;
  state: DownCause | "standby" | "down";
}

export interface HistoryEvent {
  time: number;
  /** What happened, in a sentence. */
  text: string;
  /** The lane that it concerns, if any. */
  item?: string;
  systemUp: boolean;
}

/** One simulated life of the system, to check the logic by. */
export interface SampleHistory {
  /** Where the record ends: the horizon, or earlier if there was too much to keep. */
  until: number;
  system: Spell[];
  items: { id: string; spells: Spell[] }[];
  events: HistoryEvent[];
}

export interface Percentiles {
  p10: number;
  p50: number;
  p90: number;
}

export interface Share {
  id: string;
  lostHours: Estimate;
}

/** Where the lost work and the money go. Always from simulation, even beside an exact result. */
export interface Explanation {
  histories: number;
  /** The total that each breakdown below adds up to. */
  lostHours: Estimate;
  systemFailures: Estimate;
  /** Each item's own share, without its children's. `modes` has one entry for each mode that can occur. */
  items: (Share & { systemFailures: Estimate; modes: Share[] })[];
  causes: (Share & { id: DownCause })[];
  /** Present values. */
  costs: { id: CostKind; cost: Estimate }[];
  /** Present values by year, from 1; the investment falls in the first. */
  years: { id: string; revenue: Estimate; cost: Estimate }[];
  /** The share of its members' time on shift that a crew works, and the hours that tasks wait for it. */
  crews: { id: string; utilisation: Estimate; waitingHours: Estimate }[];
  /** `stockOuts` counts the demands that found the shelf empty. */
  stores: { id: string; demands: Estimate; stockOuts: Estimate; meanStock: Estimate }[];
  /** Time to the first system failure, cut at the horizon: a lower bound unless `shareFailed` is 1. */
  meanTimeToFirstFailure: Estimate;
  shareFailed: Estimate;
  /** Up time over system failures; null if none was seen. */
  meanTimeBetweenFailures: Estimate | null;
  /** A tenth of the histories fall below P10. */
  workPercentiles: Percentiles;
  profitPercentiles: Percentiles;
}

export interface WorkResult {
  method: WorkMethod;
  /** Why this method was chosen. */
  reason: string;
  assumptions: string[];
  /** What a reader must know before relying on these figures. */
  warnings: string[];
  horizon: number;
  currency?: string;
  /** For a simulation. */
  histories?: number;
  positiveHours: Estimate;
  negativeHours: Estimate;
  effectiveness: Estimate;
  production: Estimate;
  /** Null where the exact method cannot give it and nothing was simulated. */
  reliability: Estimate | null;
  items: ItemWork[];
  revenue: Estimate;
  cost: Estimate;
  profit: Estimate;
  /** y(t), with `time` in hours. */
  curve: (Estimate & { time: number })[];
  sampleHistory: SampleHistory;
  /** With the `explain` setting, and for every simulation. */
  explanation?: Explanation;
}
