import { compareText, devicePlaces, type Item, type Model } from "@meantime/model";
import { sum } from "../math/sorted";
import { failureRates } from "./rates/rates";
import { designOf } from "./sil/design";
import { spuriousTrips } from "./sil/spurious-trips";
import { itemLookup } from "./sil/verify";

/**
 * The model in which each item that stands for a function's spurious trips has their rate. It is then an ordinary item,
 * so every method of expected work takes it. The failure rates and the FMECA leave it out: they have its devices.
 */
export function withTripRates(model: Model): Model {
  if (model.items.every(({ spuriousTripsOf }) => spuriousTripsOf === undefined)) return model;
  const lookUp = itemLookup(model, failureRates(model));
  const items = model.items.map(({ spuriousTripsOf, ...item }): Item => {
    const subsystems = model.safetyFunctions.find(({ id }) => id === spuriousTripsOf)?.subsystems;
    if (!subsystems) return item;
    const rates = subsystems
      .toSorted((a, b) => compareText(a.id, b.id))
      .map((subsystem) => spuriousTrips(designOf(subsystem, lookUp).design).rate);
    return { ...item, rate: sum(rates) };
  });
  return { ...model, items };
}

/** Whether an item is a device of a safety function, or a part of one. Such an item rightly stands outside the plant's structure. */
export function isSafetyDevice({ items, safetyFunctions }: Model): (item: Item) => boolean {
  const places = safetyFunctions.flatMap(({ subsystems }) => subsystems.flatMap(devicePlaces)).flat();
  const named = new Set(places.flatMap(({ device }) => device.item ?? []));
  const parents = new Map(named.size === 0 ? [] : items.map(({ id, parent }) => [id, parent]));
  const within = (id: string | undefined): boolean => id !== undefined && (named.has(id) || within(parents.get(id)));
  return ({ id }) => within(id);
}
