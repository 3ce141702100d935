import type { Item } from "@meantime/model";
import { gatesIn, type System } from "./system";

const ITEM_RULES: [applies: (item: Item) => unknown, phrase: string][] = [
  [(item) => item.crew !== undefined, "needs a crew"],
  [(item) => item.spare !== undefined, "takes parts from a store"],
  [(item) => item.preventive, "has a preventive task"],
  [(item) => item.inspection, "is inspected"],
  [(item) => item.hidden, "fails unseen"],
  [(item) => item.restoration < 1, "is repaired imperfectly"],
  [(item) => item.repairFailure > 0, "has repairs that can fail"],
  [(item) => item.age > 0, "starts with an age"],
];

/** The first rule that takes the system beyond plain cycles of life and repair, as a clause. */
export function ruleBeyondRenewal({ units, shocks, root, model }: System): string | undefined {
  for (const { item } of units) {
    const rule = ITEM_RULES.find(([applies]) => applies(item));
    if (rule) return `"${item.id}" ${rule[1]}`;
  }
  if (shocks.length > 0) return `the shock "${shocks[0].id}" strikes from outside`;
  if (gatesIn(root).some(({ type }) => type === "standby")) return "the structure has a standby block";
  return model.seasons.some(({ ageing }) => ageing !== 1) ? "seasons change the speed of ageing" : undefined;
}
