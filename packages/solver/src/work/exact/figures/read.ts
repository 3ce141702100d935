import type { Estimate } from "../../../estimate";
import { clamped, curveOf, scaled, type WorkFigures } from "../../figures";
import { cumulativeDemand } from "../../system/demand";
import { canStayDown } from "../../system/stays-down";
import { CURVE_INTERVALS, type System } from "../../system/system";
import { type Layout, LEVELS, type Periods, TOTAL } from "./layout";

/** A level with a smaller share of the time is not listed. */
const RAREST_LEVEL = 1e-18;

function ratio(above: Estimate, below: Estimate): Estimate {
  const value = above.value / below.value;
  return { value, error: (above.error + value * below.error) / below.value };
}

/** The share of a whole that is left after a loss. */
function shareLeft(loss: Estimate, whole: number): Estimate {
  return whole > 0 ? clamped({ value: 1 - loss.value / whole, error: loss.error / whole }, 1) : { value: 1, error: 0 };
}

/** Turns the vector of an exact method, with an error for each figure, into the figures of a result. */
export function readFigures(
  system: System,
  layout: Layout,
  estimates: Estimate[],
): Omit<WorkFigures, "method" | "reason" | "warnings" | "reliability"> {
  const { horizon, items, model } = system;
  const { peak } = model.demand;
  const demanded = cumulativeDemand(model.demand);
  const at = (place: number): Estimate => clamped(estimates[place], layout.most[place]);
  const periodsOf = ({
    edges,
    down,
    lost,
  }: Periods): { from: number; to: number; down: Estimate; lost: Estimate; production: Estimate }[] =>
    edges.slice(1).map((to, period) => {
      const from = edges[period];
      const lostProduction = scaled(at(lost + period), peak);
      const production = shareLeft(lostProduction, demanded(to) - demanded(from));
      return { from, to, down: at(down + period), lost: lostProduction, production };
    });
  const revenue = at(TOTAL.revenue);
  const cost = at(TOTAL.cost);
  const stops = estimates[TOTAL.stops];
  const perStop = (hours: number): Estimate | null => (stops.value > 0 ? ratio(at(hours), stops) : null);
  return {
    positiveHours: at(TOTAL.positiveHours),
    negativeHours: at(TOTAL.negativeHours),
    production:
      demanded(horizon) > 0
        ? clamped(scaled(at(TOTAL.delivered), peak / demanded(horizon)), 1)
        : { value: 1, error: 0 },
    lostProduction: scaled(at(TOTAL.lost), peak),
    shortfallHours: at(TOTAL.shortfallHours),
    levels: Array.from({ length: LEVELS }, (_, level) => ({
      id: String(level),
      share: scaled(at(layout.levels + level), 1 / horizon),
    }))
      .filter(({ share }) => share.value > RAREST_LEVEL)
      .reverse(),
    years: periodsOf(layout.years).map(({ production, lost, down }, year) => ({
      id: String(year + 1),
      production,
      lostProduction: lost,
      negativeHours: down,
    })),
    ...(!Number.isNaN(stops.value) && {
      meanTimeBetweenFailures: perStop(TOTAL.positiveHours),
      meanTimeToRestore: canStayDown(system) ? null : perStop(TOTAL.negativeHours),
    }),
    items: items.map(({ item }, index) => ({
      id: item.id,
      failures: at(layout.failures + index),
      preventives: { value: 0, error: 0 },
    })),
    revenue,
    cost,
    profit: { value: revenue.value - cost.value, error: revenue.error + cost.error },
    curve: curveOf(estimates.slice(layout.curve, layout.curve + CURVE_INTERVALS + 1), horizon),
    meanCurve: periodsOf(layout.intervals).map(({ from, to, down, production }) => ({
      from,
      to,
      availability: shareLeft(down, to - from),
      production,
    })),
  };
}
