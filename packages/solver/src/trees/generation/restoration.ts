import type { BasicEvent, Item, Mode, Model } from "@meantime/model";
import { constantRate, timeDistribution } from "../../distributions";
import { sum } from "../../math/sorted";
import { itemRisks } from "../events/item-risks";

type Children = Map<string | undefined, Item[]>;

/** From the discovery of a failure to the return of the `unit` that is restored. Infinite if nothing restores it. */
function meanDowntime(unit: Item, mode?: Mode): number {
  const repair = mode?.repair ?? unit.repair;
  // An item runs through the delay of a degraded mode.
  const delay = mode?.derate === undefined ? (mode?.delay ?? unit.delay) : undefined;
  if (!repair || (unit.hidden && !unit.inspection)) return Infinity;
  return (delay ? timeDistribution(delay).mean : 0) + timeDistribution(repair).mean / (1 - unit.repairFailure);
}

/** Each way in which one copy of an item fails, with its rate, which is NaN if it ages, and its mean downtime. */
function outagesOf(item: Item, unit: Item, model: Model, children: Children): { rate: number; hours: number }[] {
  const rateOf = (mode?: string): number =>
    sum(
      itemRisks(item, { mode }, model, new Map()).map(
        ({ life, weight }) => weight * (constantRate(life) ?? Number.NaN),
      ),
    );
  const ofModes = item.modes.map((mode) => ({ rate: rateOf(mode.id), hours: meanDowntime(unit, mode) }));
  const whole = rateOf();
  const rest = whole - sum(ofModes.map(({ rate }) => rate));
  const ofParts = (children.get(item.id) ?? []).flatMap((part) => {
    // One event has one test interval, so the wait of a part that is inspected on its own counts as downtime.
    const wait = part.repair && part.hidden ? (part.inspection?.every ?? 0) / 2 : 0;
    return outagesOf(part, part.repair ? part : unit, model, children).map(({ rate, hours }) => ({
      rate: rate * part.quantity,
      hours: hours + wait,
    }));
  });
  const own = rest < 1e-12 * whole ? [] : [{ rate: rest, hours: meanDowntime(unit) }];
  return [...own, ...ofModes, ...ofParts].filter(({ rate }) => rate !== 0);
}

/**
 * How an item's event ends, or "at once". Its repair time is the mean over the ways in which it fails, weighted by
 * their rates, which keeps the long-run unavailability. An item that ages is never restored.
 */
export function restorationOf(
  item: Item,
  unit: Item,
  model: Model,
  children: Children,
): Pick<BasicEvent, "repairTime" | "testInterval"> | "at once" {
  const outages = outagesOf(item, unit, model, children);
  const repairTime = sum(outages.map(({ rate, hours }) => rate * hours)) / sum(outages.map(({ rate }) => rate));
  if (!(repairTime < Infinity)) return {};
  const testInterval = unit.hidden ? unit.inspection?.every : undefined;
  if (testInterval === undefined) return repairTime === 0 ? "at once" : { repairTime };
  return repairTime === 0 ? { testInterval } : { testInterval, repairTime };
}
