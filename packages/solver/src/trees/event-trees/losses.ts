import { HOURS, type Option } from "@meantime/model";
import type { EventTreeResult, LossAvoided } from "./result";
import { total } from "./solve";

/** Nothing unless some outcome has a loss, and the baseline's is known. */
export function compareLosses(
  options: Option[],
  results: { eventTrees?: EventTreeResult[] }[],
): { losses?: LossAvoided[] } {
  const losses = options.map(({ model }, index) => {
    const priced = model.eventTrees.filter(({ outcomes }) => outcomes.some(({ loss }) => loss > 0));
    return total(
      priced.map(({ id }) => results[index].eventTrees?.find((tree) => tree.id === id)?.expectedLossPerYear ?? null),
    );
  });
  const [before] = losses;
  if (before === null || !losses.some(Boolean)) return {};
  return {
    losses: options.flatMap(({ id, investment, model: { horizon } }, index): LossAvoided[] => {
      const lossPerYear = losses[index];
      if (lossPerYear === null) return [];
      const avoidedPerYear = before - lossPerYear;
      const extraInvestment = investment - options[0].investment;
      const paybackHours = avoidedPerYear > 0 ? (Math.max(0, extraInvestment) / avoidedPerYear) * HOURS.year : null;
      const netBenefit = horizon === undefined ? null : (avoidedPerYear * horizon) / HOURS.year - extraInvestment;
      return [{ id, lossPerYear, avoidedPerYear, extraInvestment, paybackHours, netBenefit }];
    }),
  };
}
