import { RANK } from "../engine/agenda";
import type { Asset } from "../engine/asset";
import type { Rule } from "../engine/plant";
import { COST, UP } from "../engine/states";
import { recur } from "./calendar";

/** Ages that differ only by rounding are the same. */
const ALMOST = 1 + 1e-12;

/** An item's `preventive`: it is down from the trigger on, waits for its crew, and is new afterwards. */
export const preventive: Rule = (plant) => {
  const planned = plant.system.units.flatMap(({ item, service }, unit) => {
    if (!item.preventive || !service) return [];
    const remedy = { repair: item.preventive.duration, crew: item.crew, priority: item.priority };
    return [
      { ...item.preventive, unit, cause: service.index, plan: plant.planWork(unit, "preventive", remedy, ["service"]) },
    ];
  });
  if (planned.length === 0) return undefined;
  return (history) => {
    const { on, ageing, workshop } = history;
    const onWarning = new Map<Asset, () => void>();
    for (const { unit, cause, plan, cost, atAge, every, opportunisticAge } of planned) {
      const asset = history.assets[unit];
      const order = workshop.order(asset, plan);
      order.renews = true;
      const service = (): void => {
        history.counts[cause]++;
        if (cost > 0) history.accounts.book(COST.preventive, cost, asset.item.index);
        workshop.open(order, cause);
      };
      if (atAge !== undefined) asset.addAlarm({ age: atAge, ring: service });
      if (asset.unit.item.inspection?.task === undefined) onWarning.set(asset, service);
      recur(history, RANK.plannedWork, { every }, () => {
        if (asset.state === UP) service();
      });
      if (opportunisticAge === undefined) continue;
      on.stop.push(() => {
        if (!history.outages.stoppedByFailure || asset.state !== UP) return;
        ageing.catchUp(asset);
        if (asset.age * ALMOST >= opportunisticAge && asset.age * ALMOST < asset.failureAge) service();
      });
    }
    on.warned.push((asset) => onWarning.get(asset)?.());
  };
};
