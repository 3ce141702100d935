import {
  compareText,
  type Distribution,
  formatPath,
  type Item,
  itemsIn,
  type Mistake,
  type Model,
  StudyError,
} from "@meantime/model";
import { timeDistribution } from "../../distributions";
import { sum } from "../../math/sorted";
import { ownLife } from "../../safety/own-life";
import type { Cause, Gate, LifeCause, Node, System, Unit } from "./system";

export const MAX_UNITS = 200_000;

export function byId<T extends { id: string }>(entries: readonly T[]): T[] {
  return entries.toSorted((a, b) => compareText(a.id, b.id));
}

export function seriesOf(of: Node[], capacity = 1): Gate {
  return { type: "series", need: of.length, of, capacity, startFailure: 0, dormantAgeing: 1 };
}

function hasOwnRules(item: Item): boolean {
  const { preventive, inspection, delay, spare, crew, ageWhileDown } = item;
  const given = [preventive, inspection, delay, spare, crew, ageWhileDown].some((rule) => rule !== undefined);
  return given || item.hidden || item.age > 0 || item.restoration < 1 || item.repairFailure > 0;
}

/** An item that is restored separately from its assembly, with the causes of the parts that are not. */
interface Template {
  item: Item;
  lives: LifeCause[];
  inner: { template: Template; copies: number }[];
}

/** Turns the asset hierarchy into units. */
export class Assemblies {
  readonly items: System["items"] = [];
  readonly causes: Cause[] = [];
  readonly units: Unit[] = [];
  readonly warnings: string[] = [];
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
    const listed = [...model.groups, ...model.shocks].flatMap(({ items }) => items);
    this.named = new Set([...(model.structure ? itemsIn(model.structure) : []), ...listed]);
    this.topLevel = (this.children.get(undefined) ?? []).filter((item) => !model.structure || this.matters(item));
    for (const item of this.topLevel) this.instantiate(this.template(item, -1, 0, undefined), item.quantity, "");
  }

  /** An item outside the structure that has only a rate is there for the safety analyses. */
  private matters(item: Item): boolean {
    const active = this.named.has(item.id) || item.life || item.repair || item.repairCost > 0 || hasOwnRules(item);
    return Boolean(active) || (this.children.get(item.id) ?? []).some((child) => this.matters(child));
  }

  /** The cause, shared by the item's copies, of a stop that is not its own ageing. */
  causeOf(item: Item, kind: "shock" | "start" | "service"): Cause {
    const key = `${kind}/${item.id}`;
    let cause = this.otherCauses.get(key);
    if (!cause) {
      const { index, cost } = this.places.get(item.id) ?? { index: 0, cost: 0 };
      cause = { index: this.causes.length, kind, item: index, key, modes: [], cost };
      this.causes.push(cause);
      this.otherCauses.set(key, cause);
    }
    return cause;
  }

  private template(item: Item, parent: number, costAbove: number, repairedWith: Item | undefined): Template {
    const template: Template = { item, lives: [], inner: [] };
    this.fold(template, item, 1, parent, costAbove, item.repair ? item : repairedWith);
    const path = formatPath(["model", "items", item.id]);
    if (!item.repair && repairedWith && template.lives.length > 0) {
      const message = `"${item.id}" is used on its own but has no repair, while its assembly "${repairedWith.id}" has one.`;
      this.mistakes.push({ path, message, fix: 'Give it its own "repair", or use the assembly in its place.' });
    }
    if (
      item.age > 0 &&
      template.lives.some(({ life }) => timeDistribution(life).cumulativeHazard(item.age) === Infinity)
    ) {
      this.mistakes.push({
        path: `${path}/age`,
        message: `"${item.id}" cannot have survived to this age.`,
        fix: "Lower the age or lengthen the life.",
      });
    }
    if (template.inner.length > 0 && hasOwnRules(item)) {
      const part = template.inner[0].template.item.id;
      this.warnings.push(
        `The maintenance rules of "${item.id}" do not reach parts that are restored on their own, such as "${part}".`,
      );
    }
    return template;
  }

  private fold(
    into: Template,
    item: Item,
    copies: number,
    parent: number,
    costAbove: number,
    repairedWith: Item | undefined,
  ): void {
    const index = this.items.push({ item, parent }) - 1;
    const cost = costAbove + item.repairCost;
    this.places.set(item.id, { index, cost });
    const add = (life: Distribution | undefined, name: string[], modes: Cause["modes"]): void => {
      if (!life || (life.type === "exponential" && life.rate === 0)) return;
      const cause: LifeCause = {
        index: this.causes.length,
        kind: "life",
        item: index,
        key: formatPath(name),
        modes,
        cost,
        life,
        copies,
      };
      this.causes.push(cause);
      into.lives.push(cause);
    };
    const modes = byId(item.modes);
    const total = Math.max(1, sum(modes.map(({ share }) => share ?? 0)));
    add(
      ownLife(item, this.model),
      [item.id],
      modes.flatMap(({ id, share }) => (share ? [{ id, share: share / total }] : [])),
    );
    for (const { id, life, rate } of modes)
      add(rate === undefined ? life : { type: "exponential", rate }, [item.id, id], [{ id, share: 1 }]);
    for (const child of this.children.get(item.id) ?? []) {
      if (child.repair || child.capacity < 1 || this.named.has(child.id) || hasOwnRules(child)) {
        into.inner.push({ template: this.template(child, index, cost, repairedWith), copies: copies * child.quantity });
      } else this.fold(into, child, copies * child.quantity, index, cost, repairedWith);
    }
  }

  private instantiate(template: Template, copies: number, above: string): Node[] {
    const { item, lives, inner } = template;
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
      if (lives.length > 0 || inner.length === 0 || serviced) {
        const service = serviced ? this.causeOf(item, "service") : undefined;
        const agesWhileDown = item.ageWhileDown ?? this.model.ageWhileDown;
        parts.push(
          this.units.push({
            key: item.id + number,
            item,
            lives,
            shock: undefined,
            start: undefined,
            service,
            agesWhileDown,
          }) - 1,
        );
      }
      for (const part of inner)
        for (const node of this.instantiate(part.template, part.copies, number)) parts.push(node);
      const node = inner.length === 0 ? parts[0] : seriesOf(parts, item.capacity);
      this.copiesOf.get(item.id)?.push(node);
      return node;
    });
  }
}
