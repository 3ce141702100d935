/** The places of the system's own figures, which open every block. */
export const TOTAL = {
  positiveHours: 0,
  negativeHours: 1,
  lostProduction: 2,
  reliability: 3,
  revenue: 4,
  cost: 5,
  profit: 6,
  systemFailures: 7,
  firstFailure: 8,
  shareFailed: 9,
  stops: 10,
  shortfallHours: 11,
  /** The length of the stops that a failure caused. */
  failedHours: 12,
} as const;
