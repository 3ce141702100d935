import { type Crew, compareText, type Distribution, type Store } from "@meantime/model";
import { constantRate } from "../../../distributions";
import type { Cause, System } from "../../system/system";

/** A unit's rates per hour. An undefined one is a step that it does not have. */
export interface UnitRates {
  lives: { cause: Cause; rate: number }[];
  delay?: number;
  /** Of repairs that work: one that fails starts again, and an exponential time has no memory of that. */
  repair?: number;
  /** Places in the lists below, and in the system's groups. */
  crew?: number;
  store?: number;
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

class HasMemory extends Error {}

function rateOf(time: Distribution, what: string): number {
  const rate = constantRate(time);
  if (rate === undefined) throw new HasMemory(`${what} is not exponential`);
  return rate;
}

function ratesOf(system: System): Rates {
  const { model, units, groups, shocks } = system;
  const [season] = model.seasons;
  if (model.seasons.some(({ ageing }) => ageing !== season.ageing)) throw new HasMemory("seasons follow the calendar");
  const used = new Set(units.map(({ item }) => item.crew));
  const crews = model.crews.filter(({ id }) => used.has(id));
  const groupOf = new Map(groups.flatMap((group, place) => group.units.map((unit) => [unit, place] as const)));
  const placeIn = (list: { id: string }[], id: string | undefined): number | undefined =>
    id === undefined ? undefined : list.findIndex((entry) => entry.id === id);
  const stores = model.stores.toSorted((a, b) => compareText(a.id, b.id));
  return {
    system,
    units: units.map(({ item, lives }, unit) => {
      if (item.preventive || item.inspection)
        throw new HasMemory(`the tasks of "${item.id}" follow its age or the calendar`);
      return {
        lives: lives.map((cause) => ({
          cause,
          rate:
            rateOf(cause.life, `the life of "${system.items[cause.item].item.id}"`) *
            cause.copies *
            (season?.ageing ?? 1),
        })),
        delay: item.delay && rateOf(item.delay, `the delay of "${item.id}"`),
        repair: item.repair && rateOf(item.repair, `the repair of "${item.id}"`) * (1 - item.repairFailure),
        crew: placeIn(crews, item.crew),
        store: placeIn(stores, item.spare),
        group: groupOf.get(unit),
      };
    }),
    crews: crews.map((crew) => {
      if (crew.shifts.length > 0) throw new HasMemory(`the crew "${crew.id}" works in shifts`);
      return { ...crew, callOut: crew.callOutTime && rateOf(crew.callOutTime, `the call-out time of "${crew.id}"`) };
    }),
    stores: stores.map((store) => ({
      ...store,
      delivery: store.leadTime && rateOf(store.leadTime, `the lead time of "${store.id}"`),
    })),
    shocks: shocks.map(({ id, interval }) => rateOf(interval, `the interval of the shock "${id}"`)),
  };
}

/** The system's rates, or a clause that says what in it has a memory. Ages and imperfect repairs change no rate. */
export function asRates(system: System): Rates | string {
  try {
    return ratesOf(system);
  } catch (error) {
    if (error instanceof HasMemory) return error.message;
    throw error;
  }
}
