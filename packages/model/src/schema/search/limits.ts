export const SEARCH_LIMITS = {
  /** Points of a sweep. */
  points: 201,
  /** Bars of a tornado chart. */
  factors: 200,
  /** Draws of the uncertain parameters. */
  samples: 10_000,
  /** Figures followed through those draws. */
  figures: 200,
  choices: 50,
  /** Values of one choice. */
  values: 1000,
  /** Items in one grouping: seven can be grouped in 877 ways. */
  grouped: 7,
  /** Candidates that the optimiser tries. */
  candidates: 5000,
} as const;
