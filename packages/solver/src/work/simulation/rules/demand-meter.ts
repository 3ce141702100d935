import { exp } from "../../../math/elementary";
import { presentHours, type System } from "../../system/system";
import { UNSET } from "../engine/states";
import { ROUNDING } from "./flow";

/** Steps whose highest demand is kept, so that a flow which meets it skips them all. */
const RUN = 16;

/** Integrates the demand that a flow leaves unmet. The demand's steps are no events: a year may have thousands. */
export class DemandMeter {
  /** What `measure` found: the amount, the hours in which there was any, and the amount discounted to time 0. */
  lost = UNSET;
  hours = UNSET;
  present = UNSET;
  readonly highest: number;
  /** Infinity for a steady demand. */
  readonly step: number;
  private readonly demands: Float64Array;
  private readonly highestOfRun: Float64Array;
  private readonly slack: number;
  /** 0 where nothing is earned, which saves the exponentials. */
  private readonly discount: number;
  private readonly stepDecay: number;
  private readonly stepWorth: number;

  constructor({ model, discount }: System) {
    const { peak, profile, step = Infinity } = model.demand;
    this.demands = Float64Array.from(profile.length > 0 ? profile : [1], (share) => share * peak);
    this.step = profile.length > 1 ? step : Infinity;
    this.highestOfRun = Float64Array.from({ length: Math.ceil(this.demands.length / RUN) }, (_, run) =>
      Math.max(...this.demands.subarray(run * RUN, (run + 1) * RUN)),
    );
    this.highest = this.highestOfRun.reduce((most, demand) => Math.max(most, demand));
    this.slack = ROUNDING * peak;
    this.discount = model.economics.revenuePerHour > 0 ? discount : 0;
    this.stepDecay = exp(-this.discount * this.step);
    this.stepWorth = presentHours(this.discount, 0, this.step);
  }

  meets(flow: number): boolean {
    return flow >= this.highest - this.slack;
  }

  /** The number of the step that a time is in, allowing for rounding. */
  stepAt(time: number): number {
    return Math.floor(time / this.step + 1e-9);
  }

  at(time: number): number {
    return this.demands[this.stepAt(time) % this.demands.length];
  }

  /** For a flow that starts at `flow` and grows by `slope` an hour. */
  measure(flow: number, slope: number, from: number, to: number): void {
    this.lost = 0;
    this.hours = 0;
    this.present = 0;
    if (this.meets(flow)) return;
    const cycle = this.step * this.demands.length;
    const cycles = slope === 0 ? Math.floor((to - from) / cycle) : 0;
    if (this.step === Infinity) this.addPiece(this.highest - flow, slope, from, to);
    else if (cycles < 2) this.addSteps(flow, slope, from, to);
    else {
      this.addSteps(flow, 0, from, from + cycle);
      this.lost *= cycles;
      this.hours *= cycles;
      this.present *= presentHours(this.discount, 0, cycles * cycle) / presentHours(this.discount, 0, cycle);
      this.addSteps(flow, 0, from + cycles * cycle, to);
    }
  }

  /** For a stretch of steady demand that opens with this gap. */
  private addPiece(gap: number, slope: number, from: number, to: number): void {
    const hours = slope > 0 ? Math.min(to - from, gap / slope) : to - from;
    if (!(gap > this.slack && hours > 0)) return;
    const meanGap = gap - (slope * hours) / 2;
    this.lost += meanGap * hours;
    this.hours += hours;
    this.present += meanGap * presentHours(this.discount, from, from + hours);
  }

  private addSteps(flow: number, slope: number, from: number, to: number): void {
    const { demands, highestOfRun, step, slack } = this;
    let count = this.stepAt(from);
    let place = count % demands.length;
    // The discount factor at the start of this step, or 0 until one is needed.
    let factor = 0;
    for (let start = from; start < to; start = count * step) {
      let steps = 1;
      if (highestOfRun[(place / RUN) | 0] <= flow + slack) {
        steps = Math.min(RUN - (place % RUN), demands.length - place);
        factor = 0;
      } else if (slope > 0 || start === from || (count + 1) * step > to) {
        this.addPiece(demands[place] - flow - slope * (start - from), slope, start, Math.min(to, (count + 1) * step));
      } else {
        const gap = demands[place] - flow;
        if (factor === 0) factor = exp(-this.discount * start);
        if (gap > slack) {
          this.lost += gap * step;
          this.hours += step;
          this.present += gap * factor * this.stepWorth;
        }
        factor *= this.stepDecay;
      }
      count += steps;
      place = place + steps === demands.length ? 0 : place + steps;
    }
  }
}
