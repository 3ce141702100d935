import { injectionEvidence } from "../safety/injection/evidence";
import { itemPath, itemsWithModes, quoted, unordered } from "./places";
import type { Rule } from "./rule";

/** A mode's claimed effect and detection agree with the injection tests recorded against it. */
export const contradictedByTest: Rule = {
  id: "contradicted-by-test",
  title: "Injection test contradicts the row",
  *check({ model }) {
    for (const [item, modes] of itemsWithModes(model, ({ injectionTests }) => injectionTests !== undefined)) {
      for (const mode of modes) {
        for (const { key, reason } of injectionEvidence(mode).against) {
          yield {
            severity: "error",
            path: itemPath(item, "modes", mode.id, key),
            message: `For the mode ${quoted(mode)} of ${quoted(item)}, ${reason}.`,
            inputs: [mode[key], unordered(mode.injectionTests ?? [], (test) => test[key])],
          };
        }
      }
    }
  },
};
