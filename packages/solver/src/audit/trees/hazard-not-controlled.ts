import { formatPath, HOURS } from "@meantime/model";
import { formatNumber } from "../../format";
import { silLimit } from "../../safety/sil/levels";
import { silName } from "../../safety/sil/verdict";
import { quoted } from "../places";
import type { Observation, Rule } from "../rule";

/** Every hazard is rated, in an acceptable class, within its tolerable rate, and has functions of the SIL that this calls for. */
export const hazardNotControlled: Rule = {
  id: "hazard-not-controlled",
  title: "Hazard is not controlled",
  *check({ model }, { hazards = [], safetyFunctions = [] }) {
    for (const [index, hazard] of hazards.entries()) {
      const { rate, risk, likelihood, severity, tolerableRate, requiredRiskReduction } = hazard;
      const byReduction = hazard.requiredSilBasis === "risk-reduction";
      const scale = byReduction ? HOURS.year : 1;
      const period = byReduction ? "a year" : "an hour";
      const requiredSil = byReduction ? null : hazard.requiredSil;
      const path = formatPath(["model", "hazards", hazard.id]);
      const inputs = [rate?.toPrecision(2) ?? null, risk, severity, tolerableRate];
      const seen = (aspect: string, weight: Observation["severity"], message: string): Observation => ({
        severity: weight,
        path,
        subject: `${path}/${aspect}`,
        message,
        inputs,
      });
      if (risk === null)
        yield seen("unrated", "warning", `${quoted(hazard)} is not rated: nothing gives its rate or likelihood.`);
      if (hazard.acceptable === false)
        yield seen("risk", "error", `The risk of ${quoted(hazard)} is ${risk}: ${likelihood} and ${severity}.`);
      if (hazard.meetsTolerableRate === false)
        yield seen(
          "rate",
          "error",
          `${quoted(hazard)} comes ${formatNumber((rate ?? 0) * scale, 3)} times ${period}, above its tolerable rate of ${formatNumber((tolerableRate ?? 0) * scale, 3)}.`,
        );
      if (
        byReduction ? (requiredRiskReduction ?? 0) * silLimit(5, "low") > 1 : (tolerableRate ?? 1) < silLimit(5, "high")
      )
        yield seen(
          "beyond",
          "note",
          `${quoted(hazard)} needs more than SIL 4 can give, so it should not rest on one function alone.`,
        );
      const linked = model.hazards[index].safetyFunctions;
      for (const whole of safetyFunctions.filter(({ id, demand }) => demand === "high" && linked.includes(id))) {
        if (requiredSil === null || whole.sil >= requiredSil) continue;
        const message = `The tolerable rate of ${quoted(hazard)} calls for ${silName(requiredSil)}, but ${quoted(whole)} reaches ${silName(whole.sil)}.`;
        yield { ...seen(`sil/${whole.id}`, "error", message), inputs: [requiredSil, whole.sil] };
      }
    }
  },
};
