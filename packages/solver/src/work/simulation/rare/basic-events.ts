import type { Distribution, Item } from "@meantime/model";
import type { TimeDistribution } from "../../../distributions";
import { exp, pow } from "../../../math/elementary";
import { sum } from "../../../math/sorted";
import {
  type Cause,
  type Gate,
  gatesIn,
  type LifeCause,
  type Remedy,
  type System,
  type Unit,
  unitsIn,
} from "../../system/system";
import { Roster } from "../engine/shifts";
import { isCertain, type TimeDistributions } from "../random/streams";

/** Where in a history something comes about, so that it can be watched for and brought about. */
export type Source =
  | { kind: "life"; unit: number; cause: number }
  /** Where inspections can see a failure coming, the defect that they look for is one event and the failure another. */
  | { kind: "defect" | "missed"; unit: number; cause: number }
  | { kind: "shock"; shock: number }
  /** A member of a gate, by its place in `gatesIn(root)`, fails to start, or a shock hits one of its units. */
  | { kind: "chance"; of: "gate" | "shock"; index: number; place: number; probability: number }
  /** A repair or delay that lasts beyond so many hours. */
  | { kind: "long"; unit: number; cause: number; step: "duration" | "delay"; beyond: number; chance: number }
  /** Planned work and fixed times, which cannot be moved. */
  | { kind: "given"; isRandom: boolean };

/** One thing that takes a unit down or degrades it, with rough figures. They steer the sampling and cannot bias it. */
export interface BasicEvent {
  /** The same in every option. */
  key: string;
  /** The same for a unit's copies. */
  family: string;
  name: string;
  source: Source;
  /** Per hour, or for a chance its probability. */
  rate: number;
  /** What the rate may fall to in a spare that has hardly run, as a share of it. */
  youth: number;
  /** How long it lasts. */
  hours: number;
  cost: number;
  derate?: number;
  store?: string;
}

/** A repair is a case apart once it lasts this many times the typical one. */
const LONG = 20;

/** The probability of at least `count` events where `mean` are expected. */
export function poissonTail(count: number, mean: number): number {
  if (count <= 0 || mean > count + 6 * Math.sqrt(count)) return 1;
  let term = exp(-mean);
  for (let k = 1; k <= count; k++) term *= mean / k;
  let tail = 0;
  for (let k = count + 1; term > 1e-6 * tail; term *= mean / k++) tail += term;
  return Math.min(1, tail);
}

/** Makes the basic events of one system. */
export class BasicEvents {
  /** By unit. */
  readonly failures: BasicEvent[][];
  /** By store: the parts asked of it in an hour, the hours until one is replaced, and those it holds against that. */
  readonly supplies = new Map<string, { demand: number; lead: number; longestLead: number; cover: number }>();
  /** By unit: the share of the time in which it ages, and whether it may stand by without ageing. */
  private readonly duty: { share: number; rests: boolean }[];
  /** The chance that a time is a case apart. Most items share theirs with many others. */
  private readonly longChances = new Map<TimeDistribution, number>();
  private readonly known = new Map<Cause, Omit<BasicEvent, "key" | "source">>();

  constructor(
    private readonly system: System,
    private readonly distributions: TimeDistributions,
  ) {
    const { units, model, horizon, root } = system;
    this.duty = units.map(() => ({ share: 1, rests: false }));
    for (const { type, of, need, dormantAgeing } of gatesIn(root)) {
      if (type !== "standby" || dormantAgeing >= 1) continue;
      for (const [place, member] of of.entries())
        for (const unit of unitsIn(member))
          this.duty[unit] = { share: (need + dormantAgeing * (of.length - need)) / of.length, rests: place >= need };
    }
    this.failures = units.map((_, unit) => this.failuresOf(unit));
    const users = new Map(model.stores.map(({ id }): [string, [BasicEvent, number][]] => [id, []]));
    for (const [unit, events] of this.failures.entries())
      for (const event of events)
        if (event.store !== undefined) users.get(event.store)?.push([event, this.duty[unit].share]);
    for (const { id, stock, leadTime, reorderPoint = stock - 1 } of model.stores) {
      const own = users.get(id) ?? [];
      const demand = sum(own.map(([{ rate }, share]) => rate * share));
      const lead = leadTime ? Math.min(horizon, this.typical(leadTime)) : horizon;
      const longestLead = leadTime
        ? Math.min(horizon, distributions.of(leadTime).distribution.quantile(0.999))
        : horizon;
      const cover = leadTime ? Math.max(0, Math.min(stock, reorderPoint + 1)) : stock;
      this.supplies.set(id, { demand, lead, longestLead, cover });
      const wait = (poissonTail(cover, demand * lead) * lead) / (cover + 1);
      for (const [event] of own) event.hours = Math.min(horizon / 2, event.hours + wait);
    }
  }

