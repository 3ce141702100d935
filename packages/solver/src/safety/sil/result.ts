import type { ClassRates } from "../rates/result";

/** A subsystem as it was computed: one channel's rates, and every default filled in. */
export interface SubsystemDesign extends ClassRates {
  voting: string;
  need: number;
  channels: number;
  /** For 1oo2D, the share of detected failures on which the switch-over works. Null for any other vote. */
  switchover: number | null;
  type: "A" | "B";
  beta: number;
  betaDetected: number;
  repairTime: number;
  testRepairTime: number;
  proofTestInterval: number;
  proofTestCoverage: number;
  /** Null if the proof test finds everything. */
  overhaulInterval: number | null;
}

export type SilConstraint = "probability" | "architecture" | "systematic-capability";

/** What a subsystem and a whole function both have. A SIL of 0 is no SIL. */
export interface Integrity {
  id: string;
  name: string;
  /** PFDavg and PFH by the equations of IEC 61508-6 Annex B. */
  pfd: number;
  pfh: number;
  /** Time averages of the time-dependent solution. `pfhExact` counts detected failures too. */
  pfdExact: number;
  pfhExact: number;
  riskReductionFactor: number | "Infinity";
  spuriousTripRate: number;
  silByProbability: number;
  /** By the function's route, which is 1H unless it says 2H. */
  silByArchitecture: number;
  silByRoute1H: number;
  silByRoute2H: number;
  /** Null if none is stated. */
  silBySystematicCapability: number | null;
  sil: number;
  /** The constraints that keep it from the next level. */
  limitedBy: SilConstraint[];
  /**
   * The longest proof test interval with which the function meets its target: for a subsystem with the others as they
   * are, for a function with all tested together. Null without a target, or if no interval meets it.
   */
  longestProofTestInterval: number | "Infinity" | null;
}

export interface SubsystemResult extends Integrity {
  design: SubsystemDesign;
  /** Its share of the function's PFD, or in high demand of its PFH. */
  share: number | null;
  hardwareFaultTolerance: number;
  dangerousCoverage: number | null;
  safeFailureFraction: number | null;
}

export interface SafetyFunctionResult extends Integrity {
  demand: "low" | "high";
  route: "1H" | "2H";
  /** The stated SIL, or that of the tolerable hazard rate if it is higher. */
  target: number | null;
  tolerableHazardRate: number | null;
  meetsTarget: boolean | null;
  subsystems: SubsystemResult[];
}
