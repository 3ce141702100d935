import { formatNumber } from "../../format";
import { subsystemName, subsystemPath, subsystemsOf } from "../places";
import type { Rule } from "../rule";

const LARGEST = 0.1;

/**
 * The Annex B equations are first-order: an undetected rate times the interval that reveals it must be small.
 * Detected failures do not wait for a test, so they do not count.
 */
export const annexBOutOfRange: Rule = {
  id: "annex-b-out-of-range",
  title: "Rate × interval is too large for Annex B",
  *check(_option, result) {
    for (const [whole, part] of subsystemsOf(result)) {
      if (part.method === "exact") continue;
      const { design } = part;
      const { dangerousUndetected, proofTestCoverage, partialTestCoverage = 0, partialTestInterval = 0 } = design;
      const wait =
        partialTestCoverage * partialTestInterval +
        (proofTestCoverage - partialTestCoverage) * design.proofTestInterval;
      const tested = dangerousUndetected * wait;
      const missed = (1 - proofTestCoverage) * dangerousUndetected * (design.overhaulInterval ?? 0);
      const product = Math.max(tested, missed);
      if (product <= LARGEST && part.pfd <= 1) continue;
      yield {
        severity: part.pfd > 1 ? "error" : "warning",
        subject: subsystemPath(whole, part),
        path: subsystemPath(whole, part, missed > tested ? "overhaulInterval" : "proofTestInterval"),
        message: `For ${subsystemName(whole, part)}, undetected rate × interval is ${formatNumber(product, 3)}; Annex B needs it below ${LARGEST}. Its PFDavg is ${formatNumber(part.pfd, 3)}${part.pfd > 1 ? ", which is no probability," : ""} and the exact one ${formatNumber(part.pfdExact, 3)}.`,
        inputs: design,
      };
    }
  },
};
