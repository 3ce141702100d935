import type { ClassRates } from "../rates/result";

/** One device of a channel, with the rates of one copy. */
export interface ElementDesign extends ClassRates {
  /** `need` of its `copies` must work. */
  need: number;
  copies: number;
  proofTestCoverage: number;
  partialTestCoverage: number;
}

/**
 * A subsystem as it was computed, with every default filled in. The rates and coverages are one channel's, all its
 * elements together; of unlike channels, those of the one with the highest undetected rate.
 */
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
  /** The keys from here on are present only where the subsystem uses them. */
  partialTestInterval?: number;
  partialTestCoverage?: number;
  staggered?: boolean;
  bypassTime?: number;
  onDetection?: "trip" | "alarm";
  /** The elements of each unlike channel, or of the one channel that stands for all. */
  layout?: ElementDesign[][];
}

export type Route = "1H" | "2H";

/** A device as the study names it: a whole channel, or one of its elements. */
export interface DeviceDesign extends ElementDesign {
  /** Its path below the subsystem, without the first slash; or the subsystem's id. */
  id: string;
  name: string;
  /** The same path, step by step. */
  steps: string[];
  /** The name of its channel, where the channels are unlike. */
  channel: string | null;
  tag: string | null;
  item: string | null;
  source: string | null;
  type: "A" | "B";
  systematicCapability: number | null;
  usefulLife: number | null;
  mechanical: boolean | null;
  diagnosticInterval: number | null;
}

export interface DeviceResult extends DeviceDesign {
  /** The subsystem's, plus that of its own copies. */
  hardwareFaultTolerance: number;
  dangerousCoverage: number | null;
  safeFailureFraction: number | null;
  silByRoute1H: number;
  silByRoute2H: number;
}

export type SilConstraint = "probability" | "architecture" | "systematic-capability";

/** What a subsystem and a whole function both have. A SIL of 0 is no SIL. */
export interface Integrity {
  id: string;
  name: string;
  /** What gave `pfd` and `pfh`; "mixed" for a function with subsystems of both kinds. Release 0.1.0 has only Annex B. */
  method?: "annex-b" | "exact" | "mixed";
  /** PFDavg and PFH by the equations of IEC 61508-6 Annex B where their derivation extends, and otherwise exact. */
  pfd: number;
  pfh: number;
  /** Time averages of the time-dependent solution. `pfhExact` counts detected failures too. */
  pfdExact: number;
  pfhExact: number;
  riskReductionFactor: number | "Infinity";
  spuriousTripRate: number;
  silByProbability: number;
  /** By each subsystem's route, which is 1H unless it or its function says 2H. */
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
  /** These two are absent from results of release 0.1.0. */
  route?: Route;
  devices?: DeviceResult[];
  /** Its share of the function's PFD, or in high demand of its PFH. */
  share: number | null;
  hardwareFaultTolerance: number;
  /** The lowest among its devices. */
  dangerousCoverage: number | null;
  safeFailureFraction: number | null;
}

export interface SafetyFunctionResult extends Integrity {
  demand: "low" | "high";
  route: Route;
  /** The stated SIL, or that of the tolerable hazard rate or of the risk reduction if it is higher. */
  target: number | null;
  targetRiskReduction?: number | null;
  tolerableHazardRate: number | null;
  meetsTarget: boolean | null;
  subsystems: SubsystemResult[];
}
