import { HOURS } from "@meantime/model";
import { formatNumber } from "../../format";
import { demandsOn } from "../../trees/hazards/demands";
import { functionPath, quoted } from "../places";
import type { Rule } from "../rule";

const ONCE_A_YEAR = (1 + 1e-9) / HOURS.year;
const yearly = (rate: number): string => formatNumber(rate * HOURS.year, 3);

/** A low-demand function meets at most one demand a year (IEC 61508-4). */
export const demandTooFrequent: Rule = {
  id: "demand-too-frequent",
  title: "Demands are too frequent for low demand",
  *check({ model }, result) {
    for (const whole of model.safetyFunctions.filter(({ demand }) => demand === "low")) {
      const { least, most } = demandsOn(whole.id, model, result);
      const stated = whole.demandRate;
      const rate = Math.max(stated ?? 0, least);
      const path = functionPath(whole, "demand");
      if (rate > ONCE_A_YEAR) {
        yield {
          severity: "warning",
          path,
          message: `${quoted(whole)} meets ${yearly(rate)} demands a year, and low demand means at most one. Judge it by its PFH, in high demand.`,
          inputs: rate.toPrecision(2),
        };
      } else if (stated === undefined && most > ONCE_A_YEAR) {
        yield {
          severity: "warning",
          path,
          message: `The causes that ${quoted(whole)} guards against come ${yearly(most)} times a year. It is in low demand only if other barriers act before it; a relief valve, for one, acts after it. State its demand rate.`,
          inputs: most.toPrecision(2),
        };
      }
    }
  },
};
