/** The places of the system's own figures, which open every block. */
export enum TOTAL {
  positiveHours,
  negativeHours,
  lostProduction,
  reliability,
  revenue,
  cost,
  profit,
  systemFailures,
  firstFailure,
  shareFailed,
  stops,
  shortfallHours,
  /** The length of the stops that a failure caused. */
  failedHours,
}

export const TOTALS = TOTAL.failedHours + 1;
