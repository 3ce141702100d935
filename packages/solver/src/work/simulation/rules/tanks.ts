import { sum } from "../../../math/sorted";
import { scaled } from "../../figures";
import { RANK, type Timer } from "../engine/agenda";
import type { History } from "../engine/history";
import { tellOf } from "../engine/listeners";
import type { Rule, Tally } from "../engine/plant";
import { UNSET } from "../engine/states";
import { DemandMeter } from "./demand-meter";
import { Flow, type FlowStage } from "./flow";

class TankLevel {
  level = UNSET;
  /** Inflow less outflow, and the hours until that makes it full or empty. */
  rate = UNSET;
  lasts = UNSET;

  constructor(
    readonly size: number,
    readonly initial: number,
    /** Its place in each diagram that has it. */
    readonly stages: FlowStage[],
  ) {}
}

/**
 * Tanks, as a fluid model: between events each level moves at a steady rate. The demand pulls on the end of the line,
 * and each tank pulls on what is before it, with all that can carry while there is room. Invariant: a level is its
 * first value plus what has flowed in less what has flowed out.
 */
class TankFarm {
  private booked = UNSET;
  /** The hours from `booked` until the first tank is full or empty. */
  private lasts = UNSET;
  private readonly tanks: TankLevel[];
  private readonly flow: Flow;
  private readonly demand: DemandMeter;
  private readonly withTanks = new Set<FlowStage>();
  private readonly timer: Timer;
  private readonly levelHours: Float64Array;
  private readonly emptyHours: Float64Array;
  private readonly fullHours: Float64Array;

  constructor(
    private readonly history: History,
    tallies: Record<"levelHours" | "emptyHours" | "fullHours", Tally>,
  ) {
    const { system } = history.plant;
    this.flow = history.shared(Flow);
    this.demand = new DemandMeter(system);
    const { stages } = this.flow;
    this.tanks = system.tanks.map(
      ({ size, initial = size }, index) =>
        new TankLevel(
          size,
          initial,
          stages.filter(({ block }) => block.gate?.tank === index),
        ),
    );
    for (const tank of this.tanks.flatMap((each) => each.stages))
      for (let stage: FlowStage | undefined = tank; stage; stage = stage.parent) this.withTanks.add(stage);
    this.timer = history.agenda.timer(RANK.flow, () => {});
    this.levelHours = history.sums(tallies.levelHours);
    this.emptyHours = history.sums(tallies.emptyHours);
    this.fullHours = history.sums(tallies.fullHours);
  }

  reset(): void {
    this.booked = 0;
    for (const tank of this.tanks) tank.level = tank.initial;
    this.markHolding();
  }

  advance(): void {
    const { now, tolerance } = this.history.agenda;
    const elapsed = now - this.booked;
    // The planned time has more digits than a difference of two dates, which matters at an unlimited rate.
    const hours = now >= this.booked + this.lasts - tolerance / 2 ? this.lasts : elapsed;
    this.booked = now;
    for (const [index, tank] of this.tanks.entries()) {
      const before = tank.level;
      if (hours >= tank.lasts) tank.level = tank.rate > 0 ? tank.size : 0;
      else tank.level = Math.max(0, Math.min(tank.size, before + tank.rate * hours));
      this.levelHours[index] += (elapsed * (before + tank.level)) / 2;
      if (tank.rate === 0 && before === 0) this.emptyHours[index] += elapsed;
      if (tank.rate === 0 && before === tank.size) this.fullHours[index] += elapsed;
    }
    this.markHolding();
  }

  /** A tank that holds something keeps its block up. */
  private markHolding(): void {
    for (const { level, stages } of this.tanks) {
      for (const stage of stages) {
        if (stage.holds === level > 0) continue;
        stage.holds = level > 0;
        stage.block.allow(stage.holds ? 1 : -1);
        tellOf(this.history.on.changed, stage.block);
      }
    }
  }

