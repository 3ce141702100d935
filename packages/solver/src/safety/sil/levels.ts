import { pow } from "../../math/elementary";
import { summarise } from "../rates/split";
import { faultTolerance } from "./design";
import type { SubsystemDesign } from "./result";

/** A figure that is on a boundary on paper must not cross it by rounding: 900 FIT of 1000 is 90%. */
export const ROUNDING = 1e-12;

export type Demand = "low" | "high";

/** The PFDavg or PFH that a function of this SIL must stay below. */
export function silLimit(sil: number, demand: Demand): number {
  return 1 / pow(10, demand === "low" ? sil : sil + 4);
}

export function silOf(measure: number, demand: Demand): number {
  return [4, 3, 2, 1].find((sil) => measure < silLimit(sil, demand) * (1 - ROUNDING)) ?? 0;
}

/** The figure by which the SIL is judged. */
export function measureOf({ pfd, pfh }: { pfd: number; pfh: number }, demand: Demand): number {
  return demand === "low" ? pfd : pfh;
}

export function coverageOf(design: SubsystemDesign): {
  dangerousCoverage: number | null;
  safeFailureFraction: number | null;
} {
  const { dangerousCoverage, safeFailureFraction } = summarise(design);
  return { dangerousCoverage, safeFailureFraction };
}

/** By the safe failure fraction's band (below 60%, to 90%, to 99%, above), then by fault tolerance. */
// biome-ignore format: a table
const ROUTE_1H = {
  A: [[1, 2, 3], [2, 3, 4], [3, 4, 4], [3, 4, 4]],
  B: [[0, 1, 2], [1, 2, 3], [2, 3, 4], [3, 4, 4]],
};

export function route1H(design: SubsystemDesign): number {
  const fraction = coverageOf(design).safeFailureFraction ?? 0;
  const band = [0.6, 0.9, 0.99].filter((bound) => fraction >= bound - ROUNDING).length;
  return ROUTE_1H[design.type][band][Math.min(2, faultTolerance(design))];
}

export function route2H(design: SubsystemDesign, demand: Demand): number {
  if (design.type === "B" && (coverageOf(design).dangerousCoverage ?? 1) < 0.6 - ROUNDING) return 0;
  return [demand === "low" ? 2 : 1, 3, 4][Math.min(2, faultTolerance(design))];
}
