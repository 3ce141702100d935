import type { Estimate } from "../estimate";
import type { WarningCode } from "./warnings";

export type WorkMethod = "closed-form" | "renewal" | "markov" | "simulation";

/** Why work is lost: the state that an item is in, or for the last three the state of the plant. */
export const DOWN_CAUSES = [
  "repair",
  "preventive",
  "inspection",
  "delay",
  "waitingForCrew",
  "waitingForPart",
  "undetected",
  "unrepaired",
  "degraded",
  "shutdown",
  "rampUp",
  "capacity",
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
  "shutdowns",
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

export interface HistoryPercentiles extends Percentiles {
  /** Their standard errors. */
  errors?: Percentiles;
}

export interface Share {
  id: string;
  lostHours: Estimate;
  /** In the demand's unit × hours. */
  lostProduction?: Estimate;
}

/** One thing that befalls an item: a failure in some mode, a task, or its lack of capacity. */
export interface Reason extends Share {
  kind: "failure" | "shock" | "start" | "task" | "preventive" | "shutdown" | "capacity";
  /** For people: "Seal leak", "Six-monthly service", "Failure to start". */
  name: string;
  /** How often it happens, where it is an event. */
  count?: Estimate;
  /** What its loss was spent on: the work itself, and each kind of waiting. Only those that occurred. */
  causes: (Share & { id: DownCause })[];
}

/** An item's own share of the loss, without its children's. Each shutdown has such an entry too. */
export interface ItemShare extends Share {
  /** Only for a shutdown, whose id is `shutdown:` and its own. */
  name?: string;
  systemFailures: Estimate;
  /** One entry for each mode that can occur. */
  modes: Share[];
  /** These add up to the item's share. */
  reasons?: Reason[];
  /** Its share of the lost production, from 0 to 1. */
  shareOfLoss?: number;
  /** Hours in which the item, or any copy or part of it, was down, whether or not the system was. */
  downHours?: Estimate;
  availability?: Estimate;
  /** The present value of its repairs, tasks, inspections, parts and labour, with its children's. */
  cost?: Estimate;
}

export interface TankWork {
  id: string;
  /** In the demand's unit × hours. */
  meanLevel: Estimate;
  emptyHours: Estimate;
  fullHours: Estimate;
}

/** Where the lost work and the money go. Always from simulation, even beside an exact result. */
export interface Explanation {
  histories: number;
  /** The total that each breakdown below adds up to. */
  lostHours: Estimate;
  lostProduction?: Estimate;
  systemFailures: Estimate;
  items: ItemShare[];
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
  workPercentiles: HistoryPercentiles;
  profitPercentiles: HistoryPercentiles;
}

/** Optional keys that say nothing else are missing only from the stored results of release 0.1.0. */
export interface WorkResult {
  method: WorkMethod;
  /** Why this method was chosen. */
  reason: string;
  assumptions: string[];
  /** What a reader must know before relying on these figures. */
  warnings: string[];
  /** The code of each warning, in the same order. */
  warningCodes?: WarningCode[];
  horizon: number;
  currency?: string;
  /** For a simulation. */
  histories?: number;
  positiveHours: Estimate;
  negativeHours: Estimate;
  effectiveness: Estimate;
  /** Production availability: delivered over demanded. */
  production: Estimate;
  /** The demand's unit, if the study names one. Amounts are in this unit × hours. */
  unit?: string;
  demanded?: number;
  /** Demanded less delivered. */
  lostProduction?: Estimate;
  /** Hours in which less is delivered than demanded. */
  shortfallHours?: Estimate;
  /** The share of the time at each flow that occurs, highest first. The id is the nearest whole percent of the peak. */
  levels?: { id: string; share: Estimate }[];
  /** By year, from 1. */
  years?: { id: string; production: Estimate; lostProduction: Estimate; negativeHours: Estimate }[];
  /** Only for a model with tanks. */
  buffers?: TankWork[];
  /** MTBF: up time over the stops that a failure caused. Null if there is none; absent if the method cannot give it. */
  meanTimeBetweenFailures?: Estimate | null;
  /** MTTR: the mean length of those stops, with all their waiting. */
  meanTimeToRestore?: Estimate | null;
  /** Null where the exact method cannot give it and nothing was simulated. */
  reliability: Estimate | null;
  items: ItemWork[];
  revenue: Estimate;
  cost: Estimate;
  profit: Estimate;
  /** y(t), with `time` in hours. */
  curve: (Estimate & { time: number })[];
  /** The means over each interval between the points of `curve`, so that no stop is missed. */
  meanCurve?: { from: number; to: number; availability: Estimate; production: Estimate }[];
  sampleHistory: SampleHistory;
  /** With the `explain` setting, and for every simulation. */
  explanation?: Explanation;
}
