import { itemPath, quoted } from "./places";
import type { Rule } from "./rule";

/** A prediction rests on no coefficient that is in doubt, and on the edition and the quality level that were asked for. */
export const suspectCoefficient: Rule = {
  id: "suspect-coefficient",
  title: "Prediction rests on a doubtful coefficient",
  *check({ model }, { rates }) {
    for (const { id, prediction } of rates?.items ?? []) {
      if (!prediction?.warnings.length) continue;
      yield {
        severity: "warning",
        path: itemPath({ id }, "part"),
        message: `In the prediction for ${quoted(model.items.find((item) => item.id === id) ?? { id })}: ${prediction.warnings.join(" ")}`,
        inputs: [prediction.rate, prediction.warnings],
      };
    }
  },
};
