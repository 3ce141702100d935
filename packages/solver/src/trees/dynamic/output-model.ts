import type { EventModel } from "../events/event-model";
import { type ModuleSolution, stateOf } from "./solution";

/** One output of a module as an event of the tree above, given that those in `mask` have the values in `values`. */
export function outputModel(solution: () => ModuleSolution, bit: number, mask: number, values: number): EventModel {
  return {
    at: (time) => stateOf(solution().at(time), bit, mask, values),
    lifetime: (time) => stateOf(solution().lifetime(time), bit, mask, values),
    shape: () => solution().shape,
    // The outputs of one module share its steps, so the first answers for them all.
    get cost(): number {
      return mask === 0 ? solution().cost / 10 : 100;
    },
  };
}
