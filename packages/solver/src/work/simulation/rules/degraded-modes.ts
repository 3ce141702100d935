import type { Cause } from "../../system/system";
import type { Asset } from "../engine/asset";
import type { Rule } from "../engine/plant";
import { DEGRADED, PREVENTIVE, REPAIR, UNDETECTED, UP } from "../engine/states";
import { Stage, type WorkOrder } from "../engine/workshop";

/**
 * A mode with a `derate` leaves its item running, with less capacity, until its repair starts. Whatever repairs or
 * renews the item mends all such modes.
 */
export const degradedModes: Rule = (plant) => {
  if (plant.system.causes.every(({ derate }) => derate === undefined)) return undefined;
  plant.mayLose(DEGRADED, ["life"]);
  return (history) => {
    const { on, workshop } = history;
    const orders = history.assets.map((asset) => {
      const modes = asset.unit.lives.flatMap((life) => [life, ...life.branches.map(({ cause }) => cause)]);
      return new Map(modes.filter(({ derate }) => derate !== undefined).map((mode) => [mode, orderFor(asset, mode)]));
    });

    function orderFor(asset: Asset, { index }: Cause): WorkOrder {
      return workshop.order(asset, plant.modeRepairs[asset.index].get(index) ?? plant.repairs[asset.index], {
        mayStart: () => asset.state === UP || asset.state === UNDETECTED,
        start: () => {
          callOffWaiting(asset);
          history.seize(asset);
          history.keepDown(asset, REPAIR, index);
          return true;
        },
        finish: () => history.restore(asset, asset.restoration),
      });
    }

    function callOffWaiting(asset: Asset): void {
      for (const fault of asset.faults) {
        const order = orders[asset.index].get(fault);
        if (order && order.stage !== Stage.working) workshop.cancel(order);
      }
    }

    function report(asset: Asset, fault: Cause): void {
      const order = orders[asset.index].get(fault);
      if (order?.stage === Stage.closed) workshop.open(order, fault.index);
    }

    on.failure.push((asset, cause) => {
      if (cause.derate === undefined) return false;
      asset.faults.push(cause);
      history.announce(asset);
      history.recorder?.running(asset);
      if (!asset.isHidden) report(asset, cause);
      return true;
    });
    on.inspected.push((asset) => {
      if (asset.order === undefined) for (const fault of asset.faults) report(asset, fault);
    });
    on.repair.push((asset) => {
      callOffWaiting(asset);
      return false;
    });
    on.restored.push((asset) => {
      const wasOnlyServiced = asset.state === PREVENTIVE && asset.age > 0;
      if (wasOnlyServiced || asset.faults.length === 0) return;
      callOffWaiting(asset);
      asset.faults.length = 0;
    });
    on.finish.push(() => {
      for (const { faults } of history.assets) if (faults.length > 0) faults.length = 0;
    });
  };
};
