import { CURVE_INTERVALS, rollUp } from "../system/system";
import type { Independent } from "./components";

/** Where each figure stands in the vector that an exact method gives. Items' failures and the curve follow. */
export const FIGURE = {
  positiveHours: 0,
  negativeHours: 1,
  productionHours: 2,
  revenue: 3,
  cost: 4,
  items: 5,
} as const;

/** Adds up a system's figures from its components' probabilities over time. */
export class Tally {
  /** Set these for each component, then call `addTime` or `setCurve`. */
  readonly up: Float64Array;
  readonly down: Float64Array;
  private readonly figures: Float64Array;
  private readonly curveStart: number;

  constructor(private readonly independent: Independent) {
    this.up = new Float64Array(independent.components.length);
    this.down = new Float64Array(independent.components.length);
    this.curveStart = FIGURE.items + independent.system.items.length;
    this.figures = new Float64Array(this.curveStart + CURVE_INTERVALS + 1);
  }

  addTime(hours: number, presentHours: number): void {
    const { up, down, figures } = this;
    const { state, flow, system } = this.independent;
    const working = state.mean(up, down);
    const stopped = state.mean(up, down, true);
    const production = flow ? flow.mean(up, down) : working;
    figures[FIGURE.positiveHours] += hours * working;
    figures[FIGURE.negativeHours] += hours * stopped;
    figures[FIGURE.productionHours] += hours * production;
    figures[FIGURE.revenue] += presentHours * production * system.model.economics.revenuePerHour;
    figures[FIGURE.cost] += presentHours * stopped * system.model.economics.downtimeCostPerHour;
  }

  /** For each component, the probability that it is ageing now, given that it is up. */
  ageing(): Float64Array {
    const { components, state } = this.independent;
    const given = components.some(({ pauses }) => pauses)
      ? state.meansGivenUp(this.up, this.down)
      : new Float64Array(components.length);
    for (let index = 0; index < given.length; index++) if (!components[index].pauses) given[index] = 1;
    return given;
  }

  addFailures(component: number, cause: number, count: number, presentCount: number): void {
    const { item, cost } = this.independent.components[component].causes[cause];
    this.figures[FIGURE.items + item] += count;
    this.figures[FIGURE.cost] += presentCount * cost;
  }

  /** `setState` sets `up` and `down` for a point of the curve. */
  finish(setState: (time: number, point: number) => void): Float64Array {
    const { state, system } = this.independent;
    for (let point = 0; point <= CURVE_INTERVALS; point++) {
      setState((system.horizon * point) / CURVE_INTERVALS, point);
      this.figures[this.curveStart + point] = state.mean(this.up, this.down);
    }
    rollUp(system, this.figures.subarray(FIGURE.items));
    return this.figures;
  }
}
