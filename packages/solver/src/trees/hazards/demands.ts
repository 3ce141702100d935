import { compareText, type Model } from "@meantime/model";
import { sum } from "../../math/sorted";
import type { EventTreeResult } from "../event-trees/result";
import type { HazardResult } from "./result";

/**
 * How often a function is called on, per hour: if it acts after all the other barriers, and if it acts before them.
 * Hazards that have a cause or an event tree in common are consequences of the same demands, which count once.
 */
export function demandsOn(
  safetyFunction: string,
  model: Pick<Model, "hazards" | "eventTrees">,
  { hazards = [], eventTrees = [] }: { hazards?: HazardResult[]; eventTrees?: EventTreeResult[] },
): { least: number; most: number } {
  const demands = new Map<string, { least: number; most: number }>();
  const add = (key: string, least: number, most: number): void => {
    const known = demands.get(key) ?? { least: 0, most: 0 };
    demands.set(key, { least: Math.max(known.least, least), most: Math.max(known.most, most) });
  };
  for (const hazard of model.hazards) {
    const result = hazards.find(({ id }) => id === hazard.id);
    const layer = result?.layers?.find(({ id }) => id === safetyFunction);
    const causes = hazard.causes?.map(({ id }) => id).sort(compareText);
    const key = JSON.stringify([hazard.eventTree, causes ?? hazard.cause ?? (hazard.eventTree ? "" : hazard.id)]);
    if (layer) add(key, layer.demandRateIfLast ?? 0, layer.demandRateIfFirst ?? 0);
    else if (hazard.safetyFunctions.includes(safetyFunction))
      add(key, result?.rateWithoutFunctions ?? 0, result?.withoutBarriers.rate ?? 0);
  }
  for (const tree of model.eventTrees) {
    if (!tree.barriers.some((barrier) => barrier.safetyFunction === safetyFunction)) continue;
    add(JSON.stringify([tree.id, ""]), 0, eventTrees.find(({ id }) => id === tree.id)?.frequency ?? 0);
  }
  const total = (key: "least" | "most"): number =>
    sum([...demands.values()].map((demand) => demand[key]).sort((a, b) => a - b));
  return { least: total("least"), most: total("most") };
}
