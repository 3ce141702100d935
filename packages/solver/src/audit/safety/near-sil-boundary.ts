import { formatNumber } from "../../format";
import { measureOf, ROUNDING, silLimit } from "../../safety/sil/levels";
import { silName } from "../../safety/sil/verdict";
import { allowanceOf } from "../../safety/sil/verify";
import { functionInputs, functionPath, quoted } from "../places";
import type { Rule } from "../rule";

const MARGIN = 0.2;

/** A function's figure is more than 20% from every SIL boundary, and from its tolerable hazard rate. */
export const nearSilBoundary: Rule = {
  id: "near-sil-boundary",
  title: "Result is near a SIL boundary",
  *check(_option, { safetyFunctions = [] }) {
    for (const whole of safetyFunctions) {
      const { demand, tolerableHazardRate, targetRiskReduction } = whole;
      const measure = measureOf(whole, demand);
      const limits = [
        ...(targetRiskReduction
          ? [{ limit: 1 / targetRiskReduction, name: "what its target risk reduction allows" }]
          : []),
        ...(tolerableHazardRate === null ? [] : [{ limit: tolerableHazardRate, name: "its tolerable hazard rate" }]),
        ...[1, 2, 3, 4].map((sil) => ({
          limit: silLimit(sil, demand),
          name: `the boundary between SIL ${sil} and ${silName(sil - 1)}`,
        })),
      ];
      const near = limits.find(({ limit }) => Math.abs(measure / limit - 1) <= MARGIN + ROUNDING);
      if (!near) continue;
      const apart = formatNumber(Math.round(1000 * Math.abs(measure / near.limit - 1)) / 10);
      // Only the limit on which its claim rests can overturn that claim.
      const claimed = whole.target === null ? silLimit(whole.sil, demand) : allowanceOf(whole);
      yield {
        severity: Math.abs(near.limit / claimed - 1) < 1e-9 && measure <= claimed ? "warning" : "note",
        path: functionPath(whole),
        message: `The ${demand === "low" ? "PFDavg" : "PFH"} of ${quoted(whole)}, ${measure.toExponential(2)}, is ${apart}% from ${near.name}. Failure rates are seldom known so closely.`,
        inputs: functionInputs(whole),
      };
    }
  },
};
