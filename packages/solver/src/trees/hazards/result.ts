/** A place in the risk matrix. All null if nothing says how often the hazard comes. */
export interface RiskRating {
  /** Per hour. Null too where only a likelihood was judged. */
  rate: number | null;
  likelihood: string | null;
  risk: string | null;
  /** The class's rank: higher is worse. */
  riskRank: number | null;
  acceptable: boolean | null;
}

/** Its own rating is that with its barriers. */
export interface HazardResult extends RiskRating {
  id: string;
  name: string;
  severity: string;
  /** Its place in the log, from 1 for the worst: by class of risk, then severity, then rate. */
  rank: number;
  withoutBarriers: RiskRating;
  tolerableRate: number | null;
  meetsTolerableRate: boolean | null;
  /** What the tolerable rate calls for of a function in high or continuous demand, as in EN 50129. 0 is no SIL. */
  requiredSil: number | null;
  /** The rate without barriers over the tolerable one. */
  requiredRiskReduction: number | null;
}
