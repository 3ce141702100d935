import type { BasicEvent, Gate } from "@meantime/model";
import type { Estimate, Figure } from "../../estimate";

/** What is certain of a figure that could not be found exactly. */
export interface Bounds {
  lower: number;
  upper: number;
}

export interface CutSet {
  events: string[];
  /** The product of its events' probabilities. Null if the tree has an unquantified event. */
  probability: number | null;
}

export interface Importance {
  id: string;
  probability: number;
  /** P(top given the event) − P(top given it cannot happen). */
  birnbaum: number;
  /** 1 − P(top given it cannot happen) / P(top). */
  fussellVesely: Figure;
  /** Risk achievement worth: P(top given the event) / P(top). */
  raw: Figure;
  /** Risk reduction worth: P(top) / P(top given it cannot happen). */
  rrw: Figure;
  /** The probability that the event has occurred, given the top. */
  diagnosis: Figure;
  /** For a common cause, its group and the events that it brings about. */
  commonCause?: { group: string; members: string[] };
}

/** The spread of the top event's probability that comes from the parameters' uncertainty. */
export interface TreeUncertainty {
  parameters: string[];
  samples: number;
  /** Draws that were left out because they made a value impossible, such as a probability above 1. */
  rejected: number;
  mean: Estimate;
  p05: number;
  p50: number;
  p95: number;
}

/** Only the keys down to `notes` are there when `settings.cutSets` is false. */
export interface FaultTreeResult {
  id: string;
  name: string;
  /** "bounds" if the tree was too hard for the budget, and "qualitative" if it has an unquantified event. */
  method: "exact" | "bounds" | "qualitative";
  /** At the horizon. Null with the methods "bounds" and "qualitative". */
  probability: number | null;
  bounds?: Bounds;
  /** What was left out, and why. */
  notes: string[];
  /** False if some event's not occurring can bring the top about. */
  coherent?: boolean;
  cutSetCount?: Figure;
  /** How many have one event, two, and so on up to five. */
  cutSetsByOrder?: Figure[];
  /** The likeliest. */
  cutSets?: CutSet[];
  importance?: Importance[];
  /** The probability of each gate and event that the tree names, where it is small enough to draw. */
  nodes?: { id: string; probability: number | null }[];
  /** These are there if some event depends on time. */
  meanProbability?: number;
  /** Occurrences of the top event per hour at the horizon, and their mean over it. Null if not defined. */
  frequency?: number | null;
  meanFrequency?: number | null;
  curve?: { time: number; value: number }[];
  uncertainty?: TreeUncertainty;
  /** The logic of a generated tree, in hours and per hour. */
  generated?: { top: string; gates: Gate[]; events: BasicEvent[] };
}
