import { itemPath, itemsWithModes, modesHave, unordered } from "../places";
import type { Rule } from "../rule";

/** A mode of the worst severity is not classed as safe or of no effect, which would keep it out of every PFD. */
export const safeModeIsSevere: Rule = {
  id: "safe-mode-is-severe",
  title: "Catastrophic mode is classed as safe",
  *check({ model }) {
    for (const [item, modes] of itemsWithModes(
      model,
      ({ effect, severity }) => severity === 1 && (effect === "safe" || effect === "none"),
    )) {
      yield {
        severity: "warning",
        subject: itemPath(item),
        path: itemPath(item, "modes", modes[0].id, "effect"),
        message: `${modesHave(item, modes)} the worst severity, catastrophic, yet ${modes.length > 1 ? "are" : "is"} not classed as dangerous. One of the two is probably wrong.`,
        inputs: unordered(modes, ({ effect, rate, share }) => ({ effect, rate, share })),
      };
    }
  },
};
