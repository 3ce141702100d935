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

/** One line of a layer-of-protection analysis. Rates are per hour. */
export interface CauseResult {
  id: string;
  name: string;
  frequency: number | null;
  /** With its barriers and the modifiers. */
  rate: number | null;
  /** The same, with every barrier but the safety functions. */
  rateWithoutFunctions: number | null;
}

/** A safety function as one of a hazard's barriers. */
export interface LayerResult {
  /** The function's id. */
  id: string;
  /** How often it is called on: if it is the first barrier to act, and if it is the last. */
  demandRateIfFirst: number | null;
  demandRateIfLast: number | null;
  /** Whether its own dangerous failure rate, which no demand rate can pass, limits the hazard's rate. */
  limitsRate: boolean;
  /** The items, or else the tags, on which it rests together with another of the hazard's functions. */
  sharedItems: string[];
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
  /** The band of the required risk reduction, or of the tolerable rate as in EN 50129. 0 is no SIL. */
  requiredSil: number | null;
  /** The rate with every barrier but the safety functions, over the tolerable one. */
  requiredRiskReduction: number | null;
  /** The keys from here on are absent from results of release 0.1.0. */
  requiredSilBasis?: "risk-reduction" | "tolerable-rate";
  rateWithoutFunctions?: number | null;
  causes?: CauseResult[];
  layers?: LayerResult[];
}
