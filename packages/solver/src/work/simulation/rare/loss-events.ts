import { compareText } from "@meantime/model";
import { sum } from "../../../math/sorted";
import type { System } from "../../system/system";
import type { TimeDistributions } from "../random/streams";
import { type BasicEvent, BasicEvents, poissonTail } from "./basic-events";
import { type CutSet, CutSets, kindOf, lengthOf, likelihoodOf, MOST_ORDER, type Pool, poolOf } from "./cut-sets";

/** What is lost: hours down, production in the demand's unit × hours, money spent, and that with the revenue missed. */
export const MEASURES = ["hours", "production", "cost", "profit"] as const;
export type Measure = (typeof MEASURES)[number];
export type Loss = Record<Measure, number>;

/** One way in which a history loses something, with a rough guess at how often and how much. */
export interface LossEvent {
  /** The same in every option. */
  key: string;
  /** Made when it is asked for, as few are. */
  name(): string;
  pools: Pool[];
  /** That of its option. */
  horizon: number;
  /** For a store that runs out: the hours within which its demands must fall. */
  window?: number;
  /** How often it comes about in one history, and the least that this may be. */
  count: number;
  fewest: number;
  /** Each time. */
  loss: Loss;
}

function nameOf(pools: Pool[]): string {
  const names = [...new Set(pools)].map((pool) => {
    const [first, second] = new Set(pool.events.map(({ name }) => name));
    const times = pools.filter((other) => other === pool).length;
    return `${times > 1 ? `${times} of ` : ""}${first}${second === undefined ? "" : " or the like"}`;
  });
  return names.join(" with ");
}

/** How often in one history all of these pools hold at once. */
export function countOf(pools: Pool[], horizon: number): number {
  const timed = pools.filter((pool) => kindOf(pool) !== "chance");
  if (pools.length === 1) return pools[0].rate * horizon;
  return (likelihoodOf({ pools, chance: 1 }) * horizon) / lengthOf(timed);
}

/** Each cause by itself, with its copies: rarity is judged cause by cause. */
function byFamily(events: BasicEvent[]): Pool[] {
  const families = new Map<string, BasicEvent[]>();
  for (const event of events) if (!families.get(event.family)?.push(event)) families.set(event.family, [event]);
  return [...families].map(([key, own]) => Object.assign(poolOf(own), { key }));
}

/** Every failure, every likely cut set and every store that can run out, but nothing that is certain. */
export function lossEventsOf(system: System, distributions: TimeDistributions): LossEvent[] {
  const { horizon, model, shocks } = system;
  const { peak, profile } = model.demand;
  const { revenuePerHour, downtimeCostPerHour } = model.economics;
  const basic = new BasicEvents(system, distributions);
  const shortfalls = new Map<number, number>();
  const lossOf = ({ stops, flow }: Pick<CutSet, "stops" | "flow">, length: number, spent = 0): Loss => {
    const short =
      shortfalls.get(flow) ??
      sum((profile.length > 0 ? profile : [1]).map((share) => Math.max(0, share * peak - flow))) /
        (profile.length || 1);
    shortfalls.set(flow, short);
    const hours = stops ? length : 0;
    const cost = spent + hours * downtimeCostPerHour;
    return { hours, production: short * length, cost, profit: cost + (short * length * revenuePerHour) / peak };
  };

  const found = new Map<string, LossEvent>();
  const note = (pools: Pool[], chance: number, loss: Loss): void => {
    const isCertain = pools.every(
      ({ events: [{ source }] }) => source.kind === "chance" || (source.kind === "given" && !source.isRandom),
    );
    if (isCertain || loss.production + loss.profit + loss.hours === 0) return;
    const ordered = pools.toSorted((a, b) => compareText(a.key, b.key));
    const key = ordered.map((pool) => pool.key).join("\n");
    const own = chance * countOf(pools, horizon);
    if (!(own > 0)) return;
    // The same events may be felt in several places, and cost their repair besides: the worst of these stands for all.
    const known = found.get(key) ?? { count: 0, loss };
    const count = Math.max(own, known.count);
    const worst = { ...loss };
    for (const measure of MEASURES)
      worst[measure] = Math.max(own * loss[measure], known.count * known.loss[measure]) / count;
    const youth = pools.length === 1 ? 1 : pools.reduce((share, { events }) => share * events[0].youth, 1);
    found.set(key, {
      key,
      name: () => nameOf(ordered),
      pools: ordered,
      horizon,
      count,
      fewest: count * youth,
      loss: worst,
    });
  };

  const failures = [...basic.failures.flat(), ...shocks.map((_, index) => basic.shock(index))];
  for (const pool of byFamily(failures.filter(({ cost, rate }) => cost * rate > 0)))
    note([pool], 1, lossOf({ stops: false, flow: peak }, 0, pool.events[0].cost));
  for (const [index, { units, probability }] of shocks.entries()) {
    if (probability === 1) continue;
    const shock = poolOf([basic.shock(index)]);
    for (const hit of units.map((_, place) => basic.hit(index, place)))
      note([shock, poolOf([hit])], 1, lossOf({ stops: false, flow: peak }, 0, hit.cost));
  }
  const cuts = new CutSets(system, basic).all();
  for (const cut of cuts) {
    const { pools, chance } = cut;
    if (pools.length > 1) note(pools, chance, lossOf(cut, lengthOf(pools)));
    else
      for (const pool of byFamily(pools[0].events)) note([pool], chance, lossOf(cut, pool.hours, pool.events[0].cost));
  }

  for (const { id, name = id } of model.stores) {
    const { demand = 0, lead = 0, longestLead = 0, cover = 0 } = basic.supplies.get(id) ?? {};
    const users = failures.filter(({ store, source }) => store === id && source.kind !== "given");
    const movable = users.filter(({ source }) => source.kind === "life");
    if (users.length === 0) continue;
    const pool = { ...poolOf(movable.length > 0 ? movable : users), key: `store ${id}`, hours: lead };
    // Those that wait for a part must be enough to be felt.
    for (const cut of cuts.filter(({ pools }) =>
      pools.every(({ events }) => events.some(({ store }) => store === id)),
    )) {
      const demands = cover + cut.pools.length;
      const key = `store ${id} ${demands}`;
      const loss = lossOf(cut, lead / demands);
      if (demands < 2 || (found.get(key)?.loss.production ?? -1) >= loss.production) continue;
      const count = cut.chance * demand * horizon * poissonTail(demands - 1, demand * lead);
      const pools = Array.from({ length: Math.min(demands, MOST_ORDER + 1) }, () => pool);
      found.set(key, {
        key,
        name: () => `${demands} demands on ${name} before it is refilled`,
        pools,
        horizon,
        window: longestLead,
        count,
        fewest: count,
        loss,
      });
    }
  }
  return [...found.values()].filter(({ count }) => count > 0);
}