  /** After each event: sets the rates, and the time at which they next change. */
  plan(): void {
    const { flow, demand, tanks } = this;
    const { agenda, outages, plant } = this.history;
    const { top } = flow;
    const able = agenda.systemUp ? Math.min(top.flow, plant.system.model.demand.peak) * flow.factor : 0;
    for (const tank of tanks) tank.rate = 0;
    if (outages.shutdowns.length === 0) this.pull(top, Math.min(able, demand.at(agenda.now)));
    this.lasts = Infinity;
    for (const tank of tanks) {
      tank.lasts = tank.rate === 0 ? Infinity : (tank.rate > 0 ? tank.size - tank.level : -tank.level) / tank.rate;
      this.lasts = Math.min(this.lasts, tank.lasts);
    }
    const isAtRest =
      able === 0 || (tanks.every(({ level, size }) => level === size) && demand.meets(this.steadyFlow(top)));
    const nextStep = isAtRest ? Infinity : (demand.stepAt(agenda.now) + 1) * demand.step;
    this.timer.move(Math.min(agenda.now + this.lasts, nextStep));
  }

  /** What a stage could deliver with its tanks empty. */
  private steadyFlow(stage: FlowStage): number {
    if (stage.flow === 0 || !this.withTanks.has(stage)) return stage.flow;
    return this.flow.combine(
      stage,
      stage.members.map((member) => (member.block.isIdle ? 0 : this.steadyFlow(member))),
    );
  }

  /** Draws `rate` from a stage, which is no more than its flow. */
  private pull(stage: FlowStage, rate: number): void {
    if (!this.withTanks.has(stage)) return;
    const { members, block } = stage;
    const tank = this.tanks[block.gate?.tank ?? -1];
    if (tank) {
      const inflow = tank.level < tank.size ? members[0].flow : Math.min(members[0].flow, rate);
      tank.rate = Math.abs(inflow - rate) > this.flow.slack ? inflow - rate : 0;
      if (tank.level === 0 && tank.rate < 0) tank.rate = 0;
      this.pull(members[0], inflow);
    } else if (stage.type === "series") for (const member of members) this.pull(member, rate);
    else for (const [place, draw] of this.divide(stage, rate).entries()) this.pull(members[place], draw);
  }

  /** Branches deliver what they make before any draws on its tank, each in proportion to what it can. */
  private divide(stage: FlowStage, rate: number): number[] {
    const carried = (flows: number[]): { total: number; each: number[] } => {
      const total = this.flow.combine(stage, flows);
      return stage.network
        ? { total, each: Array.from(stage.network.flows, Math.abs) }
        : { total: sum(flows), each: flows };
    };
    const steady = carried(stage.members.map((member) => (member.block.isIdle ? 0 : this.steadyFlow(member))));
    if (rate <= steady.total) return steady.each.map((flow) => (rate > 0 ? (flow * rate) / steady.total : 0));
    const most = carried(stage.members.map(({ flow, block }) => (block.isIdle ? 0 : flow)));
    const stretch = most.total > steady.total ? (rate - steady.total) / (most.total - steady.total) : 0;
    return steady.each.map((flow, place) => flow + stretch * (most.each[place] - flow));
  }
}

export const tanks: Rule = (plant) => {
  const { tanks: entries, horizon, model } = plant.system;
  if (entries.length === 0) return undefined;
  // The demand's steps are events only while a tank is filling or being drawn on.
  if (model.demand.profile.length > 1) plant.expectEvents((0.2 * horizon) / (model.demand.step ?? Infinity));
  const tallies = {
    levelHours: plant.tally(entries.length),
    emptyHours: plant.tally(entries.length),
    fullHours: plant.tally(entries.length),
  };
  plant.reports.push((read) => ({
    buffers: entries.map(({ id }, index) => ({
      id,
      meanLevel: scaled(read(tallies.levelHours)[index], 1 / horizon),
      emptyHours: read(tallies.emptyHours)[index],
      fullHours: read(tallies.fullHours)[index],
    })),
  }));
  return (history) => {
    const farm = new TankFarm(history, tallies);
    history.on.reset.push(() => farm.reset());
    history.on.elapsed.push(() => farm.advance());
    history.on.settled.push(() => farm.plan());
  };
};
