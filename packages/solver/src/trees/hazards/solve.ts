import { compareText, type Hazard, type RiskMatrix } from "@meantime/model";
import { ROUNDING, silForReduction, silOf } from "../../safety/sil/levels";
import type { SafetyFunctionResult } from "../../safety/sil/result";
import type { EventTreeResult } from "../event-trees/result";
import type { Forest } from "../forest/forest";
import { hazardRates } from "./rates";
import type { HazardResult, RiskRating } from "./result";

function ratingOf({ likelihoods, risks }: RiskMatrix, hazard: Hazard, perHour: number | null): RiskRating {
  const row =
    perHour === null
      ? likelihoods.find(({ id }) => id === hazard.likelihood)
      : likelihoods.toSorted((a, b) => b.from - a.from).find(({ from }) => perHour >= from * (1 - ROUNDING));
  const cell = row?.risks.find(([severity]) => severity === hazard.severity)?.[1];
  const risk = risks.find(({ id }) => id === cell);
  return {
    rate: perHour,
    likelihood: row?.id ?? null,
    risk: risk?.id ?? null,
    riskRank: risk?.rank ?? null,
    acceptable: risk?.acceptable ?? null,
  };
}

export function solveHazards(
  forest: Forest,
  trees: EventTreeResult[],
  functions: SafetyFunctionResult[],
): HazardResult[] {
  const { hazards, riskMatrix } = forest.model;
  const results = hazards.map((hazard): HazardResult => {
    const { id, name = id, severity, tolerableRate } = hazard;
    const { before, after, withoutFunctions, causes, layers } = hazardRates(hazard, forest, trees, functions);
    const limited = tolerableRate !== undefined;
    const reduction = limited && withoutFunctions !== null ? withoutFunctions / tolerableRate : null;
    const controls = [...hazard.safetyFunctions, ...layers.map((layer) => layer.id)];
    const byReduction = causes.length > 0 || functions.some((one) => one.demand === "low" && controls.includes(one.id));
    const bandOfReduction = reduction === null ? null : silForReduction(reduction);
    return {
      id,
      name,
      severity,
      rank: 0,
      ...ratingOf(riskMatrix, hazard, after),
      withoutBarriers: ratingOf(riskMatrix, hazard, before),
      tolerableRate: tolerableRate ?? null,
      meetsTolerableRate: limited && after !== null ? after <= tolerableRate * (1 + ROUNDING) : null,
      requiredSil: limited && !byReduction ? silOf(tolerableRate, "high") : bandOfReduction,
      requiredSilBasis: byReduction ? "risk-reduction" : "tolerable-rate",
      requiredRiskReduction: reduction,
      rateWithoutFunctions: withoutFunctions,
      causes,
      layers,
    };
  });
  const gravity = ({ severity }: HazardResult): number =>
    riskMatrix.severities.find(({ id }) => id === severity)?.rank ?? 0;
  const often = (result: HazardResult): number =>
    result.rate ?? riskMatrix.likelihoods.find(({ id }) => id === result.likelihood)?.from ?? 0;
  // One that is not rated may be the worst.
  const risk = ({ riskRank }: HazardResult): number => riskRank ?? Number.MAX_VALUE;
  results
    .toSorted((a, b) => risk(b) - risk(a) || gravity(b) - gravity(a) || often(b) - often(a) || compareText(a.id, b.id))
    .forEach((result, index) => {
      result.rank = index + 1;
    });
  return results;
}