  private typical(time: Distribution | undefined): number {
    return time ? this.distributions.of(time).typical : 0;
  }

  /** From a failure to the end of its repair, if its part is in stock and its crew is free. */
  private outageOf(item: Item, { repair, delay, crew: crewId }: Remedy): number {
    const { horizon, model } = this.system;
    if (!repair) return horizon / 2;
    const crew = model.crews.find(({ id }) => id === crewId);
    const onShift = crew && crew.shifts.length > 0 ? new Roster(crew).hoursUntil(crew.shiftCycle) / crew.shiftCycle : 1;
    const unseen = item.hidden ? (item.inspection?.every ?? Infinity) / 2 : 0;
    const work = this.typical(repair) / (1 - item.repairFailure) / onShift;
    const hours = unseen + this.typical(delay) + this.typical(crew?.callOutTime) + work;
    return Math.max(horizon * 1e-9, Math.min(horizon / 2, hours));
  }

  /** The hazard over a life that planned work may cut short, or else one failure in each typical life. */
  private rateOf({ item }: Unit, { life, copies }: LifeCause): number {
    const { horizon } = this.system;
    const { distribution, typical } = this.distributions.of(life, copies);
    const renewals = [
      ...item.tasks.filter(({ restoration }) => restoration === 1),
      ...(item.preventive ? [item.preventive] : []),
    ];
    const cycle = Math.min(horizon, ...renewals.flatMap(({ atAge = Infinity, every = Infinity }) => [atAge, every]));
    const from = cycle < horizon ? 0 : item.age;
    const hazard = distribution.cumulativeHazard(from + cycle) - distribution.cumulativeHazard(from);
    return Math.min(hazard, Math.max(1, cycle / typical)) / cycle;
  }

  private describe(unit: Unit, life: LifeCause, cause: Cause, share: number): Omit<BasicEvent, "key" | "source"> {
    let facts = this.known.get(cause);
    if (facts) return facts;
    const { items, model } = this.system;
    const { item } = items[cause.item];
    const remedy = cause.remedy ?? unit.item;
    const mode = cause.modes.length === 1 ? item.modes.find(({ id }) => id === cause.modes[0].id) : undefined;
    const hours = this.outageOf(unit.item, remedy);
    const rate = this.rateOf(unit, life);
    const { distribution } = this.distributions.of(life.life, life.copies);
    const early =
      (distribution.cumulativeHazard(unit.item.age + hours) - distribution.cumulativeHazard(unit.item.age)) / hours;
    facts = {
      family: cause.key,
      name: (item.name ?? item.id) + (mode ? ` (${mode.name ?? mode.id})` : ""),
      rate: share * rate,
      youth: early < rate ? early / rate : 1,
      hours,
      cost: cause.cost + (model.stores.find(({ id }) => id === remedy.spare)?.unitCost ?? 0),
      derate: cause.derate,
      store: remedy.spare,
    };
    this.known.set(cause, facts);
    return facts;
  }

  private failuresOf(place: number): BasicEvent[] {
    const unit = this.system.units[place];
    const isWatched = (unit.item.inspection?.warning ?? 0) > 0;
    return unit.lives.flatMap((life) => {
      const { distribution } = this.distributions.of(life.life, life.copies);
      const canMove = distribution.atoms.length === 0 && !(isWatched && life.branches.length > 0);
      const own = { cause: life, share: 1 - sum(life.branches.map(({ share }) => share)) };
      return [own, ...life.branches].flatMap(({ cause, share }) => {
        const facts = this.describe(unit, life, cause, share);
        if (!(facts.rate > 0)) return [];
        const source: Source = canMove
          ? { kind: isWatched ? "missed" : "life", unit: place, cause: cause.index }
          : { kind: "given", isRandom: !isCertain(distribution) };
        const { family, name, rate, hours, cost, derate, store } = facts;
        const youth = this.duty[place].rests ? facts.youth : 1;
        const event = { key: unit.key + cause.key, family, name, source, rate, youth, hours, cost, derate, store };
        if (source.kind === "missed") return this.monitored(event, source);
        return [event, ...this.longOutages(event, place, cause)];
      });
    });
  }

