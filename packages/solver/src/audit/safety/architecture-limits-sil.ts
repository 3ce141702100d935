import { formatCoverage } from "../../safety/rates/coverage";
import { silName } from "../../safety/sil/verdict";
import type { Rule } from "../rule";
import { devicesInUse } from "./devices";

/** Each device's architecture allows the target or, with no target, the SIL that the probability suggests. */
export const architectureLimitsSil: Rule = {
  id: "architecture-limits-sil",
  title: "Architecture does not allow the SIL",
  *check(_option, result) {
    for (const { whole, part, device, name, path } of devicesInUse(result)) {
      const wanted = whole.target ?? whole.silByProbability;
      const { route = whole.route } = part;
      const allowed = route === "1H" ? device.silByRoute1H : device.silByRoute2H;
      if (allowed >= wanted) continue;
      const { voting } = part.design;
      const { type } = device;
      const measure = route === "1H" ? "safe failure fraction" : "diagnostic coverage";
      const share = route === "1H" ? device.safeFailureFraction : device.dangerousCoverage;
      const basis = `${voting}, type ${type}, ${measure} ${formatCoverage(share)}`;
      const claim =
        whole.target === null ? `the probability alone suggests SIL ${wanted}` : `the target is SIL ${wanted}`;
      yield {
        severity: whole.target === null ? "warning" : "error",
        path: device.steps.length === 0 ? path("voting") : path(),
        message: `Route ${route} allows ${name} (${basis}) ${silName(allowed)}, but ${claim}. It needs more fault tolerance or better diagnostics.`,
        inputs: { wanted, voting, type, share, route, demand: whole.demand },
      };
    }
  },
};
