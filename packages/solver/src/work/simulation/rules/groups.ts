import type { Asset } from "../engine/asset";
import type { History } from "../engine/history";
import { FAILURES, type Rule } from "../engine/plant";
import { NONE, PREVENTIVE, REPAIR, SHUTDOWN } from "../engine/states";

/** The members of one group, and its replacement if one is under way. */
class Group {
  private cause = NONE;
  private readonly unfinished = new Set<Asset>();
  private readonly finished = new Set<Asset>();

  constructor(
    private readonly history: History,
    /** Highest priority first, which is the order in which they ask for parts and crews. */
    private readonly members: Asset[],
  ) {}

  reset(): void {
    if (this.unfinished.size > 0) this.unfinished.clear();
    if (this.finished.size > 0) this.finished.clear();
  }

  replace(failed: Asset, cause: number): void {
    const { history, unfinished, finished } = this;
    this.cause = cause;
    const wanted = this.members.filter(
      (member) => member.state !== SHUTDOWN && !unfinished.has(member) && !finished.has(member),
    );
    // Planned work that makes a member new stands for its replacement.
    const replaced = wanted.filter(({ order }) => !(order?.state === PREVENTIVE && order.renews));
    history.keepDown(failed, REPAIR, cause);
    for (const member of replaced) history.seize(member);
    for (const member of wanted) unfinished.add(member);
    for (const member of replaced) {
      if (member === failed) history.openRepair(member, cause);
      else history.openReplacement(member, cause);
    }
  }

  /** True if the member is part of a replacement, which then returns it. */
  finish(member: Asset): boolean {
    if (!this.unfinished.delete(member)) return false;
    this.finished.add(member);
    if (this.unfinished.size > 0) this.history.keepDown(member, REPAIR, this.cause);
    else this.returnAll();
    return true;
  }

  leave(member: Asset): void {
    this.finished.delete(member);
    if (this.unfinished.delete(member) && this.unfinished.size === 0) this.returnAll();
  }

  private returnAll(): void {
    for (const member of this.members) if (this.finished.delete(member)) this.history.returnToService(member);
  }
}

/** When one member of a group fails, all are replaced side by side, and all return when the last is done. */
export const groups: Rule = (plant) => {
  if (plant.system.groups.length === 0) return undefined;
  plant.mayLose(REPAIR, FAILURES);
  return (history) => {
    const { on, assets } = history;
    const groupOf = new Map<Asset, Group>();
    for (const { units } of plant.system.groups) {
      const members = units.map((unit) => assets[unit]).sort((a, b) => b.unit.item.priority - a.unit.item.priority);
      const group = new Group(history, members);
      for (const member of members) groupOf.set(member, group);
      on.reset.push(() => group.reset());
    }
    on.repair.push((asset, cause) => {
      groupOf.get(asset)?.replace(asset, cause);
      return groupOf.has(asset);
    });
    on.done.push((asset) => groupOf.get(asset)?.finish(asset) ?? false);
    on.seized.push((asset) => groupOf.get(asset)?.leave(asset));
  };
};
