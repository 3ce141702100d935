import { compareText, type Distribution, type Item, type Mode, type Model } from "@meantime/model";
import { constantRate, meanTime } from "../../distributions";
import { sum } from "../../math/sorted";
import { predictionOf } from "../mil217/predict";
import { ownLife } from "../own-life";
import type { ItemRates, ModeRates, RateSplit, Rates } from "./result";
import { addRates, classify, noRates, shareOf, summarise } from "./split";

/** A life that ages counts by its long-run rate when each failure is renewed: one over its mean. */
function rateOfLife(life: Distribution): number {
  return constantRate(life) ?? 1 / meanTime(life);
}

// Sums are taken in the order of the ids, so that the order of a list never changes a digit.
function inIdOrder<T extends { id: string }>(entries: readonly T[]): readonly T[] {
  const sorted = entries.every((entry, index) => index === 0 || entries[index - 1].id < entry.id);
  return sorted ? entries : entries.toSorted((a, b) => compareText(a.id, b.id));
}

export function totalShare(item: Item): number {
  return sum(inIdOrder(item.modes).map(({ share }) => share ?? 0));
}

function rpnOf({ ratings }: Mode): number | null {
  const { severity, occurrence, detection } = ratings ?? {};
  if (severity === undefined || occurrence === undefined || detection === undefined) return null;
  return severity * occurrence * detection;
}

function itemCriticality(item: Item, modes: ModeRates[]): ItemRates["criticality"] {
  const classes: ItemRates["criticality"] = [];
  for (let severity = 1; severity <= 4 && modes.length > 0; severity++) {
    const within = modes.filter(
      ({ criticality }, index) => criticality !== null && item.modes[index].severity === severity,
    );
    if (within.length > 0)
      classes.push({ id: String(severity), value: sum(inIdOrder(within).map(({ criticality }) => criticality ?? 0)) });
  }
  return classes;
}

/** An item without its children. Shares divide its own rate, scaled down if they pass 1; modes' own rates add to it. */
function ownRates(item: Item, model: Model): { split: RateSplit; modes: ModeRates[]; unassigned: number } {
  const life = ownLife(item, model);
  const rate = life && rateOfLife(life);
  const shared = totalShare(item);
  const modes = item.modes.map((mode): ModeRates => {
    const fromShare =
      rate === undefined || mode.share === undefined ? undefined : (rate * mode.share) / Math.max(1, shared);
    const own = mode.rate ?? (mode.life ? rateOfLife(mode.life) : fromShare);
    const criticality =
      own === undefined || model.horizon === undefined ? null : mode.lossProbability * own * model.horizon;
    return Object.assign(
      { id: mode.id, criticality, rpn: rpnOf(mode) },
      classify(own ?? 0, mode.effect, mode.detected),
    );
  });
  const unassigned = (rate ?? 0) * (shared > 1 - 1e-12 ? 0 : 1 - shared);
  const split = classify(unassigned);
  for (const mode of inIdOrder(modes)) addRates(split, mode);
  return { split, modes, unassigned };
}

/** Rolls failure rates up the hierarchy. Undefined if they are not finite, as when a life is always zero. */
export function failureRates(model: Model): Rates | undefined {
  const children = new Map<string | undefined, Item[]>();
  for (const item of inIdOrder(model.items)) {
    if (!children.has(item.parent)) children.set(item.parent, []);
    children.get(item.parent)?.push(item);
  }
  const byId = new Map<string, ItemRates>();
  const addChildren = (into: RateSplit, parent: string | undefined, above: number): RateSplit => {
    for (const item of children.get(parent) ?? []) {
      const copies = above * item.quantity;
      const { split, modes, unassigned } = ownRates(item, model);
      addRates(into, addChildren(split, item.id, copies), item.quantity);
      const criticality = itemCriticality(item, modes);
      const prediction = predictionOf(item, model);
      const rates: ItemRates = Object.assign({ id: item.id, copies, share: null }, summarise(split), {
        unassigned,
        criticality,
        modes,
      });
      if (prediction) rates.prediction = prediction;
      byId.set(item.id, rates);
    }
    return into;
  };
  const system = summarise(addChildren(noRates(), undefined, 1));
  if (!Number.isFinite(system.total)) return undefined;
  const items = model.items.flatMap(({ id }) => byId.get(id) ?? []);
  for (const item of items) item.share = shareOf(item.total * item.copies, system.total);
  return { system, items };
}
