import { constantRate } from "../distributions";
import { itemPath, quoted } from "./places";
import type { Rule } from "./rule";

/** Says what an exponential repair time leaves out. */
export const exponentialRepair: Rule = {
  id: "exponential-repair",
  title: "Repair time is exponential",
  *check({ model }) {
    for (const item of model.items) {
      if (!item.repair || constantRate(item.repair) === undefined) continue;
      yield {
        severity: "note",
        path: itemPath(item, "repair"),
        message: `The repair of ${quoted(item)} is exponential. That excludes a least time for the job and any progress: the likeliest repair takes no time, and one long under way is no nearer its end.`,
        inputs: item.repair,
      };
    }
  },
};
