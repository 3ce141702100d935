import {
  type Block,
  blockWorks,
  compareText,
  type Distribution,
  type Item,
  itemsIn,
  type Model,
} from "@meantime/model";
import { timeDistribution } from "../../distributions";
import { formatDuration } from "../../format";
import { itemPath } from "../places";
import type { Rule } from "../rule";
import { namesOf, placedBlocks } from "./blocks";

/** How far into each block's calendar the rule looks. */
const MOST_REPEATS = 60;
const MOST_INSTANTS = 500;

/** Planned work that takes its item down whatever else is down. */
interface Plan {
  item: Item;
  /** The item, or the assembly of it, that the structure names. */
  member: string;
  steps: string[];
  first: number;
  every: number;
  hours: number;
  /** The crew for which it waits while its item runs. */
  waitsFor?: string;
}

interface Timing {
  every?: number;
  first?: number;
  atAge?: number;
  duration: Distribution;
}

/** Ages drift apart with failures, so work by age is foreseen only the first time, and only for an item that runs. */
function plansOf(item: Item, member: string, runs: boolean): Plan[] {
  const plans = ({ every, first = every, atAge, duration }: Timing, steps: string[], waitsFor?: string): Plan[] => {
    const common = { item, member, steps, waitsFor, hours: timeDistribution(duration).mean };
    return [
      ...(first === undefined ? [] : [{ ...common, first, every: every ?? Infinity }]),
      ...(atAge === undefined || !runs ? [] : [{ ...common, first: Math.max(0, atAge - item.age), every: Infinity }]),
    ];
  };
  return [
    ...(item.preventive ? plans(item.preventive, ["preventive"]) : []),
    ...(item.inspection ? plans(item.inspection, ["inspection"]) : []),
    ...item.tasks.flatMap((task) =>
      task.mayStopSystem ? plans(task, ["tasks", task.id], task.crew ?? item.crew) : [],
    ),
  ].filter(({ hours }) => hours > 0);
}

function underWayAt(time: number, plans: Plan[], { crews }: Model): Plan[] {
  const free = new Map(crews.map(({ id, size }) => [id, size]));
  return plans.filter(({ first, every, hours, waitsFor }) => {
    // A hair later, so that rounding does not put a start just after the instant at which it falls.
    const since = time * (1 + 1e-12) - first;
    if (since < 0 || since % every >= hours) return false;
    if (waitsFor === undefined) return true;
    free.set(waitsFor, (free.get(waitsFor) ?? 0) - 1);
    return (free.get(waitsFor) ?? 0) >= 0;
  });
}

/** The first time at which the plans together take the block down, though none of them does alone. */
function firstClash(block: Block, all: Plan[], model: Model): { time: number; plans: Plan[] } | undefined {
  const plans = all.filter(({ member }) => blockWorks(block, (id) => id !== member));
  const starts = plans.flatMap(({ first, every }) =>
    every === Infinity ? [first] : Array.from({ length: MOST_REPEATS }, (_, repeat) => first + repeat * every),
  );
  const instants = [...new Set(starts)].filter((time) => time < (model.horizon ?? 0)).sort((a, b) => a - b);
  for (const time of instants.slice(0, MOST_INSTANTS)) {
    const together = underWayAt(time, plans, model);
    const out = new Set(together.map(({ member }) => member));
    if (!blockWorks(block, (id) => !out.has(id))) return { time, plans: together };
  }
  return undefined;
}

/** Planned work does not take out together the members that are there to stand in for each other. */
export const plannedWorkStopsRedundancy: Rule = {
  id: "planned-work-stops-redundancy",
  title: "Planned work stops a redundant block",
  *check({ model }) {
    const items = new Map(model.items.map((item) => [item.id, item]));
    const planned = model.items
      .filter(({ preventive, inspection, tasks }) => preventive || inspection || tasks.length > 0)
      .sort((a, b) => compareText(a.id, b.id));
    for (const { block, path } of planned.length > 0 ? placedBlocks(model) : []) {
      if (block.type === "item" || block.type === "series" || block.type === "buffer") continue;
      const members = new Set(itemsIn(block));
      const isCold = block.type === "standby" && block.dormantAgeing !== 1;
      const running = isCold ? new Set(block.of.slice(0, block.need).flatMap(itemsIn)) : members;
      const memberOf = (id: string | undefined): string | undefined =>
        id === undefined || members.has(id) ? id : memberOf(items.get(id)?.parent);
      const plans = planned.flatMap((item) => {
        const member = memberOf(item.id);
        return member === undefined ? [] : plansOf(item, member, running.has(member));
      });
      const clash = firstClash(block, plans, model);
      if (!clash) continue;
      const [{ item, steps }] = clash.plans;
      const remedy =
        steps[0] === "preventive"
          ? "Make it a task, which waits until the block can spare the item, or stagger it."
          : "Stagger it, unless the block really is stopped for it.";
      yield {
        severity: "warning",
        subject: path,
        path: itemPath(item, ...steps),
        message: `Planned work takes ${namesOf([...new Set(clash.plans.map((plan) => plan.item))])} out together, first after ${formatDuration(clash.time)}, and so stops their redundant block. ${remedy}`,
        inputs: clash.plans.map((plan) => [plan.item.id, plan.first, String(plan.every), plan.hours]),
      };
    }
  },
};
