import { devicePlaces, type Item } from "@meantime/model";
import { constantRate } from "../distributions";
import { itemPath, quoted } from "./places";
import type { Rule } from "./rule";

/** The FMECA and the SIL equations need constant rates. Where they use a life that is not exponential, the reader is told. */
export const lifeCountedAsRate: Rule = {
  id: "life-counted-as-rate",
  title: "Ageing life is counted as a constant rate",
  *check({ model }, { rates }) {
    if (!rates && model.items.length > 0) {
      yield {
        severity: "note",
        path: "/model/items",
        message: "No failure rates are given, as a life of zero has no finite rate.",
        inputs: null,
      };
      return;
    }
    const channels = new Set(
      model.safetyFunctions.flatMap(({ subsystems }) =>
        subsystems
          .flatMap(devicePlaces)
          .flat()
          .flatMap(({ device }) => device.item ?? []),
      ),
    );
    const byId = new Map<string | undefined, Item>(model.items.map((item) => [item.id, item]));
    const inChannel = (item?: Item): boolean =>
      item !== undefined && (channels.has(item.id) || inChannel(byId.get(item.parent)));
    for (const item of model.items) {
      const ageing = [item, ...item.modes].filter(({ life }) => life && constantRate(life) === undefined);
      if (ageing.length === 0) continue;
      const decidesSil = inChannel(item);
      if (!decidesSil && !item.modes.some(({ effect, severity }) => effect || severity)) continue;
      yield {
        severity: decidesSil ? "warning" : "note",
        subject: itemPath(item),
        path: itemPath(item, ...(ageing[0] === item ? [] : ["modes", ageing[0].id]), "life"),
        message: `${quoted(item)} has a life that is not exponential. The FMECA${decidesSil ? " and the SIL count" : " counts"} it as one over its mean, which is too low during early failures and after wear sets in.`,
        inputs: Object.fromEntries(ageing.map(({ id, life }) => [id, life])),
      };
    }
  },
};
