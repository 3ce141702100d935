import { pow } from "../../../math/elementary";
import { gatesIn } from "../../system/system";
import type { Rule } from "../engine/plant";
import { setPaces } from "./pace";

/** Load sharing by the power rule: with k of n members working, each ages (n / k) to the `loadExponent` times as fast. */
export const sharedLoad: Rule = ({ system }) => {
  if (gatesIn(system.root).every(({ loadExponent }) => loadExponent === 0)) return undefined;
  return (history) => {
    const sharing = history.structure.blocks.flatMap((block) => {
      const exponent = block.gate?.loadExponent ?? 0;
      const { length } = block.members;
      const loadWithOut = Array.from({ length: exponent > 0 ? length + 1 : 0 }, (_, out) =>
        pow(length / Math.max(1, length - out), exponent),
      );
      return exponent > 0 ? [{ block, loadWithOut, assets: block.assets() }] : [];
    });
    history.on.changeOver.push(() => {
      for (const { block, loadWithOut, assets } of sharing) {
        if (block.load === loadWithOut[block.fallenCount]) continue;
        block.load = loadWithOut[block.fallenCount];
        setPaces(history, assets);
      }
    });
  };
};
