import { formatDuration, formatNumber } from "../../format";
import { measureOf, ROUNDING } from "../../safety/sil/levels";
import { formatLongestInterval, silName } from "../../safety/sil/verdict";
import { figureMeets } from "../../safety/sil/verify";
import { functionInputs, functionPath, quoted, subsystemName, subsystemPath } from "../places";
import type { Rule } from "../rule";

/** A function's probability of failure and its systematic capability meet its target. The path leads to the main cause. */
export const targetMissed: Rule = {
  id: "target-missed",
  title: "Safety function misses its target",
  *check(_option, { safetyFunctions = [] }) {
    for (const whole of safetyFunctions) {
      const { target, demand, subsystems, tolerableHazardRate, targetRiskReduction } = whole;
      if (target === null) continue;
      for (const part of subsystems.filter(
        ({ silBySystematicCapability }) => (silBySystematicCapability ?? 4) < target,
      )) {
        yield {
          severity: "error",
          path: subsystemPath(whole, part, "systematicCapability"),
          message: `${subsystemName(whole, part)} has systematic capability ${part.silBySystematicCapability}, but the target is SIL ${target}.`,
          inputs: [target, part.silBySystematicCapability],
        };
      }
      const intolerable = whole.pfh > (tolerableHazardRate ?? Infinity) * (1 + ROUNDING);
      if (figureMeets(whole, measureOf(whole, demand))) continue;
      const worst = subsystems.reduce((a, b) => (measureOf(b, demand) > measureOf(a, demand) ? b : a));
      const interval = worst.longestProofTestInterval;
      const miss = intolerable
        ? `above the tolerable hazard rate of ${formatNumber(tolerableHazardRate ?? 0)} /h`
        : targetRiskReduction && whole.pfd * targetRiskReduction > 1
          ? `which is a risk reduction of ${formatNumber(1 / whole.pfd, 3)} where the target is ${formatNumber(targetRiskReduction)}`
          : `which gives ${silName(whole.silByProbability)} where the target is SIL ${target}`;
      const remedy =
        typeof interval === "number" && interval < worst.design.proofTestInterval
          ? ` It would have to be tested within ${formatLongestInterval(interval)}, not every ${formatDuration(worst.design.proofTestInterval)}.`
          : "";
      yield {
        severity: "error",
        subject: functionPath(whole),
        path: subsystemPath(whole, worst, ...(demand === "low" || remedy ? ["proofTestInterval"] : [])),
        message: `${quoted(whole)} has a ${demand === "low" ? "PFDavg" : "PFH"} of ${measureOf(whole, demand).toExponential(2)}, ${miss}. ${quoted(worst)} causes ${formatNumber(100 * (worst.share ?? 0), 3)}% of it.${remedy}`,
        inputs: functionInputs(whole),
      };
    }
  },
};
