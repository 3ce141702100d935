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

/** One way in which a dynamic tree's top comes about. No event can be left out of it. */
export interface CutSequence {
  /** Each run's events come in its order. Runs are independent, so they may fall in any order among each other. */
  runs: string[][];
  /** That they do so within the horizon, whatever other events do. */
  probability: number;
}

/** An independent part of a tree in which order matters, and how it was solved. */
export interface ModuleResult {
  events: string[];
  method: "markov" | "simulation";
  states?: number;
  histories?: number;
  /** Why it was simulated: the chain would be too large, a life is not exponential, or the settings ask for it. */
  reason?: "size" | "ageing" | "asked";
}

/** Under dynamic gates, "given the event" means that it occurs at the start, and `probability` is that when in use. */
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
  method: "exact" | "simulation" | "bounds" | "qualitative";
  /** At the horizon. Null with the methods "bounds" and "qualitative". */
  probability: number | null;
  /** Its standard error, with the method "simulation". */
  error?: number;
  bounds?: Bounds;
  /** For a dynamic tree. */
  modules?: ModuleResult[];
  /** If the result depends on the order in which these occur at one instant: what the best and the worst order give. */
  simultaneous?: { events: string[]; range?: Bounds };
  /** What was left out, and why. */
  notes: string[];
  /** False if some event's not occurring can bring the top about. */
  coherent?: boolean;
  cutSetCount?: Figure;
  /** How many have one event, two, and so on up to five. */
  cutSetsByOrder?: Figure[];
  /** The likeliest. */
  cutSets?: CutSet[];
  /** The likeliest, which a dynamic tree has in place of cut sets. */
  sequences?: CutSequence[];
  /** To the top's first occurrence. "Infinity" if it may never occur, and null if it does not depend on time. */
  meanTimeToFailure?: Figure;
  meanTimeMethod?: "exact" | "simulation" | "approximate";
  meanTimeError?: number;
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
