import { defined } from "@meantime/model";
import type { AssetRecord } from "../field-records/records";
import type { Addition } from "./addition";

/** An item for each asset, in the register's hierarchy as far as the parents are among them. `itemOf` has the items that stand for some already. */
export function assetAddition(
  assets: readonly AssetRecord[],
  itemOf: ReadonlyMap<string, string> = new Map(),
): Addition {
  const ids = new Set(assets.map(({ externalId }) => externalId));
  const idOf = (externalId: string): string => itemOf.get(externalId) ?? externalId;
  const items = assets.map(({ externalId, name, parent, assetClass }) =>
    defined({
      id: idOf(externalId),
      name,
      parent: parent !== undefined && (ids.has(parent) || itemOf.has(parent)) ? idOf(parent) : undefined,
      externalId,
      assetClass,
    }),
  );
  return { items };
}
