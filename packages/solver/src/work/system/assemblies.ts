import {
  compareText,
  formatPath,
  type Item,
  itemsIn,
  type Mistake,
  type Model,
  StudyError,
  structuresOf,
} from "@meantime/model";
import { timeDistribution } from "../../distributions";
import { ownLife } from "../../safety/own-life";
import type { Warning } from "../warnings";
import { isSetApart, livesOf } from "./lives";
import { type Cause, causeOf, gateOf, type LifeCause, type Node, type System, type Unit } from "./system";

const MAX_UNITS = 200_000;

export function byId<T extends { id: string }>(entries: readonly T[]): T[] {
  return entries.toSorted((a, b) => compareText(a.id, b.id));
}

function hasOwnRules(item: Item): boolean {
  const { preventive, inspection, delay, spare, crew, ageWhileDown } = item;
  const given = [preventive, inspection, delay, spare, crew, ageWhileDown].some((rule) => rule !== undefined);
  return (
    given || item.tasks.length > 0 || item.hidden || item.age > 0 || item.restoration < 1 || item.repairFailure > 0
  );
}

/** An item that is restored separately from its assembly, with the causes of the parts that are not. */
interface Blueprint {
  item: Item;
  place: number;
  lives: LifeCause[];
  tasks: Unit["tasks"];
  inner: { blueprint: Blueprint; copies: number }[];
}

/** Turns the asset hierarchy into units. */
export class Assemblies {
  readonly items: System["items"] = [];
  readonly causes: Cause[] = [];
  readonly units: Unit[] = [];
  readonly warnings: Warning[] = [];
  readonly mistakes: Mistake[] = [];
  /** Each copy of each separately restored item. */
  readonly copiesOf = new Map<string, Node[]>();
  readonly topLevel: Item[];
  private readonly children = new Map<string | undefined, Item[]>();
  private readonly named: Set<string>;
  private readonly places = new Map<string, { index: number; cost: number }>();
  private readonly otherCauses = new Map<string, Cause>();

  constructor(private readonly model: Model) {
    for (const item of byId(model.items)) {
      if (!this.children.has(item.parent)) this.children.set(item.parent, []);
      this.children.get(item.parent)?.push(item);
    }
    this.named = new Set([
      ...structuresOf(model).flatMap(({ block }) => itemsIn(block)),
      ...[...model.groups, ...model.shocks].flatMap(({ items }) => items),
      ...model.shutdowns.flatMap(({ renews = [] }) => renews),
    ]);
    const isDrawn = model.structure || (model.seasons.length > 0 && model.seasons.every(({ structure }) => structure));
    this.topLevel = (this.children.get(undefined) ?? []).filter((item) => !isDrawn || this.matters(item));
    for (const item of this.topLevel) this.instantiate(this.blueprint(item, -1, 0, undefined), item.quantity, "");
  }

  /** An item outside the structure that has only a rate is there for the safety analyses. */
  private matters(item: Item): boolean {
    const active =
      this.named.has(item.id) ||
      item.life ||
      item.repair ||
      item.repairCost > 0 ||
      hasOwnRules(item) ||
      item.modes.some(isSetApart);
    return Boolean(active) || (this.children.get(item.id) ?? []).some((child) => this.matters(child));
  }

  /** The cause, shared by the item's copies, of a stop that is not its own ageing. */
  causeOf(item: Item, kind: "shock" | "start" | "service"): Cause {
    const key = `${kind}/${item.id}`;
    let cause = this.otherCauses.get(key);
    if (!cause) {
      const { index, cost } = this.places.get(item.id) ?? { index: 0, cost: 0 };
      cause = causeOf(this.causes.length, { kind, item: index, key, modes: [], cost });
      this.causes.push(cause);
      this.otherCauses.set(key, cause);
    }
    return cause;
  }

