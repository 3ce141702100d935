import { formatNumber } from "../format";
import { sum } from "../math/sorted";
import { ownLife } from "../safety/own-life";
import { itemPath, itemsWithModes, quoted, unordered } from "./places";
import type { Rule } from "./rule";

/** An item's rate and its modes' own rates add. Where no mode takes a share, the modes were probably meant to divide it. */
export const rateCountedTwice: Rule = {
  id: "rate-counted-twice",
  title: "Rate may be counted twice",
  *check({ model }) {
    for (const [item, modes] of itemsWithModes(model, ({ rate }) => rate !== undefined)) {
      const life = ownLife(item, model);
      if (life?.type !== "exponential" || life.rate === 0 || item.modes.some(({ share }) => share !== undefined))
        continue;
      const ofModes = formatNumber(sum(modes.map(({ rate }) => rate ?? 0)));
      yield {
        severity: "warning",
        subject: itemPath(item),
        path: itemPath(item, item.part ? "part" : item.life ? "life" : "rate"),
        message: `${quoted(item)} has a rate of ${formatNumber(life.rate)} /h, and its modes' own ${ofModes} /h are added to that. To divide its rate, give the modes shares.`,
        inputs: [life.rate, unordered(modes, ({ rate }) => rate)],
      };
    }
  },
};
