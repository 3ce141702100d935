import { RANK } from "../engine/agenda";
import type { Rule } from "../engine/plant";
import { RAMP_UP } from "../engine/states";
import { Flow } from "./flow";

/** A tank needs a steady draw between events, so with tanks the ramp is climbed in this many even steps. */
const STEPS_WITH_TANKS = 20;

/** After each stop the flow climbs evenly back to full. What that loses is blamed on whatever held the system down last. */
export const rampUp: Rule = (plant) => {
  const { model, tanks } = plant.system;
  const { rampUp: hours = 0 } = model;
  if (hours === 0) return undefined;
  plant.mayLose(RAMP_UP, ["life", "shock", "start", "service", "task", "shutdown"]);
  const steps = tanks.length > 0 ? STEPS_WITH_TANKS : 1;
  return (history) => {
    const { agenda, on } = history;
    const flow = history.shared(Flow);
    let climbed = 0;
    const level = (): void => {
      flow.factor = 1;
      flow.slope = 0;
    };
    const climb = (): void => {
      flow.factor = steps > 1 ? (climbed + 0.5) / steps : 0;
      flow.slope = steps > 1 ? 0 : 1 / hours;
      timer.move(agenda.now + hours / steps);
    };
    const timer = agenda.timer(RANK.flow, () => (++climbed < steps ? climb() : level()));
    on.restart.push(() => {
      climbed = 0;
      climb();
    });
    on.stop.push(() => {
      timer.cancel();
      level();
    });
  };
};
