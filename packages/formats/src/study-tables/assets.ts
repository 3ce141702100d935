import type { AssetRecord } from "../field-records/records";
import { type Addition, defined } from "./addition";

/** An item for each asset, in the register's hierarchy as far as the parents are among them. */
export function assetAddition(assets: readonly AssetRecord[]): Addition {
  const ids = new Set(assets.map(({ externalId }) => externalId));
  const items = assets.map(({ externalId, name, parent, assetClass }) =>
    defined({
      id: externalId,
      name,
      parent: parent !== undefined && ids.has(parent) ? parent : undefined,
      externalId,
      assetClass,
    }),
  );
  return { items };
}
