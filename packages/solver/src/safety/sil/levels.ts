import { summarise } from "../rates/split";
import type { DeviceDesign, DeviceResult } from "./result";

/** A figure that is on a boundary on paper must not cross it by rounding: 900 FIT of 1000 is 90%. */
export const ROUNDING = 1e-12;

export type Demand = "low" | "high";

const DECADES = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

/** The PFDavg or PFH that a function of this SIL must stay below. */
export function silLimit(sil: number, demand: Demand): number {
  return 1 / DECADES[demand === "low" ? sil : sil + 4];
}

export function silOf(measure: number, demand: Demand): number {
  return [4, 3, 2, 1].find((sil) => measure < silLimit(sil, demand) * (1 - ROUNDING)) ?? 0;
}

/** The SIL that a required risk reduction calls for: above 10 is SIL 1, above 100 SIL 2, and so on. */
export function silForReduction(reduction: number): number {
  return [4, 3, 2, 1].find((sil) => reduction > DECADES[sil] * (1 + 1e-9)) ?? 0;
}

/** The figure by which the SIL is judged. */
export function measureOf({ pfd, pfh }: { pfd: number; pfh: number }, demand: Demand): number {
  return demand === "low" ? pfd : pfh;
}

/** By the safe failure fraction's band (below 60%, to 90%, to 99%, above), then by fault tolerance. */
// biome-ignore format: a table
const ROUTE_1H = {
  A: [[1, 2, 3], [2, 3, 4], [3, 4, 4], [3, 4, 4]],
  B: [[0, 1, 2], [1, 2, 3], [2, 3, 4], [3, 4, 4]],
};

/**
 * The architectural constraints of IEC 61508-2 on one device, in a subsystem that tolerates `channelFaults`.
 * Devices are never pooled: a good one cannot lend its safe failures to a poor one.
 */
export function withArchitecture(device: DeviceDesign, channelFaults: number, demand: Demand): DeviceResult {
  const { dangerousCoverage, safeFailureFraction } = summarise(device);
  const hardwareFaultTolerance = channelFaults + device.copies - device.need;
  const column = Math.min(2, hardwareFaultTolerance);
  const band = [0.6, 0.9, 0.99].filter((bound) => (safeFailureFraction ?? 0) >= bound - ROUNDING).length;
  const lacksDiagnostics = device.type === "B" && (dangerousCoverage ?? 1) < 0.6 - ROUNDING;
  return {
    ...device,
    hardwareFaultTolerance,
    dangerousCoverage,
    safeFailureFraction,
    silByRoute1H: ROUTE_1H[device.type][band][column],
    silByRoute2H: lacksDiagnostics ? 0 : [demand === "low" ? 2 : 1, 3, 4][column],
  };
}
