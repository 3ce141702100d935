import { ownLife } from "../safety/own-life";
import { itemPath, itemsWithModes, modesHave, unordered } from "./places";
import type { Rule } from "./rule";

/** Every mode adds something to the totals. In a worksheet with no rates at all, that is only noted. */
export const modeWithoutRate: Rule = {
  id: "mode-without-rate",
  title: "Mode has no failure rate",
  *check({ model }, { rates }) {
    const unrated = itemsWithModes(
      model,
      ({ rate, life, share }, item) => rate === undefined && !life && (share === undefined || !ownLife(item, model)),
    );
    for (const [item, modes] of unrated) {
      const shared = modes.find(({ share }) => share !== undefined);
      const lack = shared
        ? "a share, but the item has no rate of its own to divide (its parts' rates are not divided)"
        : "no rate, life or share";
      yield {
        severity: shared ? "error" : rates?.system.total ? "warning" : "note",
        subject: itemPath(item),
        path: shared ? itemPath(item, "modes", shared.id, "share") : itemPath(item, "modes", modes[0].id, "rate"),
        message: `${modesHave(item, modes)} ${lack}, so nothing is added to the totals.`,
        inputs: unordered(modes, ({ share, effect }) => ({ share, effect })),
      };
    }
  },
};
