import type { Model } from "@meantime/model";
import type { AnalysisFolder } from "../analysis";
import { solvedBy } from "../description/terms";
import { calculate } from "./calculations/calculate";
import { calculationsDescription } from "./calculations/description";
import type { CalculationResult } from "./calculations/result";
import { ratesDescription } from "./rates/description";
import { failureRates } from "./rates/rates";
import type { Rates } from "./rates/result";
import { safetyFunctionsDescription } from "./sil/description";
import type { SafetyFunctionResult } from "./sil/result";
import { verifySafetyFunctions } from "./sil/verify";

export { calculate, calculationCurves } from "./calculations/calculate";
export type { CalculationResult } from "./calculations/result";
export { injectionEvidence } from "./injection/evidence";
export { type Fault, type FunctionState, injectFaults } from "./injection/inject";
export { handbookModes } from "./mil217/mode-shares";
export type { Prediction } from "./mil217/sheet";
export { formatCoverage } from "./rates/coverage";
export type * from "./rates/result";
export { totalRates } from "./rates/split";
export { channelTag, deviceName, devicesOf } from "./sil/devices";
export { pfdCurve } from "./sil/exact";
export { silLimit } from "./sil/levels";
export type * from "./sil/result";
export { formatLongestInterval, notAssessedSentence, SIL_METHOD_NAMES, silName, silVerdict } from "./sil/verdict";
export { explainFunction, explainSubsystem, type Working } from "./sil/working/explain";
export type { Equation } from "./sil/working/writer";

export interface SafetyResults {
  rates?: Rates;
  safetyFunctions?: SafetyFunctionResult[];
  calculations?: CalculationResult[];
}

function ratesAndFunctions(model: Model): SafetyResults {
  const rates = failureRates(model);
  return {
    ...(rates && rates.items.length > 0 && { rates }),
    ...(model.safetyFunctions.length > 0 && { safetyFunctions: verifySafetyFunctions(model, rates) }),
  };
}

export const safety: AnalysisFolder<SafetyResults> = {
  steps: [
    ratesAndFunctions,
    ({ calculations }) => (calculations.length > 0 ? { calculations: calculations.map(calculate) } : {}),
  ],
  fields: {
    rates: solvedBy(
      "Rates are taken as constant, and added up through each assembly. A rate with no stated effect counts as dangerous undetected.",
      ratesDescription,
    ),
    safetyFunctions: solvedBy(
      "PFDavg and PFH are those of IEC 61508-6 Annex B where its equations apply, and otherwise of the exact solution, which is given beside them. The architecture is judged by IEC 61508-2.",
      safetyFunctionsDescription,
    ),
    calculations: calculationsDescription,
  },
};
