/** A result with the standard error of a simulation, or the numerical error of an exact method. */
export interface Estimate {
  value: number;
  error: number;
}

/** JSON has no infinity or NaN: results spell them "Infinity" and null. */
export type Figure = number | "Infinity" | null;

export function figure(value: number): Figure {
  return Number.isFinite(value) ? value : value === Infinity ? "Infinity" : null;
}

/** Half of a 95% interval, in standard errors. */
export const Z95 = 1.96;
