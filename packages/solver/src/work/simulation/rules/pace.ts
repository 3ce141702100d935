import type { Asset } from "../engine/asset";
import type { History } from "../engine/history";
import { UP } from "../engine/states";

/**
 * Sets how fast these assets age, from the duty and the load of the blocks that they are in. One that appears twice
 * ages as fast as its busiest place, and one that the present diagram leaves out ages as usual.
 */
export function setPaces({ structure, ageing, recorder }: History, assets: readonly Asset[]): void {
  for (let index = 0; index < assets.length; index++) {
    const asset = assets[index];
    let fastest = -1;
    let runs = false;
    for (let place = asset.firstPlace; place; place = place.nextPlace) {
      let pace = 1;
      let isIdle = false;
      let block = place;
      for (; block.parent; block = block.parent) {
        pace *= block.parent.load;
        if (block.isIdle) pace *= block.parent.gate?.dormantAgeing ?? 1;
        isIdle ||= block.isIdle;
      }
      if (block !== structure.top) continue;
      fastest = Math.max(fastest, pace);
      runs ||= !isIdle;
    }
    asset.standsBy = fastest >= 0 && !runs;
    ageing.setPace(asset, fastest < 0 ? 1 : fastest);
    if (asset.state === UP) recorder?.running(asset);
  }
}
