import type { Distribution, Item, Model } from "@meantime/model";

/** When one copy of an item fails by itself, before its modes' own rates and its children. */
export function ownLife(item: Item, _model: Model): Distribution | undefined {
  return item.life ?? (item.rate === undefined ? undefined : { type: "exponential", rate: item.rate });
}
