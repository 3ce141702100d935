import { RANK } from "../engine/agenda";
import type { Rule } from "../engine/plant";
import { COST, NONE, SHUTDOWN } from "../engine/states";
import { occurrences, recur } from "./calendar";

/**
 * A turnaround stops the whole system. The items that it renews are taken from whatever work they were under, and come
 * back new when it ends. Other repairs go on.
 */
export const shutdowns: Rule = (plant) => {
  const { system } = plant;
  if (system.shutdowns.length === 0) return undefined;
  plant.mayLose(SHUTDOWN, ["shutdown"]);
  const durations = system.shutdowns.map((shutdown) => {
    const count = occurrences(shutdown, system.horizon);
    plant.expectEvents(count * (2 + shutdown.units.length));
    return plant.timeStream(`${shutdown.id}\nshutdown`, shutdown.duration, count);
  });
  return (history) => {
    const { agenda, draws, assets } = history;
    const underWay = history.outages.shutdowns;
    const isHeld = (unit: number): boolean =>
      system.shutdowns.some(({ cause, units }) => underWay.includes(cause.index) && units.includes(unit));
    for (const [index, shutdown] of system.shutdowns.entries()) {
      const { id, name = id, cause, units } = shutdown;
      const end = agenda.timer(RANK.ends, () => {
        underWay.splice(underWay.indexOf(cause.index), 1);
        history.recorder?.note(`The shutdown "${name}" ends.`);
        for (const unit of units) if (!isHeld(unit)) history.restore(assets[unit], 1);
      });
      recur(history, RANK.shutdowns, shutdown, () => {
        if (underWay.includes(cause.index)) return;
        underWay.push(cause.index);
        history.counts[cause.index]++;
        history.accounts.book(COST.shutdowns, cause.cost, NONE);
        history.recorder?.note(`The shutdown "${name}" begins.`);
        for (const unit of units) {
          history.seize(assets[unit]);
          history.keepDown(assets[unit], SHUTDOWN, cause.index);
        }
        draws.time(durations[index]);
        end.set(agenda.now + draws.value);
      });
    }
  };
};
