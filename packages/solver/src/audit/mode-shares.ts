import { formatNumber } from "../format";
import { totalShare } from "../safety/rates/rates";
import { itemPath, itemsWithModes, quoted, unordered } from "./places";
import type { Rule } from "./rule";

/** An item's mode shares sum to 1, to within the rounding of three digits. */
export const modeShares: Rule = {
  id: "mode-shares",
  title: "Mode shares do not sum to 1",
  *check({ model }) {
    for (const [item, modes] of itemsWithModes(model, ({ share }) => share !== undefined)) {
      const total = totalShare(item);
      if (Math.abs(total - 1) <= 0.001 + 1e-12) continue;
      const treatment =
        total < 1 ? "The rest of its rate counts as dangerous undetected." : "They are scaled down to fit its rate.";
      yield {
        severity: total < 1 ? "warning" : "error",
        subject: itemPath(item),
        path: itemPath(item, "modes", modes[0].id, "share"),
        message: `The mode shares of ${quoted(item)} sum to ${formatNumber(total)}, not 1. ${treatment}`,
        inputs: unordered(modes, ({ share }) => share),
      };
    }
  },
};
