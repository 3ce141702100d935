import { compareText } from "@meantime/model";
import { exp, log2 } from "../../../math/elementary";
import { sum } from "../../../math/sorted";
import { type Gate, gatesIn, type Network, type Node, type System, unitsIn } from "../../system/system";
import type { BasicEvent, BasicEvents } from "./basic-events";
import { linkCutsOf } from "./link-cuts";

/** The most events in a cut set that is looked for. */
export const MOST_ORDER = 6;
/** Of a gate's cut sets of one order, so many of the likeliest are kept. */
const MOST_KEPT = 64;

/** Events of one kind and of like length, any one of which will do: the items of a train, say. */
export interface Pool {
  key: string;
  events: BasicEvent[];
  rate: number;
  hours: number;
  /** Whether it stands in more than one place, and so must stay recognisable. */
  isShared: boolean;
}

/** Events that together stop a block, or leave it less flow. A pool listed twice means two of its events. */
export interface CutSet {
  pools: Pool[];
  stops: boolean;
  flow: number;
  /** That it outlasts the tanks after it. */
  chance: number;
}

/** One way to lose these members of a gate. */
interface Way {
  cut: CutSet;
  lost: number[];
}

interface Branch {
  /** Its flow with everything working. */
  full: number;
  cuts: CutSet[];
}

export function poolOf(events: BasicEvent[], isShared = false): Pool {
  const rate = sum(events.map((event) => event.rate));
  const first = events.reduce((least, { key }) => (compareText(key, least) < 0 ? key : least), events[0].key);
  const hours = sum(events.map((event) => event.rate * event.hours)) / rate;
  return { key: events.length > 1 ? `${first} +${events.length}` : first, events, rate, hours, isShared };
}

export const kindOf = ({ events }: Pool): BasicEvent["source"]["kind"] => events[0].source.kind;

/** Roughly the share of the time in which all of a cut set holds. */
export function likelihoodOf({ pools, chance }: Pick<CutSet, "pools" | "chance">): number {
  let likelihood = chance;
  for (const [place, pool] of pools.entries()) {
    const own = kindOf(pool) === "chance" ? pool.rate : pool.rate * pool.hours;
    // Shocks do not wait for each other, so several may count at once.
    likelihood *= kindOf(pool) === "shock" ? own : Math.min(1, own / (place - pools.indexOf(pool) + 1));
  }
  return likelihood;
}

export function lengthOf(pools: Pool[]): number {
  return 1 / sum(pools.map(({ hours }) => 1 / hours));
}

function both(a: CutSet, b: CutSet): CutSet {
  const pools = [...a.pools, ...b.pools.filter((pool) => !a.pools.includes(pool))];
  return { pools, stops: true, flow: 0, chance: a.chance * b.chance };
}

function likeliest<Entry>(entries: Entry[], cutOf: (entry: Entry) => CutSet): Entry[] {
  if (entries.length <= MOST_KEPT) return entries;
  const ranked = entries
    .map((entry) => ({ entry, likelihood: likelihoodOf(cutOf(entry)) }))
    .sort((a, b) => b.likelihood - a.likelihood);
  return ranked.slice(0, MOST_KEPT).map(({ entry }) => entry);
}

const isLoneEvent = ({ pools, chance }: CutSet): boolean => pools.length === 1 && !pools[0].isShared && chance === 1;

/** Joins single events of the same effect, kind and length, within a factor of eight, so that cut sets stay few. */
function pooled(cuts: CutSet[]): CutSet[] {
  if (!cuts.some(isLoneEvent)) return cuts;
  const alike = new Map<string, CutSet[]>();
  for (const cut of cuts.filter(isLoneEvent)) {
    const [pool] = cut.pools;
    const { source } = pool.events[0];
    const key = [
      source.kind,
      "isRandom" in source && source.isRandom,
      cut.stops,
      cut.flow,
      Math.floor(log2(pool.hours) / 3),
    ].join();
    if (!alike.get(key)?.push(cut)) alike.set(key, [cut]);
  }
  const joined = [...alike.values()].map((same) =>
    same.length === 1 ? same[0] : { ...same[0], pools: [poolOf(same.flatMap(({ pools }) => pools[0].events))] },
  );
  return [...joined, ...cuts.filter((cut) => !isLoneEvent(cut))];
}

