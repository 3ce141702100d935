import {
  type BasicEvent,
  type CommonCauseGroup,
  compareText,
  dependsOnTime,
  type Expression,
  expressionValue,
  type FaultTree,
  type Item,
  type Model,
} from "@meantime/model";
import { constantRate, lawOf } from "../../laws";
import { dot } from "../../math/markov";
import { fastestExit } from "../../math/markov/chain";
import { sum } from "../../math/sorted";
import { Journey, Layout, withinBudget } from "../markov/journey";
import { refuse } from "../refuse";
import type { Shape } from "../times";
import { childrenByParent, type ItemRisk, itemRisks } from "./item-risks";
import { ageingLaw, constantLaw, type EventLaw, GRADED, rateLaw } from "./law";

/** The instants of the periodic tests in a formula. */
function testsIn(formula: Expression, horizon: number): number[] {
  if (typeof formula === "number") return [];
  if (formula.op !== "periodic-test") return formula.of.flatMap((argument) => testsIn(argument, horizon));
  const [testInterval, firstTest] = formula.of.slice(-3).map((argument) => expressionValue(argument, horizon));
  return rateLaw(0, { testInterval, firstTest }).shape?.(horizon).jumps ?? [];
}

export function formulaValue(formula: Expression, time: number, at: string[]): number {
  const value = expressionValue(formula, time);
  if (value >= 0 && value <= 1) return value;
  return refuse(
    at,
    `The formula gives ${value}${dependsOnTime(formula) ? ` at ${time} h` : ""}, which is not a probability.`,
  );
}

function formulaLaw(formula: Expression, at: string[]): EventLaw {
  if (!dependsOnTime(formula)) return constantLaw(formulaValue(formula, 0, at));
  return {
    at(time) {
      const probability = formulaValue(formula, time, at);
      return { probability, complement: 1 - probability, frequency: Number.NaN };
    },
    shape(horizon): Shape {
      const even = Array.from({ length: 32 }, (_, step) => step / 32);
      return { jumps: testsIn(formula, horizon), bends: [...GRADED, ...even].map((share) => share * horizon), pace: 1 };
    },
    cost: 200,
  };
}

function chainLaw(layout: Layout, horizon: number): EventLaw {
  const { down, phases, source } = layout;
  const failsAtOnce = phases.some(({ moves }) => moves.some(({ from, to }) => down[to] > down[from]));
  const up = down.map((flag) => 1 - flag);
  const journey = withinBudget(source.id, () => new Journey(layout, horizon, 300));
  const pace = Math.max(...phases.map(({ chain }) => fastestExit(chain)));
  return {
    at(time) {
      if (time < journey.course.time) journey.restart();
      const { course, frequency } = withinBudget(source.id, () => journey.advanceTo(time));
      const [probability, complement] = [down, up].map((weights) => Math.min(1, dot(course.probabilities, weights)));
      return { probability, complement, frequency: failsAtOnce ? Number.NaN : frequency };
    },
    shape: () => ({ jumps: layout.phaseEnds(horizon), bends: [], pace }),
    cost: 40 * (source.transitions.length + 4 * down.length) + 3000,
  };
}

/** The basic events of all of a model's trees, by id. */
export class Catalogue {
  private readonly events = new Map<string, { event: BasicEvent; tree: string }>();
  private readonly laws = new Map<string, EventLaw>();
  private readonly groups: Map<string, CommonCauseGroup>;
  private hierarchy?: { items: Map<string, Item>; children: Map<string | undefined, Item[]> };

  constructor(
    readonly model: Model,
    trees: FaultTree[],
  ) {
    for (const { id, events } of trees) for (const event of events) this.events.set(event.id, { event, tree: id });
    this.groups = new Map(model.commonCauseGroups.flatMap((group) => group.members.map((member) => [member, group])));
  }

  get horizon(): number {
    return this.model.horizon ?? 0;
  }

  event(id: string): BasicEvent | undefined {
    return this.events.get(id)?.event;
  }

  groupOf(id: string): CommonCauseGroup | undefined {
    return this.groups.get(id);
  }

  law(id: string): EventLaw {
    const found = this.events.get(id);
    const law =
      this.laws.get(id) ?? (found ? this.lawOf(found.event, ["faultTrees", found.tree, "events", id]) : constantLaw(0));
    this.laws.set(id, law);
    return law;
  }

  /** The law that all of a group's members share. */
  groupLaw({ id, members }: CommonCauseGroup): EventLaw {
    const [first, ...others] = members.toSorted(compareText);
    const chance = (member: string): number => this.law(member).at(this.horizon).probability;
    const unlike = others.find((member) => Math.abs(chance(member) - chance(first)) > 1e-9 * chance(first));
    if (unlike === undefined) return this.law(first);
    const message = `"${first}" and "${unlike}" differ in probability, but the members of a group must be alike.`;
    return refuse(
      ["commonCauseGroups", id, "members"],
      message,
      "Give them one parameter, or model their common cause as an event of its own.",
    );
  }

  risksOf(event: BasicEvent, at: string[]): ItemRisk[] {
    if (event.life) return [{ life: event.life, weight: 1, age: 0 }];
    const { model } = this;
    this.hierarchy ??= {
      items: new Map(model.items.map((item) => [item.id, item])),
      children: childrenByParent(model),
    };
    const item = this.hierarchy.items.get(event.item ?? "");
    const risks = item ? itemRisks(item, event, model, this.hierarchy.children) : [];
    if (risks.length > 0) return risks.filter(({ weight }) => weight > 0);
    const what = event.mode === undefined ? `"${event.item}"` : `The mode "${event.mode}" of "${event.item}"`;
    return refuse([...at, "item"], `${what} has no failure rate or life.`, "Give it one.");
  }

  private lawOf(event: BasicEvent, at: string[]): EventLaw {
    const { probability, house, rate, formula, markovChain } = event;
    if (probability !== undefined || house !== undefined) return constantLaw(probability ?? Number(house));
    if (rate !== undefined) return rateLaw(rate, event);
    if (formula !== undefined) return formulaLaw(formula, [...at, "formula"]);
    const chain = this.model.markovChains.find(({ id }) => id === markovChain);
    if (chain) return chainLaw(new Layout(chain), this.horizon);
    const risks = this.risksOf(event, at);
    const total = sum(risks.map(({ life, weight }) => weight * (constantRate(life) ?? Number.NaN)));
    if (!Number.isNaN(total)) return rateLaw(total, event);
    const renewal = (["repairTime", "testInterval"] as const).find((key) => key in event);
    if (renewal)
      refuse(
        [...at, renewal],
        `"${event.item}" ages, and "${renewal}" needs a constant rate.`,
        "Remove it, or give the event a rate.",
      );
    const laws = risks.map(({ life, weight, age }) => ({ law: lawOf(life), weight, age }));
    if (laws.some(({ law, age }) => age > 0 && law.cumulativeHazard(age) === Infinity))
      refuse(
        [...at, "item"],
        `"${event.item}" cannot have survived to its age.`,
        "Lower the age or lengthen the life.",
      );
    return ageingLaw(laws, this.horizon);
  }
}
