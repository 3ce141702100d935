import { formatNumber } from "../format";
import { subsystemName, subsystemPath, subsystemsOf } from "./places";
import type { Rule } from "./rule";

const LARGEST = 0.1;

/** The Annex B equations are first-order: the dangerous rate times the interval that reveals it must be small. */
export const annexBOutOfRange: Rule = {
  id: "annex-b-out-of-range",
  title: "Rate × interval is too large for Annex B",
  *check(_option, result) {
    for (const [whole, part] of subsystemsOf(result)) {
      const { design } = part;
      const tested = (design.dangerousUndetected + design.dangerousDetected) * design.proofTestInterval;
      const missed = (1 - design.proofTestCoverage) * design.dangerousUndetected * (design.overhaulInterval ?? 0);
      const product = Math.max(tested, missed);
      if (product <= LARGEST && part.pfd <= 1) continue;
      yield {
        severity: part.pfd > 1 ? "error" : "warning",
        subject: subsystemPath(whole, part),
        path: subsystemPath(whole, part, missed > tested ? "overhaulInterval" : "proofTestInterval"),
        message: `For ${subsystemName(whole, part)}, rate × interval is ${formatNumber(product, 3)}; Annex B needs it below ${LARGEST}. Its PFDavg is ${formatNumber(part.pfd, 3)}${part.pfd > 1 ? ", which is no probability," : ""} and the exact one ${formatNumber(part.pfdExact, 3)}.`,
        inputs: design,
      };
    }
  },
};
