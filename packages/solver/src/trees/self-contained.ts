import type { Barrier, BasicEvent, Distribution, Model } from "@meantime/model";
import { constantRate } from "../distributions";
import { pow } from "../math/elementary";
import { sum } from "../math/sorted";
import { failureRates } from "../safety/rates/rates";
import { verifySafetyFunctions } from "../safety/sil/verify";
import { withTripRates } from "../safety/trip-items";
import { byCause } from "./event-trees/causes";
import { Forest } from "./forest/forest";

/**
 * The model with trees that stand alone, for export: generated ones are drawn, events take their items' rates or lives,
 * barriers their safety functions' PFD, and each cause gets an event tree of its own.
 * An event keeps its item if that has no plain rate or life.
 */
export function selfContainedTrees(model: Model): Model {
  const { trees, catalogue } = new Forest(withTripRates(model));
  const alone = (event: BasicEvent, tree: string): BasicEvent => {
    if (event.item === undefined) return event;
    const { item: _item, mode: _mode, failures: _failures, ...rest } = event;
    const risks = catalogue.risksOf(event, ["faultTrees", tree, "events", event.id]);
    const rate = sum(risks.map(({ life, weight }) => weight * (constantRate(life) ?? Number.NaN)));
    if (!Number.isNaN(rate)) return { ...rest, rate };
    const lives = risks.flatMap(({ life, weight, age }): Distribution[] => {
      if (age > 0) return [];
      if (life.type === "exponential") return [{ ...life, rate: life.rate * weight }];
      return life.type === "weibull" ? [{ ...life, scale: life.scale * pow(weight, -1 / life.shape) }] : [];
    });
    return lives.length < risks.length
      ? event
      : { ...rest, life: lives.length === 1 ? lives[0] : { type: "min", of: lives } };
  };
  const used = new Set(
    model.eventTrees.flatMap(({ barriers }) => barriers.map(({ safetyFunction }) => safetyFunction)),
  );
  const safetyFunctions = model.safetyFunctions.filter(({ id }) => used.has(id));
  const functions =
    safetyFunctions.length > 0 ? verifySafetyFunctions({ ...model, safetyFunctions }, failureRates(model)) : [];
  const withPfd = (barrier: Barrier): Barrier => {
    const found = functions.find(({ id }) => id === barrier.safetyFunction);
    return found ? { ...barrier, probability: found.pfdExact } : barrier;
  };
  return {
    ...model,
    faultTrees: [...trees.values()].map((tree) => ({
      ...tree,
      events: tree.events.map((event) => alone(event, tree.id)),
    })),
    eventTrees: model.eventTrees
      .flatMap((tree) =>
        tree.causes
          ? byCause(tree).map(({ cause, alone: one }) => ({
              ...one,
              id: `${tree.id}-${cause.id}`,
              name: `${tree.name ?? tree.id}: ${cause.name ?? cause.id}`,
            }))
          : [tree],
      )
      .map((tree) => ({ ...tree, barriers: tree.barriers.map(withPfd) })),
  };
}
