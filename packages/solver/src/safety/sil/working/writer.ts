import { formatNumber } from "../../../format";
import type { SubsystemDesign } from "../result";

export interface Equation {
  symbol: string;
  formula: string;
  /** The formula with the numbers put in. */
  numbers: string;
  value: string;
}

export const shown = (value: number | "Infinity" | null): string =>
  value === null ? "none" : value === "Infinity" ? "unlimited" : formatNumber(value, 5);

/** Writes equations whose formulas hold symbols in braces, and remembers each one's value for the next. */
export function writer(
  known: Record<string, number>,
): (symbol: string, template: string, value: number | "Infinity" | null, unit?: string) => Equation {
  return (symbol, template, value, unit = "") => {
    const numbers = template.replace(/\{(.+?)\}/g, (_, name: string) => shown(known[name]));
    if (typeof value === "number") known[symbol] = value;
    return {
      symbol,
      formula: template.replace(/[{}]/g, ""),
      numbers,
      value: typeof value === "number" && unit ? `${shown(value)} ${unit}` : shown(value),
    };
  };
}

export function symbolsOf(design: SubsystemDesign): Record<string, number> {
  return {
    λDU: design.dangerousUndetected,
    λDD: design.dangerousDetected,
    Tp: design.partialTestInterval ?? 0,
    PSC: design.partialTestCoverage ?? 0,
    λSU: design.safeUndetected,
    λSD: design.safeDetected,
    β: design.beta,
    βD: design.betaDetected,
    T1: design.proofTestInterval,
    T2: design.overhaulInterval ?? 0,
    PTC: design.proofTestCoverage,
    MTTR: design.repairTime,
    MRT: design.testRepairTime,
    K: design.switchover ?? 1,
    M: design.need,
    N: design.channels,
  };
}

export function stated(
  symbol: string,
  formula: string,
  numbers: string,
  value: number | "Infinity" | null,
  unit = "",
): Equation[] {
  return [{ ...writer({})(symbol, "", value, unit), formula, numbers }];
}