  private blueprint(item: Item, parent: number, costAbove: number, repairedWith: Item | undefined): Blueprint {
    const place = this.items.length;
    const blueprint: Blueprint = { item, place, lives: [], tasks: [], inner: [] };
    this.fold(blueprint, item, 1, parent, costAbove, item.repair ? item : repairedWith);
    for (const plan of byId(item.tasks)) {
      const key = formatPath([item.id, "tasks", plan.id]);
      const cause = Object.assign(
        causeOf(this.causes.length, { kind: "task", item: place, key, modes: [], cost: plan.cost }),
        { plan },
      );
      this.causes.push(cause);
      blueprint.tasks.push(cause);
    }
    const path = formatPath(["model", "items", item.id]);
    if (!item.repair && repairedWith && blueprint.lives.some(({ remedy }) => !remedy?.repair)) {
      const message = `"${item.name ?? item.id}" is used on its own but has no repair, while its assembly "${repairedWith.name ?? repairedWith.id}" has one.`;
      this.mistakes.push({ path, message, fix: 'Give it its own "repair", or use the assembly in its place.' });
    }
    if (
      item.age > 0 &&
      blueprint.lives.some(({ life }) => timeDistribution(life).cumulativeHazard(item.age) === Infinity)
    ) {
      this.mistakes.push({
        path: `${path}/age`,
        message: `"${item.name ?? item.id}" cannot have survived to this age.`,
        fix: "Lower the age or lengthen the life.",
      });
    }
    if (blueprint.inner.length > 0 && hasOwnRules(item)) {
      const part = blueprint.inner[0].blueprint.item;
      this.warnings.push({
        code: "rules-do-not-reach-parts",
        message: `The maintenance rules of "${item.name ?? item.id}" do not reach parts that are restored on their own, such as "${part.name ?? part.id}".`,
      });
    }
    return blueprint;
  }

  private fold(
    into: Blueprint,
    item: Item,
    copies: number,
    parent: number,
    costAbove: number,
    repairedWith: Item | undefined,
  ): void {
    const index = this.items.push({ item, parent }) - 1;
    const cost = costAbove + item.repairCost;
    this.places.set(item.id, { index, cost });
    const life = ownLife(item, this.model);
    into.lives.push(...livesOf({ item, life, place: index, copies, costAbove, unit: into.item }, this.causes));
    for (const child of this.children.get(item.id) ?? []) {
      if (child.repair || this.limitsFlow(child) || this.named.has(child.id) || hasOwnRules(child)) {
        into.inner.push({
          blueprint: this.blueprint(child, index, cost, repairedWith),
          copies: copies * child.quantity,
        });
      } else this.fold(into, child, copies * child.quantity, index, cost, repairedWith);
    }
  }

  /** A capacity above the peak still matters where it fills a tank or can be derated. */
  private limitsFlow({ capacity, modes }: Item): boolean {
    if (capacity === undefined) return false;
    const { demand, buffers } = this.model;
    return capacity < demand.peak || buffers.length > 0 || modes.some(({ derate }) => derate !== undefined);
  }

  private instantiate(blueprint: Blueprint, copies: number, above: string): Node[] {
    const { item, place, lives, tasks, inner } = blueprint;
    if (this.units.length + copies > MAX_UNITS) {
      const message = `With their quantities, more than ${MAX_UNITS} items are restored separately.`;
      throw new StudyError([
        {
          path: formatPath(["model", "items", item.id]),
          message,
          fix: "Give the repair to an assembly instead of to its parts.",
        },
      ]);
    }
    if (!this.copiesOf.has(item.id)) this.copiesOf.set(item.id, []);
    return Array.from({ length: copies }, (_, copy): Node => {
      const number = copies > 1 ? `${above}${above ? "." : " #"}${copy + 1}` : above;
      const serviced = Boolean(item.preventive || item.inspection);
      const parts: Node[] = [];
      if (lives.length > 0 || inner.length === 0 || serviced || tasks.length > 0) {
        const service = serviced ? this.causeOf(item, "service") : undefined;
        const agesWhileDown = item.ageWhileDown ?? this.model.ageWhileDown;
        parts.push(
          this.units.push({
            key: item.id + number,
            item,
            place,
            lives,
            shock: undefined,
            start: undefined,
            service,
            tasks,
            capacity: item.capacity ?? Infinity,
            agesWhileDown,
          }) - 1,
        );
      }
      for (const part of inner)
        for (const node of this.instantiate(part.blueprint, part.copies, number)) parts.push(node);
      const node = inner.length === 0 ? parts[0] : gateOf(parts, { capacity: item.capacity, item: place });
      this.copiesOf.get(item.id)?.push(node);
      return node;
    });
  }
}
