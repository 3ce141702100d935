import { silOf } from "../safety/sil/levels";
import { silName } from "../safety/sil/verdict";
import { functionInputs, functionPath, quoted } from "./places";
import type { Rule } from "./rule";

const TOLERANCE = 0.1;

/** The figure that decides a function's SIL is within 10% of the exact one. */
export const annexBFarFromExact: Rule = {
  id: "annex-b-far-from-exact",
  title: "Annex B is far from the exact value",
  *check(_option, { safetyFunctions = [] }) {
    for (const whole of safetyFunctions) {
      const low = whole.demand === "low";
      const [simple, exact] = low ? [whole.pfd, whole.pfdExact] : [whole.pfh, whole.pfhExact];
      if (Math.abs(simple - exact) <= TOLERANCE * exact) continue;
      const level = silOf(exact, whole.demand);
      const differs = level !== whole.silByProbability;
      const cause =
        !low && exact > simple
          ? " Annex B assumes that a detected failure of the last channel trips the plant; the exact value does not."
          : "";
      yield {
        severity: differs || (low && exact > simple) ? "warning" : "note",
        path: functionPath(whole),
        message: `Annex B gives ${quoted(whole)} a ${low ? "PFDavg" : "PFH"} of ${simple.toExponential(2)}, and the exact solution ${exact.toExponential(2)}${differs ? `, which would be ${silName(level)}` : ""}.${cause}`,
        inputs: functionInputs(whole),
      };
    }
  },
};
