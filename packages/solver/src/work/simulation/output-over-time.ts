import { HOURS } from "@meantime/model";
import type { Estimate } from "../../estimate";
import { clamped, scaled, type WorkFigures } from "../figures";
import { cumulativeDemand } from "../system/demand";
import { COINCIDENCE, CURVE_INTERVALS, yearsIn } from "../system/system";
import type { Plant } from "./engine/plant";
import { TOTAL } from "./engine/totals";
import type { Means } from "./means";

/** Where nothing is demanded, nothing is missed. */
export function deliveredShare({ value, error }: Estimate, demanded: number): Estimate {
  return demanded > 0 ? clamped({ value: 1 - value / demanded, error: error / demanded }, 1) : { value: 1, error: 0 };
}

/** For each of some periods, the numbers by which to read its down hours and its lost production. */
interface Periods {
  down: number[];
  lost: number[] | undefined;
}

/** The output by year, by interval of the curve and by level. */
export class OutputOverTime {
  readonly demanded: number;
  private readonly demandUntil: (time: number) => number;
  private readonly years: Periods;
  private readonly intervals: Periods;

  constructor(
    private readonly plant: Plant,
    private readonly means: Means,
  ) {
    const { system, timeline, tallies, production } = plant;
    const periods = (count: number, periodOf: Int32Array): Periods => ({
      down: means.sumsBy(tallies.sliceDownHours, count, (slice) => periodOf[slice]),
      lost: production && means.sumsBy(production.sliceLost, count, (slice) => periodOf[slice]),
    });
    this.demandUntil = cumulativeDemand(system.model.demand);
    this.demanded = this.demandUntil(system.horizon);
    this.years = periods(yearsIn(system.horizon), timeline.yearOf);
    this.intervals = periods(CURVE_INTERVALS, timeline.intervalOf);
  }

  private period(
    { down, lost }: Periods,
    index: number,
    from: number,
    to: number,
  ): Record<"negativeHours" | "lostProduction" | "production", Estimate> {
    const negativeHours = this.means.at(down[index]);
    const lostProduction = lost
      ? this.means.at(lost[index])
      : scaled(negativeHours, this.plant.system.model.demand.peak);
    return {
      production: deliveredShare(lostProduction, this.demandUntil(to) - this.demandUntil(from)),
      lostProduction,
      negativeHours,
    };
  }

  private hoursByPercent(): [percent: number, hours: Estimate][] {
    const { plant, means } = this;
    if (plant.production) return [...means.of(plant.production.levels).entries()].reverse();
    return [
      [100, means.at(TOTAL.positiveHours)],
      [0, means.at(TOTAL.negativeHours)],
    ];
  }

  figures(): Pick<WorkFigures, "levels" | "years" | "meanCurve"> {
    const { horizon } = this.plant.system;
    const lastYear = this.years.down.length - 1;
    return {
      levels: this.hoursByPercent()
        .filter(([, hours]) => hours.value > (this.plant.production ? COINCIDENCE * horizon : 0))
        .map(([percent, hours]) => ({ id: String(percent), share: clamped(scaled(hours, 1 / horizon), 1) })),
      years: this.years.down.map((_, year) => ({
        id: String(year + 1),
        ...this.period(this.years, year, year * HOURS.year, year === lastYear ? horizon : (year + 1) * HOURS.year),
      })),
      meanCurve: this.intervals.down.map((_, interval) => {
        const from = (horizon * interval) / CURVE_INTERVALS;
        const to = (horizon * (interval + 1)) / CURVE_INTERVALS;
        const { negativeHours, production } = this.period(this.intervals, interval, from, to);
        return { from, to, availability: deliveredShare(negativeHours, to - from), production };
      }),
    };
  }
}
