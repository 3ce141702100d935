import type { Mode } from "@meantime/model";
import type { ClassRates, RateSplit, RateSummary } from "./result";

export function noRates(): RateSplit {
  return { total: 0, safeDetected: 0, safeUndetected: 0, dangerousDetected: 0, dangerousUndetected: 0 };
}

/** A rate with no stated effect counts as dangerous undetected. */
export function classify(rate: number, effect?: Mode["effect"], detected = 0): RateSplit {
  const safe = effect === "safe" ? rate : 0;
  const dangerous = effect === "safe" || effect === "none" ? 0 : rate;
  const found = effect === undefined ? 0 : detected;
  return {
    total: rate,
    safeDetected: safe * found,
    safeUndetected: safe * (1 - found),
    dangerousDetected: dangerous * found,
    dangerousUndetected: dangerous * (1 - found),
  };
}

export function addRates(into: RateSplit, rates: RateSplit, copies = 1): void {
  into.total += copies * rates.total;
  into.safeDetected += copies * rates.safeDetected;
  into.safeUndetected += copies * rates.safeUndetected;
  into.dangerousDetected += copies * rates.dangerousDetected;
  into.dangerousUndetected += copies * rates.dangerousUndetected;
}

export function shareOf(part: number, whole: number): number | null {
  return whole > 0 ? part / whole : null;
}

/** Adds coverage and the safe failure fraction, which leave out failures with no effect. */
export function summarise(rates: ClassRates & { total?: number }): RateSummary {
  const { total = 0, safeDetected, safeUndetected, dangerousDetected, dangerousUndetected } = rates;
  const safe = safeDetected + safeUndetected;
  return {
    total,
    safeDetected,
    safeUndetected,
    dangerousDetected,
    dangerousUndetected,
    safe,
    dangerous: dangerousDetected + dangerousUndetected,
    safeCoverage: shareOf(safeDetected, safe),
    dangerousCoverage: shareOf(dangerousDetected, dangerousDetected + dangerousUndetected),
    safeFailureFraction: shareOf(safe + dangerousDetected, safe + dangerousDetected + dangerousUndetected),
  };
}

/** The totals of some rows, each counted as many times as it has copies. */
export function totalRates(rows: Iterable<readonly [rates: RateSplit, copies: number]>): RateSummary {
  const total = noRates();
  for (const [rates, copies] of rows) addRates(total, rates, copies);
  return summarise(total);
}
