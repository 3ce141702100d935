import { itemPath, itemsWithModes, modesHave, unordered } from "./places";
import type { Rule } from "./rule";

/** Every mode is classed as safe, dangerous or of no effect. */
export const modeWithoutEffect: Rule = {
  id: "mode-without-effect",
  title: "Mode has no effect class",
  *check({ model }, { work }) {
    const aboutSafety =
      model.safetyFunctions.length > 0 || model.items.some(({ modes }) => modes.some(({ effect }) => effect));
    // Modes that only divide the expected work need no class.
    if (work && !aboutSafety) return;
    for (const [item, modes] of itemsWithModes(model, ({ effect }) => effect === undefined)) {
      yield {
        severity: aboutSafety ? "warning" : "note",
        subject: itemPath(item),
        path: itemPath(item, "modes", modes[0].id, "effect"),
        message: `${modesHave(item, modes)} no effect class, so the rate counts as dangerous undetected.`,
        inputs: [item.rate, unordered(modes, ({ rate, life, share }) => ({ rate, life, share }))],
      };
    }
  },
};
