import type { Analysis } from "../analysis";
import { failureRates } from "./rates/rates";
import type { Rates } from "./rates/result";

export { failureRates } from "./rates/rates";
export type * from "./rates/result";

export interface SafetyResults {
  rates?: Rates;
}

export const safetyAnalyses: Analysis<SafetyResults>[] = [
  (model) => {
    const rates = model.items.length > 0 ? failureRates(model) : undefined;
    return rates ? { rates } : {};
  },
];
