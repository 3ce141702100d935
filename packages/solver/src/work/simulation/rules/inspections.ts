import { RANK, type Timer } from "../engine/agenda";
import type { Asset } from "../engine/asset";
import { tellOf } from "../engine/listeners";
import type { Rule } from "../engine/plant";
import { COST, INSPECTION, UNDETECTED, UP } from "../engine/states";
import { occurrences, recur } from "./calendar";

/**
 * Periodic inspection. With its probability of detection it finds what is hidden, and a failure that is within the
 * P-F interval. Other rules act on what it finds, as it ends.
 */
export const inspections: Rule = (plant) => {
  const planned = plant.system.units.flatMap(({ key, item: { inspection }, service }, unit) => {
    if (!inspection || !service) return [];
    const count = occurrences(inspection, plant.system.horizon);
    plant.expectEvents(count, unit);
    const durations = plant.timeStream(`${key}\ninspection`, inspection.duration, count);
    return [
      {
        ...inspection,
        unit,
        cause: service.index,
        durations,
        detections: plant.chanceStream(`${key}\ndetection`, inspection.detection),
      },
    ];
  });
  if (planned.length === 0) return undefined;
  plant.mayLose(INSPECTION, ["service"]);
  return (history) => {
    const { agenda, draws, on } = history;
    const ends = new Map<Asset, Timer>();
    for (const { unit, cause, durations, detections, every, detection, cost, warning = -1 } of planned) {
      const asset = history.assets[unit];
      let detects = false;
      let warns = false;
      const conclude = (): void => {
        if (warns) {
          history.recorder?.noteOn(asset, "is found to be close to failure");
          tellOf(on.warned, asset);
        }
        if (detects) tellOf(on.inspected, asset);
        if (asset.state === INSPECTION) history.bringUp(asset);
      };
      const end = agenda.timer(RANK.ends, conclude);
      ends.set(asset, end);
      recur(history, RANK.inspections, { every }, () => {
        const isThorough = history.happens(detections, detection, asset, 0);
        if (asset.state !== UP && asset.state !== UNDETECTED) return;
        if (cost > 0) history.accounts.book(COST.inspections, cost, asset.item.index);
        history.ageing.catchUp(asset);
        detects = isThorough;
        warns = detects && asset.state === UP && asset.failureAge * (1 - 1e-12) - asset.age <= warning;
        draws.time(durations);
        end.cancel();
        if (draws.value === 0) conclude();
        else {
          end.set(agenda.now + draws.value);
          if (asset.state === UP) history.keepDown(asset, INSPECTION, cause);
        }
      });
    }
    on.seized.push((asset) => ends.get(asset)?.cancel());
  };
};
