import { FAILURES, type Rule } from "../engine/plant";
import { UNDETECTED } from "../engine/states";

/** A hidden failure keeps its item down, with no repair, until an inspection finds it. */
export const hiddenFailures: Rule = (plant) => {
  if (!plant.system.units.some(({ item }) => item.hidden)) return undefined;
  plant.mayLose(UNDETECTED, FAILURES);
  return (history) => {
    history.on.failure.push((asset, cause) => {
      if (asset.isHidden) history.keepDown(asset, UNDETECTED, cause.index);
      return asset.isHidden;
    });
    history.on.inspected.push((asset) => {
      if (asset.state !== UNDETECTED) return;
      history.recorder?.noteOn(asset, "is found to have failed");
      history.repair(asset, asset.cause);
    });
  };
};