/**
 * The likeliest cut sets of a system, built from the bottom up and truncated as in Vesely's Fault Tree Handbook. They
 * need be neither minimal nor complete: they only say where to look.
 */
export class CutSets {
  private readonly gates: Map<Gate, number>;
  private readonly peak: number;
  /** By unit: what takes it down from outside. */
  private readonly outside: CutSet[][];
  private readonly ofUnit = new Map<number, CutSet[]>();
  private repeated = new Set<number>();

  constructor(
    private readonly system: System,
    private readonly events: BasicEvents,
  ) {
    this.gates = new Map(gatesIn(system.root).map((gate, place) => [gate, place]));
    this.peak = system.model.demand.peak;
    this.outside = system.units.map(() => []);
    const strikes = (units: number[], cuts: CutSet[]): void => {
      for (const unit of units) this.outside[unit].push(...cuts);
    };
    for (const [index, { units, probability }] of system.shocks.entries()) {
      const shock = events.shock(index);
      if (!(shock.rate * probability > 0)) continue;
      const strike = this.lone(shock, true);
      for (const [place, unit] of units.entries())
        strikes([unit], [probability < 1 ? both(strike, this.lone(events.hit(index, place), true)) : strike]);
    }
    for (const { units } of system.groups)
      strikes(
        units,
        this.shared(units.flatMap((unit) => events.failures[unit].filter(({ derate }) => derate === undefined))),
      );
  }

  /** Those of the whole system, in each of its phases. */
  all(): CutSet[] {
    const { root } = this.system;
    return (root.type === "phases" ? root.of : [root]).flatMap((top) => {
      const seen = new Set<number>();
      this.repeated = new Set(unitsIn(top).filter((unit) => seen.has(unit) || !seen.add(unit)));
      this.ofUnit.clear();
      return this.branch(top).cuts;
    });
  }

  private lone(event: BasicEvent, isShared = false, capacity = Infinity): CutSet {
    const { derate } = event;
    const flow = derate === undefined ? 0 : (capacity === Infinity ? this.peak : capacity) * (1 - derate);
    return { pools: [poolOf([event], isShared)], stops: derate === undefined, flow, chance: 1 };
  }

  private shared(events: BasicEvent[], capacity?: number): CutSet[] {
    const cuts = pooled(events.map((event) => this.lone(event, false, capacity)));
    return cuts.map((cut) => ({ ...cut, pools: [{ ...cut.pools[0], isShared: true }] }));
  }

  private branch(node: Node): Branch {
    if (typeof node === "number") return this.unit(node);
    const members = node.of.map((member) => this.branch(member));
    const { full, cuts } = this.combine(node, members);
    const limit = Math.min(full, node.capacity);
    const felt = cuts.filter(({ stops, flow }) => stops || flow < Math.min(limit, this.peak));
    return { full: limit, cuts: pooled(felt) };
  }

  private unit(place: number): Branch {
    const { capacity } = this.system.units[place];
    let own = this.ofUnit.get(place);
    if (!own) {
      const inGroup = this.system.groups.some(({ units }) => units.includes(place));
      const failures = this.events.failures[place].filter(({ derate }) => !inGroup || derate !== undefined);
      const events = [...failures, ...this.events.plannedWork(place)];
      own = this.repeated.has(place)
        ? this.shared(events, capacity)
        : events.map((event) => this.lone(event, false, capacity));
      if (own.length > 1) own = pooled(own);
      this.ofUnit.set(place, own);
    }
    return { full: capacity, cuts: [...own, ...this.outside[place]] };
  }

  private combine(gate: Gate, members: Branch[]): Branch {
    if (gate.network) return this.network(gate.network, members);
    if (gate.type === "vote" || gate.type === "standby") return this.redundant(gate, members);
    const full = members.reduce((least, member) => Math.min(least, member.full), Infinity);
    const cuts = [...new Set(members.flatMap((member) => member.cuts))];
    if (gate.tank === undefined) return { full, cuts };
    const bridged = this.system.tanks[gate.tank].size / this.peak;
    return { full, cuts: cuts.map((cut) => ({ ...cut, chance: cut.chance * exp(-bridged / lengthOf(cut.pools)) })) };
  }

