import { formatNumber } from "../../format";
import { silLimit, silOf } from "../../safety/sil/levels";
import type { SafetyFunctionResult } from "../../safety/sil/result";
import { silName } from "../../safety/sil/verdict";
import { functionPath, quoted } from "../places";
import type { Rule } from "../rule";

/** The least risk reduction that meeting its target assures. */
function assured({ target, targetRiskReduction }: SafetyFunctionResult): number {
  return Math.max(targetRiskReduction ?? 1, 1 / silLimit(target ?? 0, "low"));
}

function targetWords({ target, targetRiskReduction }: SafetyFunctionResult): string {
  return targetRiskReduction ? `a risk reduction of ${formatNumber(targetRiskReduction)}` : silName(target ?? 0);
}

/** The targets of a hazard's functions ask as much as the hazard needs. A target SIL need only be of the right band. */
export const targetBelowHazard: Rule = {
  id: "target-below-hazard",
  title: "Target is below what the hazard needs",
  *check({ model }, { hazards = [], safetyFunctions = [] }) {
    for (const [index, hazard] of hazards.entries()) {
      const { requiredRiskReduction: needed, tolerableRate, layers = [] } = hazard;
      const named = [...model.hazards[index].safetyFunctions, ...layers.map(({ id }) => id)];
      const controls = safetyFunctions.filter(({ id }) => named.includes(id));
      const about = (whole: SafetyFunctionResult): { path: string; subject: string } => ({
        path: functionPath(whole, whole.targetRiskReduction ? "targetRiskReduction" : "target"),
        subject: functionPath(whole, "hazards", hazard.id),
      });
      if (tolerableRate === null) continue;

      const band = silOf(tolerableRate, "high");
      for (const whole of controls.filter(({ demand }) => demand === "high" && needed === null)) {
        if (whole.target === null || whole.target >= band) continue;
        const message = `The target of ${quoted(whole)} is ${silName(whole.target)}, but the tolerable rate of ${quoted(hazard)} calls for ${silName(band)}.`;
        yield { severity: "warning", ...about(whole), message, inputs: [whole.target, band] };
      }

      const low = controls.filter(({ demand }) => demand === "low");
      if (needed === null || low.length < controls.length) continue;
      const width = low.some(({ targetRiskReduction }) => !targetRiskReduction) ? 10 : 1;
      if (low.reduce((all, whole) => all * assured(whole), width) >= needed * (1 - 1e-9)) continue;
      const need = `${quoted(hazard)} needs a risk reduction of ${formatNumber(needed, 3)}${low.length > 1 ? " from its functions together" : `, which is ${silName(hazard.requiredSil ?? 0)}`}`;
      for (const whole of low) {
        const stated = whole.target !== null;
        yield {
          severity: low.every(({ target }) => target !== null) ? "warning" : "note",
          ...about(whole),
          message: `${stated ? `The target of ${quoted(whole)} is ${targetWords(whole)}` : `${quoted(whole)} has no target`}, but ${need}.`,
          inputs: [assured(whole), needed.toPrecision(2)],
        };
      }
    }
  },
};
