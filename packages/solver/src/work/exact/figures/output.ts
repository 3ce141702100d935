import { countUpTo } from "../../../math/sorted";
import { COINCIDENCE, type System } from "../../system/system";
import type { FlowDistribution } from "../flow/distribution";
import { type Layout, LEVELS, TOTAL } from "./layout";
import type { Panel } from "./panel";

/** Each step of a demand profile is integrated by itself, which takes some seconds for this many. */
const MOST_DEMAND_STEPS = 2e6;
/** A flow this close to the demand meets it, whatever rounding did to its sum. */
const MEETS = 1 - 1e-9;

/** A clause, if the demand changes too often for the exact methods. */
export function tooManyDemandSteps({ horizon, model: { demand } }: System): string | undefined {
  const steps = demand.profile.length > 1 ? horizon / (demand.step ?? horizon) : 1;
  return steps > MOST_DEMAND_STEPS ? "the demand changes more than two million times within the horizon" : undefined;
}

/** A flow's distribution, summed up so that any demand can be held against it at once. Being down is a flow of 0. */
class Supply {
  /** By the number of flows that fall short: their probability, what they deliver, and the probability of the others. */
  private readonly short: Float64Array;
  private readonly partial: Float64Array;
  private readonly ample: Float64Array;
  private readonly flows: number[];

  constructor({ down, flows, masses }: FlowDistribution) {
    this.flows = flows;
    this.short = new Float64Array(flows.length + 1).fill(down);
    this.partial = new Float64Array(flows.length + 1);
    this.ample = new Float64Array(flows.length + 1);
    for (let place = 0; place < flows.length; place++) {
      this.short[place + 1] = this.short[place] + masses[place];
      this.partial[place + 1] = this.partial[place] + masses[place] * flows[place];
    }
    for (let place = flows.length - 1; place >= 0; place--) this.ample[place] = this.ample[place + 1] + masses[place];
  }

  against(demand: number): { shortfall: number; lost: number; delivered: number } {
    const place = countUpTo(this.flows, demand * MEETS);
    return {
      shortfall: this.short[place],
      lost: demand * this.short[place] - this.partial[place],
      delivered: this.partial[place] + demand * this.ample[place],
    };
  }
}

/** Integrates a system's state and flow over time, against its demand, into a vector of figures. */
export class Output {
  readonly figures: Float64Array;

  constructor(
    private readonly system: System,
    private readonly layout: Layout,
  ) {
    this.figures = new Float64Array(layout.most.length);
  }

  /** Cuts a panel where an interval or a year ends, and shows `visit` each part with the places of those two. */
  private forEachPart(panel: Panel, visit: (from: number, to: number, interval: number, year: number) => void): void {
    const { intervals, years } = this.layout;
    const hair = COINCIDENCE * this.system.horizon;
    for (let from = panel.from; from < panel.to; ) {
      const interval = Math.min(countUpTo(intervals.edges, from + hair), intervals.edges.length - 1);
      const year = Math.min(countUpTo(years.edges, from + hair), years.edges.length - 1);
      const edge = Math.min(intervals.edges[interval], years.edges[year]);
      const to = edge > from && edge < panel.to - hair ? edge : panel.to;
      visit(from, to, interval - 1, year - 1);
      from = to;
    }
  }

  /** With the probabilities that the system is up and down, at each of the panel's times. */
  addState(panel: Panel, up: readonly number[], down: readonly number[]): void {
    const { figures, layout } = this;
    const { downtimeCostPerHour } = this.system.model.economics;
    this.forEachPart(panel, (from, to, interval, year) => {
      panel.weigh(from, to);
      for (let point = 0; point < up.length; point++) {
        const hoursDown = panel.hours[point] * down[point];
        figures[TOTAL.positiveHours] += panel.hours[point] * up[point];
        figures[TOTAL.negativeHours] += hoursDown;
        figures[TOTAL.cost] += panel.presentHours[point] * down[point] * downtimeCostPerHour;
        figures[layout.intervals.down + interval] += hoursDown;
        figures[layout.years.down + year] += hoursDown;
      }
    });
  }

  /** With the distribution of the flow at each of the panel's times. */
  addFlow(panel: Panel, flows: readonly FlowDistribution[]): void {
    const { figures, layout } = this;
    const { demand, economics } = this.system.model;
    const supplies = flows.map((flow) => new Supply(flow));
    const step = (demand.profile.length > 1 && demand.step) || Infinity;
    this.addLevels(panel, flows);
    this.forEachPart(panel, (start, end, interval, year) => {
      for (let from = start, count = Math.floor(start / step); from < end; count++) {
        const to = Math.max(from, Math.min(end, (count + 1) * step));
        const share = demand.profile[count % demand.profile.length] ?? 1;
        panel.weigh(from, to);
        for (let point = 0; share > 0 && point < supplies.length; point++) {
          const { shortfall, lost, delivered } = supplies[point].against(share);
          const hours = panel.hours[point];
          figures[TOTAL.shortfallHours] += hours * shortfall;
          figures[TOTAL.delivered] += hours * delivered;
          figures[TOTAL.revenue] += panel.presentHours[point] * delivered * economics.revenuePerHour;
          figures[TOTAL.lost] += hours * lost;
          figures[layout.intervals.lost + interval] += hours * lost;
          figures[layout.years.lost + year] += hours * lost;
        }
        from = to;
      }
    });
  }

  private addLevels(panel: Panel, distributions: readonly FlowDistribution[]): void {
    const { figures, layout } = this;
    panel.weigh();
    for (const [point, { down, flows, masses }] of distributions.entries()) {
      const hours = panel.hours[point];
      figures[layout.levels] += hours * down;
      for (let place = 0; place < flows.length; place++)
        figures[layout.levels + Math.round((LEVELS - 1) * flows[place] + 1e-9)] += hours * masses[place];
    }
  }

  /** In place of `addFlow`, for a system that meets its whole demand while it is up. */
  addFullFlow(presentHoursUp: number): void {
    const { figures, layout } = this;
    const hoursUp = figures[TOTAL.positiveHours];
    const hoursDown = figures[TOTAL.negativeHours];
    figures[TOTAL.revenue] = presentHoursUp * this.system.model.economics.revenuePerHour;
    for (const place of [TOTAL.delivered, layout.levels + LEVELS - 1]) figures[place] = hoursUp;
    for (const place of [TOTAL.lost, TOTAL.shortfallHours, layout.levels]) figures[place] = hoursDown;
    for (const { edges, down, lost } of [layout.intervals, layout.years])
      figures.copyWithin(lost, down, down + edges.length - 1);
  }
}
