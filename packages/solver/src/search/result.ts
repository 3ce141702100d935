import type { Dimension, Goal, JsonObject } from "@meantime/model";
import type { Estimate } from "../estimate";
import type { Settings } from "../settings";
import type { Percentiles } from "../work/result";

export interface Named {
  id: string;
  name: string;
}

/** What a search adds to the heading that all share. */
interface Answer {
  /** The answer in a sentence. */
  verdict: string;
  /** What a reader must know before relying on it. */
  warnings: string[];
}

/** A value of the study that a search varies. */
export interface Varied {
  path: string;
  label: string;
  /** With "factor", the values multiply what the study has there. */
  dimension: Dimension | "factor";
}

/** A value at which the best option changes. */
export interface BreakEven extends Estimate {
  /** The best option on each side; null where none is feasible. */
  below: string | null;
  above: string | null;
  /** Whether one overtakes the other, or one of them stops being feasible. */
  cause: "goal" | "feasibility";
  /** False if the change may be only the simulation's noise. */
  clear: boolean;
}

export interface SweepPoint {
  value: number;
  best: string | null;
  clear: boolean;
  /** `figure` is the goal, or the result that was asked for; null where the option has none that is finite. */
  options: { id: string; figure: Estimate | null; feasible: boolean }[];
}

export interface Sweep extends Answer, Varied {
  type: "sweep";
  /** The path that `figure` follows, inside an option's result. */
  result: string;
  /** The study's own value, if it has one. */
  current: number | null;
  options: Named[];
  points: SweepPoint[];
  breakEvens: BreakEven[];
}

export interface TornadoEnd {
  value: number;
  /** The figure here, less the figure as the study stands. */
  change: Estimate;
  /** The option that is best as the study stands, unless it is clearly beaten or infeasible here. */
  best: string | null;
  /** False if that is within the error. Absent in results of solver 1.0.0. */
  clear?: boolean;
}

export interface TornadoBar extends Varied {
  /** From P10 to P90 of a parameter's uncertainty, or else by the swing. */
  basis: "uncertainty" | "swing";
  current: number;
  low: TornadoEnd;
  high: TornadoEnd;
  breakEvens: BreakEven[];
}

/** A value of the study that has no bar. */
export interface NotVaried {
  path: string;
  label: string;
  reason: "count" | "zero" | "frame" | "list" | "unread" | "screened" | "unasked";
}

export interface Tornado extends Answer {
  type: "tornado";
  result: string;
  swing: number;
  options: Named[];
  /** The option that the bars follow, its figure and the best option, as the study stands. */
  option: string;
  figure: Estimate;
  best: string | null;
  /** The widest first. */
  bars: TornadoBar[];
  /** Every other number that the study states. Absent in results of solver 1.0.0. */
  notVaried?: NotVaried[];
}

/** How a figure varies over the draws of the parameters. */
export interface Spread extends Percentiles {
  result: string;
  mean: Estimate;
}

export interface UncertainOption extends Named {
  probabilityBest: Estimate;
  probabilityFeasible: Estimate;
  /** The probability that each is met. */
  requirements: (Named & { probability: Estimate })[];
  /** The goal first. A figure that is undefined or infinite in some draw is left out. */
  figures: Spread[];
}

export interface Uncertainty extends Answer {
  type: "uncertainty";
  /** The path of the goal, inside an option's result. */
  result: string;
  /** The draws that were possible. */
  samples: number;
  parameters: string[];
  options: UncertainOption[];
  probabilityNoneFeasible: Estimate;
  /** The most that knowing the parameters could add, in the goal's unit. Null unless some option is always feasible. */
  valueOfInformation: Estimate | null;
}

/** One combination of the choices. */
export interface Candidate {
  /** What each choice came to, in words. */
  decisions: (Named & { value: string })[];
  /** An entry for the option set, under an id that the study does not use. */
  option: JsonObject;
  investment: number;
  /** Work in hours, lost production, profit or cost. */
  goal: Estimate;
  /** Null for a study with no expected work. */
  work: Estimate | null;
  cost: Estimate;
}

export interface Optimum extends Answer {
  type: "optimise";
  base: Named & { goal: Estimate | null; work: Estimate | null; cost: Estimate; feasible: boolean };
  /** On fresh random numbers, as are `runnerUp`, `margin`, `gain` and `front`. Null if nothing is feasible. */
  winner: Candidate | null;
  runnerUp: Candidate | null;
  /** The winner over the runner-up, and over the base. Positive is better. */
  margin: Estimate | null;
  gain: Estimate | null;
  /** False if some other finalist cannot be told apart from the winner. */
  clear: boolean;
  /** The search's winner was feasible on the fresh numbers, and no finalist clearly beat it. */
  confirmed: boolean;
  /** Feasible candidates that none beats in both cost and work, the cheapest first. */
  front: Candidate[];
  /** Every candidate that was solved, as last seen: rough for those that were dropped early. */
  cloud: { cost: number; work: number; feasible: boolean }[];
  /** True if every combination within the budget was tried; otherwise the winner is the best of its neighbours. */
  complete: boolean;
  counts: { combinations: number; tried: number; impossible: number; infeasible: number; droppedEarly: number };
  /** What was spent, and what solving each candidate in full by simulation would have taken. */
  effort: { histories: number; exactSolves: number; bruteForceHistories: number };
}

export type SearchResult = (Sweep | Tornado | Uncertainty | Optimum) & {
  format: 1;
  name: string;
  solverVersion: string;
  /** `histories` is for each simulated solve. */
  settings: Pick<Settings, "method" | "histories" | "seed">;
  goal: Goal;
  currency?: string;
  /** Added by whoever ran the search. It is no part of a result's identity. */
  timing?: { solveSeconds: number };
};