  /** The failure that every inspection misses, and the planned work that follows when one does not. */
  private monitored(failure: BasicEvent, { unit, cause }: { unit: number; cause: number }): BasicEvent[] {
    const { inspection, preventive, tasks } = this.system.units[unit].item;
    const { warning = 0, every = Infinity, detection = 1, task } = inspection ?? {};
    const work = tasks.find(({ id }) => id === task) ?? preventive;
    const looks = warning / every;
    const missed = work ? pow(1 - detection, Math.floor(looks)) * (1 - (looks % 1) * detection) : 1;
    const found: BasicEvent = {
      ...failure,
      key: `${failure.key} found`,
      family: `${failure.family} found`,
      name: `a defect of ${failure.name}`,
      source: { kind: "defect", unit, cause },
      hours: Math.max(this.system.horizon * 1e-9, this.typical(work?.duration)),
      cost: work?.cost ?? 0,
      derate: undefined,
      store: undefined,
    };
    return [found, ...(missed > 0 ? [{ ...failure, rate: failure.rate * missed }] : [])];
  }

  /** The far tail of a repair or a delay, such as the rare branch of a mixture. */
  private longOutages(event: BasicEvent, unit: number, cause: Cause): BasicEvent[] {
    const { repair, delay } = cause.remedy ?? this.system.units[unit].item;
    return (["duration", "delay"] as const).flatMap((step) => {
      const time = step === "duration" ? repair : delay;
      if (!time) return [];
      const { distribution, typical } = this.distributions.of(time);
      const beyond = LONG * typical;
      const chance = this.longChances.get(distribution) ?? distribution.survival(beyond);
      this.longChances.set(distribution, chance);
      if (!(chance > 1e-7)) return [];
      return {
        ...event,
        key: `${event.key} long ${step}`,
        family: `${event.family} long ${step}`,
        name: `a very long ${step === "delay" ? "delay" : "repair"} of ${event.name}`,
        source: { kind: "long", unit, cause: cause.index, step, beyond, chance },
        rate: event.rate * chance,
        hours: Math.min(this.system.horizon / 2, 1.5 * distribution.quantile(1 - chance / 2, chance / 2)),
        cost: 0,
        store: undefined,
      };
    });
  }

  plannedWork(place: number): BasicEvent[] {
    const { key, item } = this.system.units[place];
    if (item.tasks.length === 0 && !item.preventive && !item.inspection) return [];
    const plans = [...item.tasks, item.preventive, item.inspection].filter((plan) => plan !== undefined);
    return plans.flatMap((plan, index) => {
      const hours = this.typical(plan.duration);
      const rate = 1 / Math.min(plan.every ?? Infinity, ("atAge" in plan && plan.atAge) || Infinity);
      const own = `${key} planned ${index}`;
      const name = `planned work on ${item.name ?? item.id}`;
      const source: Source = { kind: "given", isRandom: false };
      return hours * rate > 0 ? [{ key: own, family: own, name, source, rate, youth: 1, hours, cost: 0 }] : [];
    });
  }

  shock(index: number): BasicEvent {
    const { horizon, shocks, units } = this.system;
    const { id, name = id, interval, probability, units: struck } = shocks[index];
    const { distribution, typical } = this.distributions.of(interval);
    const key = `shock ${id}`;
    return {
      key,
      family: key,
      name,
      source: distribution.atoms.length === 0 ? { kind: "shock", shock: index } : { kind: "given", isRandom: true },
      rate: Math.min(distribution.cumulativeHazard(horizon), Math.max(1, horizon / typical)) / horizon,
      youth: 1,
      hours: struck.reduce((most, unit) => Math.max(most, this.outageOf(units[unit].item, units[unit].item)), 0),
      cost: probability === 1 ? sum(struck.map((unit) => units[unit].shock?.cost ?? 0)) : 0,
    };
  }

  /** That a shock which may miss hits one of its units. */
  hit(index: number, place: number): BasicEvent {
    const { id, probability, units } = this.system.shocks[index];
    const { key: unit, item, shock } = this.system.units[units[place]];
    const key = `shock ${id} hits ${unit}`;
    const source: Source = { kind: "chance", of: "shock", index, place, probability };
    const hours = this.outageOf(item, item);
    return {
      key,
      family: key,
      name: `a hit on ${item.name ?? item.id}`,
      source,
      rate: probability,
      youth: 1,
      hours,
      cost: shock?.cost ?? 0,
    };
  }

  start({ of, startFailure }: Gate, gate: number, member: number): BasicEvent {
    const { key: first, item } = this.system.units[unitsIn(of[member])[0]];
    const key = `start ${first} of ${unitsIn(of[member]).length}`;
    const name = `a failure to start ${item.name ?? item.id}`;
    const source: Source = { kind: "chance", of: "gate", index: gate, place: member, probability: startFailure };
    return { key, family: key, name, source, rate: startFailure, youth: 1, hours: this.outageOf(item, item), cost: 0 };
  }
}
