import type { Goal } from "@meantime/model";
import type { AnalysisResults } from "./analyses";
import type { Estimate } from "./estimate";
import type { Settings } from "./settings";
import type { LossAvoided } from "./trees/event-trees/result";
import type { WorkResult } from "./work/result";

export interface RequirementResult {
  id: string;
  result: string;
  atLeast?: number;
  atMost?: number;
  value: number | "Infinity" | null;
  met: boolean;
  /** The limit lies within the value's own 95% interval. */
  marginal: boolean;
}

export interface OptionResult extends AnalysisResults {
  id: string;
  name: string;
  investment: number;
  feasible: boolean;
  /** Why it is infeasible, in sentences. */
  violations: string[];
  requirements: RequirementResult[];
  work?: WorkResult;
}

/** An option over the baseline, in the goal's unit. Positive is better. */
export interface Gain extends Estimate {
  id: string;
  /** What the extra investment returns, as a share of it. Null without one. */
  returnOnInvestment: number | null;
  /** When the extra investment has been earned back, in present values. Null if it never is, or was not simulated. */
  paybackHours: number | null;
}

export interface OtherGoal {
  id: Goal;
  /** The option that it would choose. */
  best: string;
}

export interface Comparison {
  goal: Goal;
  baseline: string;
  /** Null if no option is feasible, or none has a figure for the goal. */
  best: string | null;
  runnerUp: string | null;
  margin: Estimate | null;
  /** False if some feasible option cannot be told apart from the best. */
  clear: boolean;
  /** Those options, the better first. Absent in results of solver 1.0.0. */
  tied?: string[];
  /** Where they differ from the best by too little to matter: by no more than this, in the goal's unit. */
  levelWithin?: number;
  gains: Gain[];
  /** The goals that would clearly choose another option. Absent in results of solver 1.0.0. */
  otherGoals?: OtherGoal[];
  /** The answer in a few sentences. */
  verdict: string;
  /** Where event trees have losses: what each option avoids, against its cost. */
  losses?: LossAvoided[];
}

export type Ranking = Omit<Comparison, "verdict">;

export interface ClaimResult {
  id: string;
  result: string;
  claimed: number;
  computed: number | "Infinity" | null;
  holds: boolean;
}

export type Severity = "error" | "warning" | "note";

export interface FindingInstance {
  /** The place in the study that it is about. */
  path: string;
  message: string;
  /** The options for which it holds; absent if it holds for the whole study. */
  options?: string[];
}

export interface Finding extends FindingInstance {
  /** The same in every run in which this rule fires on this subject. */
  id: string;
  rule: string;
  title: string;
  severity: Severity;
  /** Changes when anything that the finding rests on does. A waiver holds for one hash. */
  inputHash: string;
  /** Where it stands for several places, or differs between options: how many, and the first of them. */
  instanceCount?: number;
  instances?: FindingInstance[];
}

/** How long a simulation ran, and why it ended. */
export interface SimulationSummary {
  /** Of the option that ran longest. One that clearly lost may have fewer. */
  histories: number;
  /** Its questions were answered, it ran the histories asked for, it was stopped and kept, or it gave up. */
  ending: "answered" | "asked" | "stopped" | "limit";
}

export interface StudyResult {
  format: 1;
  name: string;
  solverVersion: string;
  settings: Settings;
  options: OptionResult[];
  comparison: Comparison;
  claims: ClaimResult[];
  findings: Finding[];
  /** Absent if nothing was simulated, and in results of solver 1.0.0. */
  simulation?: SimulationSummary;
  /** Added by whoever ran the solver, which has no clock. It is no part of a result's identity. */
  timing?: { solveSeconds: number };
}
