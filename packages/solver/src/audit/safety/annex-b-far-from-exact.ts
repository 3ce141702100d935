import { formatExponent } from "../../format";
import { measureOf, silOf } from "../../safety/sil/levels";
import { silName } from "../../safety/sil/verdict";
import { functionInputs, functionPath, quoted } from "../places";
import type { Rule } from "../rule";
import { detectionCaveat, exactMeasure, onlyExactMisses } from "./exact-misses-target";

const TOLERANCE = 0.1;

/** The figure that decides a function's SIL is within 10% of the exact one. Erring on the safe side is only noted. */
export const annexBFarFromExact: Rule = {
  id: "annex-b-far-from-exact",
  title: "Annex B is far from the exact value",
  *check(_option, { safetyFunctions = [] }) {
    for (const whole of safetyFunctions) {
      const low = whole.demand === "low";
      const simple = measureOf(whole, whole.demand);
      const exact = exactMeasure(whole);
      if (Math.abs(simple - exact) <= TOLERANCE * exact || onlyExactMisses(whole)) continue;
      const level = silOf(exact, whole.demand);
      const differs = level !== whole.silByProbability;
      const misleads = exact > simple && (low || (differs && whole.target === null));
      yield {
        severity: misleads ? "warning" : "note",
        path: functionPath(whole),
        message: `Annex B gives ${quoted(whole)} a ${low ? "PFDavg" : "PFH"} of ${formatExponent(simple)}, and the exact solution ${formatExponent(exact)}${differs ? `, which would be ${silName(level)}` : ""}.${exact > simple ? detectionCaveat(whole) : ""}`,
        inputs: functionInputs(whole),
      };
    }
  },
};
