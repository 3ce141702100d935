import { HOURS } from "@meantime/model";
import type { Gain, OptionResult } from "../result";

/** When the yearly present values have made up for the extra investment, taking each year's as spread evenly. */
function paybackHours(option: OptionResult, baseline: OptionResult): number | null {
  const own = option.work?.explanation?.years;
  const base = baseline.work?.explanation?.years;
  const horizon = option.work?.horizon;
  if (!own || !base || horizon === undefined || horizon !== baseline.work?.horizon) return null;
  const extra = option.investment - baseline.investment;
  let owed = extra;
  for (const [year, { revenue, cost }] of own.entries()) {
    const earned =
      revenue.value - cost.value - base[year].revenue.value + base[year].cost.value + (year === 0 ? extra : 0);
    const length = year === own.length - 1 ? horizon - year * HOURS.year : HOURS.year;
    if (earned >= owed) return year * HOURS.year + (length * owed) / earned;
    owed -= earned;
  }
  return null;
}

export function returnsOf(
  option: OptionResult,
  baseline: OptionResult,
): Pick<Gain, "returnOnInvestment" | "paybackHours"> {
  const extra = option.investment - baseline.investment;
  if (!(extra > 0) || !option.work || !baseline.work) return { returnOnInvestment: null, paybackHours: null };
  return {
    returnOnInvestment: (option.work.profit.value - baseline.work.profit.value) / extra,
    paybackHours: paybackHours(option, baseline),
  };
}
