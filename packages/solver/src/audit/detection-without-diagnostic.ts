import { itemPath, itemsWithModes, modesHave, unordered } from "./places";
import type { Rule } from "./rule";

/** A mode that is said to be detected names the diagnostic that detects it. */
export const detectionWithoutDiagnostic: Rule = {
  id: "detection-without-diagnostic",
  title: "Detection has no diagnostic",
  *check({ model }) {
    for (const [item, modes] of itemsWithModes(
      model,
      ({ detected, diagnostic }) => detected > 0 && !diagnostic?.trim(),
    )) {
      yield {
        severity: "warning",
        subject: itemPath(item),
        path: itemPath(item, "modes", modes[0].id, "diagnostic"),
        message: `${modesHave(item, modes)} credit for detection, but no diagnostic is named.`,
        inputs: [
          item.rate,
          unordered(modes, ({ detected, effect, rate, share }) => ({ detected, effect, rate, share })),
        ],
      };
    }
  },
};
