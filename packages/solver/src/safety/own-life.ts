import type { Distribution, Item, Model } from "@meantime/model";
import { predictionOf } from "./mil217/predict";

/** When one copy of an item fails by itself, before its modes' own rates and its children. */
export function ownLife(item: Item, model: Model): Distribution | undefined {
  const rate = item.rate ?? predictionOf(item, model)?.rate;
  return item.life ?? (rate === undefined ? undefined : { type: "exponential", rate });
}
