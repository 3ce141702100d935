import { tellOf } from "../engine/listeners";
import type { Rule } from "../engine/plant";
import type { Block } from "../engine/structure";

/** The member of the nearest standby block that a place is in. */
function memberAround(place: Block): Block[] {
  if (!place.parent) return [];
  return place.parent.gate?.type === "standby" ? [place] : memberAround(place.parent);
}

/** While an `exclusive` item runs in one standby block, it counts as down in the others. */
export const exclusiveSpares: Rule = (plant) => {
  if (!plant.system.units.some(({ item }) => item.exclusive)) return undefined;
  plant.lacksCapacity = true;
  return ({ assets, on, structure }) => {
    const rivals = new Map<Block, Set<Block>>();
    for (const asset of assets.filter(({ unit }) => unit.item.exclusive)) {
      const members = structure.blocks.filter((block) => block.asset === asset).flatMap(memberAround);
      for (const member of members) {
        const others = members.filter((other) => other !== member && other.top === member.top);
        rivals.set(member, new Set([...(rivals.get(member) ?? []), ...others]));
      }
    }
    const serving = new Set<Block>();
    on.finish.push(() => serving.clear());
    on.duty.push((member) => {
      const others = rivals.get(member);
      if (!others || serving.has(member) !== member.isIdle) return;
      if (member.isIdle) serving.delete(member);
      else serving.add(member);
      for (const other of others) {
        other.allow((member.isIdle ? 1 : -1) * (other.members.length + 2));
        tellOf(on.changed, other);
      }
    });
  };
};
