import { formatCoverage } from "../safety/rates/coverage";
import { silName } from "../safety/sil/verdict";
import { subsystemName, subsystemPath, subsystemsOf } from "./places";
import type { Rule } from "./rule";

/** Each subsystem's architecture allows the target or, with no target, the SIL that the probability suggests. */
export const architectureLimitsSil: Rule = {
  id: "architecture-limits-sil",
  title: "Architecture does not allow the SIL",
  *check(_option, result) {
    for (const [whole, part] of subsystemsOf(result)) {
      const wanted = whole.target ?? whole.silByProbability;
      if (part.silByArchitecture >= wanted) continue;
      const { voting, type } = part.design;
      const [measure, share] =
        whole.route === "1H"
          ? ["safe failure fraction", part.safeFailureFraction]
          : ["diagnostic coverage", part.dangerousCoverage];
      const basis = `${voting}, type ${type}, ${measure} ${formatCoverage(share)}`;
      const claim =
        whole.target === null ? `the probability alone suggests SIL ${wanted}` : `the target is SIL ${wanted}`;
      yield {
        severity: whole.target === null ? "warning" : "error",
        path: subsystemPath(whole, part, "voting"),
        message: `Route ${whole.route} allows ${subsystemName(whole, part)} (${basis}) ${silName(part.silByArchitecture)}, but ${claim}. It needs more fault tolerance or better diagnostics.`,
        inputs: { wanted, voting, type, share, route: whole.route, demand: whole.demand },
      };
    }
  },
};
