import { HOURS } from "@meantime/model";
import { hasProfile } from "../../system/demand";
import { hasPartialCapacity, yearsIn } from "../../system/system";
import type { History } from "../engine/history";
import type { Plant, Rule } from "../engine/plant";
import { NONE, RAMP_UP, UNSET } from "../engine/states";
import { TOTAL } from "../engine/totals";
import { DemandMeter } from "./demand-meter";
import { Flow } from "./flow";
import { ShortfallBlame } from "./shortfall-blame";

/** Books what is delivered between events: the level of the flow, what is lost, whose fault that is, and the revenue. */
class ProductionMeter {
  private booked = UNSET;
  /** The hours in which the last loss that was measured came about. */
  private shortHours = UNSET;
  private readonly flow: Flow;
  private readonly demand: DemandMeter;
  private readonly blame: ShortfallBlame;
  private readonly peak: number;
  /** Of one unit delivered for one hour. */
  private readonly price: number;
  private readonly fullRevenue: number[];
  private readonly totals: Float64Array;
  private readonly lost: Float64Array;
  private readonly sliceLost: Float64Array;
  private readonly levels: Float64Array;

  constructor(
    private readonly history: History,
    tallies: NonNullable<Plant["production"]>,
  ) {
    const { system, headings } = history.plant;
    this.flow = history.shared(Flow);
    this.demand = new DemandMeter(system);
    this.peak = system.model.demand.peak;
    this.price = system.model.economics.revenuePerHour / this.peak;
    this.totals = history.sums(history.plant.tallies.totals);
    this.lost = history.sums(tallies.lost);
    this.sliceLost = history.sums(tallies.sliceLost);
    this.levels = history.sums(tallies.levels);
    this.blame = new ShortfallBlame(this.flow, headings, this.lost);
    const years = this.price > 0 ? yearsIn(system.horizon) : 0;
    this.fullRevenue = Array.from({ length: years }, (_, year) => {
      this.demand.measure(0, 0, year * HOURS.year, year === years - 1 ? system.horizon : (year + 1) * HOURS.year);
      return this.price * this.demand.present;
    });
  }

  reset(): void {
    this.booked = 0;
    for (const [year, revenue] of this.fullRevenue.entries()) this.history.accounts.earn(revenue, year);
  }

  accrue(): void {
    const { flow, peak, booked: from } = this;
    const { now, systemUp } = this.history.agenda;
    if (systemUp && flow.top.flow >= peak && flow.factor === 1) this.levels[100] += now - from;
    else if (now > from) this.accruePartLoad();
    this.booked = now;
  }

  private accruePartLoad(): void {
    const { flow, peak, booked: from } = this;
    const { now, systemUp } = this.history.agenda;
    const full = systemUp ? Math.min(peak, flow.top.flow) : 0;
    const start = full * flow.factor;
    const slope = full * flow.slope;
    this.bookLevels(start / peak, (start + slope * (now - from)) / peak, now - from);
    if (!this.demand.meets(start)) this.shareOut(this.bookLoss(start, slope), full, start < full);
    flow.factor += flow.slope * (now - from);
  }

  /** A flow that climbs evenly spends the same time at each percent on its way. */
  private bookLevels(from: number, to: number, hours: number): void {
    const first = Math.round(100 * from + 1e-9);
    const last = Math.min(100, Math.round(100 * to + 1e-9));
    if (last <= first) this.levels[first] += hours;
    for (let percent = first; last > first && percent <= last; percent++) {
      const within = Math.min(to, (percent + 0.5) / 100) - Math.max(from, (percent - 0.5) / 100);
      this.levels[percent] += (hours * Math.max(0, within)) / (to - from);
    }
  }

  /** Gives what has been lost since the last event. */
  private bookLoss(flow: number, slope: number): number {
    const { demand, booked } = this;
    const { agenda, accounts, plant } = this.history;
    const { edges, yearOf } = plant.timeline;
    let lost = 0;
    this.shortHours = 0;
    for (let slice = plant.timeline.sliceAt(booked), from = booked; from < agenda.now; from = edges[++slice]) {
      demand.measure(flow + slope * (from - booked), slope, from, Math.min(agenda.now, edges[slice + 1]));
      lost += demand.lost;
      this.shortHours += demand.hours;
      this.sliceLost[slice] += demand.lost;
      if (this.price > 0) accounts.earn(-this.price * demand.present, yearOf[slice]);
    }
    this.totals[TOTAL.lostProduction] += lost;
    this.totals[TOTAL.shortfallHours] += this.shortHours;
    return lost;
  }

  private lossAt(flow: number): number {
    this.demand.measure(flow, 0, this.booked, this.history.agenda.now);
    return this.demand.lost;
  }

  /** In layers: what the design cannot deliver, then what is down or degraded, then the ramp. */
  private shareOut(lost: number, full: number, isRamping: boolean): void {
    if (lost === 0) return;
    const { top } = this.flow;
    const settledLoss = isRamping ? Math.min(lost, this.lossAt(full)) : lost;
    const shortHours = isRamping ? this.demand.hours : this.shortHours;
    const designLoss = full >= top.nominal ? settledLoss : Math.min(settledLoss, this.lossAt(top.nominal));
    if (isRamping) this.blameLastStop(lost - settledLoss, true);
    if (designLoss > 0) this.blame.blameCapacity(top, designLoss);
    if (settledLoss === designLoss) return;
    if (!this.history.agenda.systemUp) this.blameLastStop(settledLoss - designLoss, false);
    else this.blame.blame(top, settledLoss - designLoss, Math.min(top.nominal, full + settledLoss / shortHours));
  }

  private blameLastStop(amount: number, asRamp: boolean): void {
    const { culprits, culpritCount } = this.history.outages;
    const { headings } = this.history.plant;
    for (let index = 0; index < culpritCount; index++) {
      const { heading, share } = culprits[index];
      const { cause } = headings.all[heading];
      this.lost[asRamp && cause !== NONE ? headings.of(cause, RAMP_UP) : heading] += amount * share;
    }
  }
}

/** Meters the flow of a system that can deliver part of the demand, or whose demand varies. */
export const production: Rule = (plant) => {
  const { system } = plant;
  const { demand, rampUp = 0 } = system.model;
  if (!(hasPartialCapacity(system) || hasProfile(demand) || rampUp > 0 || system.tanks.length > 0)) return undefined;
  plant.metersFlow = true;
  return (history) => {
    if (!plant.production) return;
    const meter = new ProductionMeter(history, plant.production);
    history.on.reset.push(() => meter.reset());
    history.on.elapsed.push(() => meter.accrue());
  };
};
