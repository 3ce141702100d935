import { formatExponent } from "../../format";
import { measureOf } from "../../safety/sil/levels";
import type { SafetyFunctionResult } from "../../safety/sil/result";
import { allowanceOf, figureMeets } from "../../safety/sil/verify";
import { functionInputs, functionPath, quoted } from "../places";
import type { Rule } from "../rule";

export function exactMeasure({ demand, pfdExact, pfhExact }: SafetyFunctionResult): number {
  return demand === "low" ? pfdExact : pfhExact;
}

export function onlyExactMisses(whole: SafetyFunctionResult): boolean {
  return figureMeets(whole, measureOf(whole, whole.demand)) && !figureMeets(whole, exactMeasure(whole));
}

/** Why an exact PFH may be far above Annex B's, where the study leaves that open. */
export function detectionCaveat({ demand, subsystems }: SafetyFunctionResult): string {
  const open = subsystems.some(({ design }) => design.dangerousDetected > 0 && !design.onDetection);
  return demand === "high" && open
    ? " Annex B assumes that a detected failure of the last channel trips the plant; the exact value does not. State for each subsystem what happens on detection."
    : "";
}

/** A target that the simplified equations meet is met by the exact solution too. */
export const exactMissesTarget: Rule = {
  id: "exact-misses-target",
  title: "Exact value misses the target",
  *check(_option, { safetyFunctions = [] }) {
    for (const whole of safetyFunctions.filter(onlyExactMisses)) {
      const caveat = detectionCaveat(whole);
      yield {
        severity: caveat ? "warning" : "error",
        path: functionPath(whole),
        message: `By Annex B ${quoted(whole)} meets its target, with a ${whole.demand === "low" ? "PFDavg" : "PFH"} of ${formatExponent(measureOf(whole, whole.demand))}. The exact value is ${formatExponent(exactMeasure(whole))}, and the target allows ${formatExponent(allowanceOf(whole))}.${caveat}`,
        inputs: functionInputs(whole),
      };
    }
  },
};
