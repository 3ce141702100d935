import type { Distribution } from "@meantime/model";
import { sum } from "../../../math/sorted";
import { byId } from "../../system/assemblies";
import { gatesIn, type System, type Unit } from "../../system/system";
import { isCertain, type Laws, type Stream } from "../random/streams";

/** In an array of indices: there is none. */
export const NONE = -1;

/** A system compiled to typed arrays, by unit unless said otherwise. Nothing here changes during a history. */
export class Plant {
  readonly streams: Stream[] = [];
  /** Roughly how many events one history has, and the unit that has most. */
  readonly events: number;
  readonly busiest: Unit | undefined;
  /** Whether any two histories can differ. */
  readonly isRandom: boolean;
  readonly crews: System["model"]["crews"];
  readonly stores: System["model"]["stores"];

  /** A unit's lives are those from `firstLife[unit]` to the next unit's. Each is the stream of that number. */
  readonly firstLife: Int32Array;
  readonly causeOfLife: Int32Array;
  /** 1 if a failure leads straight to a repair that makes the unit new. */
  readonly plain: Uint8Array;
  readonly groupOf: Int32Array;
  readonly crewOf: Int32Array;
  readonly storeOf: Int32Array;
  readonly serviceCause: Int32Array;
  readonly atAge: Float64Array;

  // Streams.
  readonly repair: Int32Array;
  readonly delay: Int32Array;
  readonly callOut: Int32Array;
  readonly rework: Int32Array;
  readonly preventive: Int32Array;
  readonly inspection: Int32Array;
  readonly detection: Int32Array;
  readonly start: Int32Array;
  /** By store. */
  readonly leadTime: Int32Array;
  /** By shock. The streams of its strikes follow its interval's, one for each of its units. */
  readonly shock: Int32Array;

  constructor(
    readonly system: System,
    private readonly laws: Laws,
  ) {
    const { units, groups, shocks, model, horizon } = system;
    this.crews = byId(model.crews);
    this.stores = byId(model.stores);
    const placesIn = (list: { id: string }[], idOf: (unit: Unit) => string | undefined): Int32Array => {
      const places = new Map<string | undefined, number>(list.map(({ id }, place) => [id, place]));
      return Int32Array.from(units, (unit) => places.get(idOf(unit)) ?? NONE);
    };
    this.crewOf = placesIn(this.crews, ({ item }) => item.crew);
    this.storeOf = placesIn(this.stores, ({ item }) => item.spare);
    this.groupOf = new Int32Array(units.length).fill(NONE);
    for (const [group, { units: members }] of groups.entries()) for (const unit of members) this.groupOf[unit] = group;
    this.serviceCause = Int32Array.from(units, ({ service }) => service?.index ?? NONE);
    this.atAge = Float64Array.from(units, ({ item }) => item.preventive?.atAge ?? Infinity);
    this.plain = Uint8Array.from(units, ({ item }, unit) => {
      const waits =
        item.hidden || item.delay || item.crew !== undefined || item.spare !== undefined || this.groupOf[unit] !== NONE;
      return Number(Boolean(item.repair) && !waits && item.repairFailure === 0 && item.restoration === 1);
    });

    const cycles = units.map((unit) => this.cyclesOf(unit));
    this.firstLife = new Int32Array(units.length + 1);
    for (const [index, { key, lives }] of units.entries()) {
      for (const cause of lives)
        this.timeStream(`${key}\nlife${cause.key}`, cause.life, cycles[index] + 1, cause.copies);
      this.firstLife[index + 1] = this.streams.length;
    }
    this.causeOfLife = Int32Array.from(units.flatMap(({ lives }) => lives.map(({ index }) => index)));
    const times = (name: string, of: (unit: Unit, index: number) => Distribution | undefined): Int32Array =>
      Int32Array.from(units, (unit, index) => this.timeStream(`${unit.key}\n${name}`, of(unit, index), cycles[index]));
    const chances = (name: string, needed: (unit: Unit) => unknown): Int32Array =>
      Int32Array.from(units, (unit) => (needed(unit) ? this.chanceStream(`${unit.key}\n${name}`) : NONE));
    this.repair = times("repair", ({ item }) => item.repair);
    this.delay = times("delay", ({ item }) => item.delay);
    this.callOut = times("call-out", (_, index) => this.crews[this.crewOf[index]]?.callOutTime);
    this.preventive = times("preventive", ({ item }) => item.preventive?.duration);
    this.inspection = times("inspection", ({ item }) => item.inspection?.duration);
    this.rework = chances("rework", ({ item }) => item.repairFailure > 0);
    this.detection = chances("detection", ({ item }) => item.inspection);
    this.start = chances("start", ({ start }) => start);
    this.leadTime = Int32Array.from(this.stores, ({ id, leadTime }) =>
      this.timeStream(`${id}\nlead time`, leadTime, 1),
    );
    const strikes = shocks.map(({ interval }) => horizon / laws.of(interval).typical);
    this.shock = Int32Array.from(shocks, ({ id, interval, units: struck }, index) => {
      const stream = this.timeStream(`${id}\nshock`, interval, strikes[index] + 1);
      for (const unit of struck) this.chanceStream(`${id}\nstrike\n${units[unit].key}`);
      return stream;
    });

    const load = units.map(
      ({ item, lives }, index) =>
        (cycles[index] + 0.5) * (1 + lives.length) + horizon / (item.inspection?.every ?? Infinity),
    );
    const seasons =
      model.seasons.length > 0
        ? (horizon * model.seasons.length) / sum(model.seasons.map(({ duration }) => duration))
        : 0;
    this.events =
      2 + sum(load) + seasons + sum(shocks.map((shock, index) => strikes[index] * (1 + shock.units.length)));
    this.busiest = units[load.reduce((most, events, index) => (events > load[most] ? index : most), 0)];
    const odds = [
      ...units.flatMap(({ item }) => [item.repairFailure, item.inspection?.detection ?? 0]),
      ...shocks.map(({ probability }) => probability),
      ...gatesIn(system.root).map(({ startFailure }) => startFailure),
    ];
    this.isRandom =
      this.streams.some(({ law }) => law && !isCertain(law)) || odds.some((chance) => chance > 0 && chance < 1);
  }

  /** A guess that only sizes the blocks and shares out the tables; it cannot bias a result. */
  private cyclesOf({ item, lives }: Unit): number {
    const { horizon, model } = this.system;
    const speed = Math.max(1, ...model.seasons.map(({ ageing }) => ageing));
    const typical = (time: Distribution | undefined): number => (time ? this.laws.of(time).typical : 0);
    const life = 1 / (speed * sum(lives.map((cause) => 1 / this.laws.of(cause.life, cause.copies).typical)));
    const waits = typical(item.delay) + (item.hidden ? (item.inspection?.every ?? Infinity) / 2 : 0);
    const failures = item.repair ? horizon / (life + waits + typical(item.repair)) : Math.min(1, horizon / life);
    const interval = Math.min((item.preventive?.atAge ?? Infinity) / speed, item.preventive?.every ?? Infinity);
    const wear = 1 + 3 * (1 - item.restoration);
    return (failures * wear) / (1 - item.repairFailure) + horizon / (interval + typical(item.preventive?.duration));
  }

  private timeStream(name: string, time: Distribution | undefined, draws: number, copies = 1): number {
    return time ? this.streams.push({ name, law: this.laws.of(time, copies).law, draws }) - 1 : NONE;
  }

  private chanceStream(name: string): number {
    return this.streams.push({ name, draws: 0 }) - 1;
  }
}