  private network(network: Network, members: Branch[]): Branch {
    const stopping = members.map(({ cuts }) => cuts.filter(({ stops }) => stops));
    const capacities = members.map(({ full }) => full);
    const { full, cuts } = linkCutsOf(network, capacities, this.peak, MOST_ORDER);
    const waysToLose = (links: number[]): CutSet[] =>
      links
        .map((link) => stopping[link])
        .reduce((so, next) =>
          likeliest(
            so.flatMap((a) => next.map((b) => both(a, b))),
            (cut) => cut,
          ),
        );
    return {
      full,
      cuts: cuts.flatMap(({ links, stops, flow }) => waysToLose(links).map((cut) => ({ ...cut, stops, flow }))),
    };
  }

  private redundant(gate: Gate, members: Branch[]): Branch {
    const { length } = members;
    const flowWithout = (lost: number[]): number => {
      const left = members.filter((_, member) => !lost.includes(member));
      return sum((gate.type === "standby" ? left.slice(0, gate.need) : left).map(({ full }) => full));
    };
    const full = flowWithout([]);
    const hasCapacities = members.some((member) => member.full < this.peak);
    const fatal = gate.partLoad ? length : length - gate.need + 1;
    const stopping = members.map(({ cuts }, member) => [
      ...cuts.filter(({ stops }) => stops),
      ...(gate.startFailure > 0 && (member >= gate.need || !gate.revert)
        ? [this.lone(this.events.start(gate, this.gates.get(gate) ?? 0, member), true)]
        : []),
    ]);
    const effect = ({ cut, lost }: Way): CutSet =>
      lost.length === fatal ? cut : { ...cut, stops: false, flow: flowWithout(lost) };

    // By the number of members that are lost: the likeliest ways to lose so many of those considered so far.
    const most = fatal > MOST_ORDER && !hasCapacities ? 0 : Math.min(fatal, MOST_ORDER);
    const ways: Way[][] = Array.from({ length: most + 1 }, () => []);
    ways[0].push({ cut: { pools: [], stops: true, flow: 0, chance: 1 }, lost: [] });
    for (const [member, cuts] of stopping.entries()) {
      for (let count = Math.min(most, member + 1); count > 0; count--) {
        for (const way of ways[count - 1])
          for (const cut of cuts) ways[count].push({ cut: both(way.cut, cut), lost: [...way.lost, member] });
        ways[count] = likeliest(ways[count], ({ cut }) => cut);
      }
    }
    let combinations = 1;
    const cuts = ways.slice(1).flatMap((found, fewer) => {
      const count = fewer + 1;
      combinations *= (length - fewer) / count;
      if (count < fatal && !hasCapacities) return [];
      const listed = found.filter(({ cut }) => cut.pools.some((pool) => kindOf(pool) !== "chance"));
      if (combinations <= MOST_KEPT) return listed.map(effect);
      const lives = stopping.flat().filter((cut) => isLoneEvent(cut) && kindOf(cut.pools[0]) === "life");
      const lifePools = new Set(lives.map(({ pools }) => pools[0]));
      if (lives.length === 0) return listed.map(effect);
      // Too many to list, so the members' own failures make one pool, of which any so many will do.
      const any = poolOf(lives.flatMap(({ pools }) => pools[0].events));
      const cut = { pools: Array.from({ length: count }, () => any), stops: true, flow: 0, chance: 1 };
      const others = listed.filter(({ cut: { pools } }) => !pools.every((pool) => lifePools.has(pool)));
      return [{ cut, lost: found[0]?.lost ?? [] }, ...others].map(effect);
    });
    const degraded = members.flatMap((member, place) =>
      member.cuts
        .filter(({ stops }) => !stops)
        .map((cut) => ({
          ...cut,
          flow: cut.flow + (gate.type === "standby" ? Math.max(0, full - member.full) || 0 : flowWithout([place])),
        })),
    );
    return { full, cuts: [...cuts, ...degraded] };
  }
}
