import { compareText, type Hazard, type RiskMatrix } from "@meantime/model";
import { ROUNDING, silOf } from "../../safety/sil/levels";
import type { SafetyFunctionResult } from "../../safety/sil/result";
import { exactly, Initiator } from "../event-trees/initiator";
import type { EventTreeResult } from "../event-trees/result";
import { total } from "../event-trees/solve";
import type { Forest } from "../forest/forest";
import { TRUE } from "../logic/circuit";
import type { HazardResult, RiskRating } from "./result";

function rate({ likelihoods, risks }: RiskMatrix, hazard: Hazard, perHour: number | null): RiskRating {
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

/** The rates without and with the barriers. */
function ratesOf(
  hazard: Hazard,
  forest: Forest,
  trees: EventTreeResult[],
  functions: SafetyFunctionResult[],
): [number | null, number | null] {
  const tree = trees.find(({ id }) => id === hazard.eventTree);
  if (tree)
    return [
      tree.frequency,
      total(tree.outcomes.filter(({ id }) => hazard.outcomes?.includes(id)).map(({ frequency }) => frequency)),
    ];
  if (hazard.frequency !== undefined || hazard.cause !== undefined) {
    const initiator = new Initiator(forest, hazard, functions, ["hazards", hazard.id]);
    const breach = initiator.caseOf(hazard.barriers.map(({ id }) => id));
    return [exactly(initiator.frequency(TRUE)), exactly(initiator.frequency(breach))];
  }
  const controls = functions.filter(({ id }) => hazard.safetyFunctions.includes(id));
  if (hazard.likelihood !== undefined || controls.length === 0) return [null, null];
  return [null, total(controls.map(({ demand, pfh }) => (demand === "high" ? pfh : null)))];
}

export function solveHazards(
  forest: Forest,
  trees: EventTreeResult[],
  functions: SafetyFunctionResult[],
): HazardResult[] {
  const { hazards, riskMatrix } = forest.model;
  const results = hazards.map((hazard): HazardResult => {
    const { id, name = id, severity, tolerableRate } = hazard;
    const [before, after] = ratesOf(hazard, forest, trees, functions);
    const limited = tolerableRate !== undefined;
    return {
      id,
      name,
      severity,
      rank: 0,
      ...rate(riskMatrix, hazard, after),
      withoutBarriers: rate(riskMatrix, hazard, before),
      tolerableRate: tolerableRate ?? null,
      meetsTolerableRate: limited && after !== null ? after <= tolerableRate * (1 + ROUNDING) : null,
      requiredSil: limited ? silOf(tolerableRate, "high") : null,
      requiredRiskReduction: limited && before !== null ? before / tolerableRate : null,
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
