import type { Crew, Distribution, Store } from "@meantime/model";
import { constantRate } from "../../../distributions";
import { sum } from "../../../math/sorted";
import { byId } from "../../system/assemblies";
import type { Cause, Remedy, System, Unit } from "../../system/system";
import { keyBeyond } from "../refusal";

/** The rates per hour of the steps from a failure to a return. An undefined one is a step that it does not have. */
export interface RemedyRates {
  delay?: number;
  /** Of repairs that work: one that fails starts again, and an exponential time has no memory of that. */
  repair?: number;
  /** Places in the lists below. */
  crew?: number;
  store?: number;
  priority: number;
}

interface Failure {
  cause: Cause;
  rate: number;
  /** A place among its unit's remedies. */
  remedy: number;
}

interface UnitRates {
  failures: Failure[];
  /** The item's own, and then those of its modes. */
  remedies: RemedyRates[];
  /** A place in the system's groups. */
  group?: number;
}

/** A system in which every time is exponential. */
export interface Rates {
  system: System;
  units: UnitRates[];
  crews: (Crew & { callOut?: number })[];
  stores: (Store & { delivery?: number })[];
  shocks: number[];
}

class BeyondTheChain extends Error {}

function rateOf(time: Distribution, what: string): number {
  const rate = constantRate(time);
  if (rate === undefined) throw new BeyondTheChain(`${what} is not exponential`);
  return rate;
}

const named = ({ id, name }: { id: string; name?: string }): string => `"${name ?? id}"`;

function placeIn(list: { id: string }[], id: string | undefined): number | undefined {
  return id === undefined ? undefined : list.findIndex((entry) => entry.id === id);
}

function unitRates({ item, lives }: Unit, system: System, crews: Crew[], stores: Store[], group?: number): UnitRates {
  const remedyOf = ({ delay, repair, crew, spare, priority }: Remedy): RemedyRates => ({
    delay: delay && rateOf(delay, `the delay of ${named(item)}`),
    repair: repair && rateOf(repair, `the repair of ${named(item)}`) * (1 - item.repairFailure),
    crew: placeIn(crews, crew),
    store: placeIn(stores, spare),
    priority,
  });
  const remedies = [remedyOf(item)];
  const ageing = system.model.seasons[0]?.ageing ?? 1;
  const failures = lives.flatMap((life) => {
    const rate = rateOf(life.life, `the life of ${named(system.items[life.item].item)}`) * life.copies * ageing;
    const rest = Math.max(0, 1 - sum(life.branches.map(({ share }) => share)));
    return [{ cause: life, share: rest }, ...life.branches].map(({ cause, share }): Failure => {
      const remedy = cause.remedy ? remedies.push(remedyOf(cause.remedy)) - 1 : 0;
      const { crew, store } = remedies[remedy];
      if (cause.derate !== undefined && (item.hidden || (crew ?? store ?? group) !== undefined))
        throw new BeyondTheChain(`${named(item)} runs on degraded while it waits for more than its delay`);
      return { cause, rate: rate * share, remedy };
    });
  });
  return { failures, remedies, group };
}

function ratesOf(system: System): Rates {
  const { model, units, groups, shocks } = system;
  const remedies = units.flatMap(({ item, lives }) => [
    item,
    ...lives.flatMap((life) => [life, ...life.branches.map(({ cause }) => cause)]).map(({ remedy }) => remedy ?? item),
  ]);
  const crews = byId(model.crews).filter(({ id }) => remedies.some(({ crew }) => crew === id));
  const stores = byId(model.stores);
  // The orders of a store that nothing draws on matter only if it starts below its reorder point and pays to hold them.
  const isActive = ({ id, stock, reorderPoint = -1, holdingCostPerYear }: Store): boolean =>
    remedies.some(({ spare }) => spare === id) || (reorderPoint >= stock && holdingCostPerYear > 0);
  const groupOf = new Map(groups.flatMap((group, place) => group.units.map((unit) => [unit, place] as const)));
  return {
    system,
    units: units.map((unit, place) => unitRates(unit, system, crews, stores, groupOf.get(place))),
    crews: crews.map((crew) => ({
      ...crew,
      callOut: crew.callOutTime && rateOf(crew.callOutTime, `the call-out time of ${named(crew)}`),
    })),
    stores: stores.map((store) => ({
      ...store,
      delivery:
        store.leadTime && isActive(store) ? rateOf(store.leadTime, `the lead time of ${named(store)}`) : undefined,
    })),
    shocks: shocks.map((shock) => rateOf(shock.interval, `the interval of the shock ${named(shock)}`)),
  };
}

/** The system's rates, or a clause that says what in it the chain cannot hold. Ages and imperfect repairs change no rate. */
export function asRates(system: System): Rates | string {
  try {
    return keyBeyond("markov", system) ?? ratesOf(system);
  } catch (error) {
    if (error instanceof BeyondTheChain) return error.message;
    throw error;
  }
}
