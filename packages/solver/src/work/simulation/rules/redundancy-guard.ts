import type { Asset } from "../engine/asset";
import type { History } from "../engine/history";
import { UP } from "../engine/states";
import type { Block } from "../engine/structure";

/** Whether a gate, with this member of it out, has fewer than it needs. Part load and tanks are only stopgaps. */
function isShortWithout(gate: Block, member: Block): boolean {
  if (gate.gate?.type === "network") return gate.isDown;
  const out = gate.fallenCount + Number(!member.isDown);
  return gate.members.length - out < (gate.gate?.need ?? 0);
}

function leavesShort(place: Block, top: Block): boolean {
  let block = place;
  while (block.parent && isShortWithout(block.parent, block)) block = block.parent;
  return block === top;
}

/** Says whether planned work must wait until other items are back. */
export class RedundancyGuard {
  /** For each diagram, the assets that it cannot do without even when all others are up. */
  private readonly vital = new Map<Block, Set<Asset>>();

  constructor(private readonly history: History) {
    const { structure, assets } = history;
    const planned = assets.filter(({ unit }) => unit.tasks.length > 0);
    structure.reset();
    for (const top of structure.tops)
      this.vital.set(top, new Set(planned.filter((asset) => this.isNeeded(asset, top))));
  }

  private isNeeded(asset: Asset, top: Block): boolean {
    const { structure } = this.history;
    if (asset.state === UP) structure.lose(asset);
    let isNeeded = false;
    for (let place = asset.firstPlace; place && !isNeeded; place = place.nextPlace) isNeeded = leavesShort(place, top);
    if (asset.state === UP) structure.regain(asset);
    return isNeeded;
  }

  /** Whether the system would be short without the asset only because others are down. */
  forbids(asset: Asset): boolean {
    const { top } = this.history.structure;
    return !this.vital.get(top)?.has(asset) && this.isNeeded(asset, top);
  }
}
