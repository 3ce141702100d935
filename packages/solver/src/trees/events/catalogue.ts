import {
  type BasicEvent,
  type CommonCauseGroup,
  canonicalJson,
  compareText,
  dependsOnTime,
  type Expression,
  expressionValue,
  type FaultTree,
  type Item,
  type Model,
} from "@meantime/model";
import { constantRate, timeDistribution } from "../../distributions";
import { formatDuration } from "../../format";
import { sum } from "../../math/sorted";
import { integrals } from "../common/integral";
import { refuse } from "../common/refuse";
import { panelsOf, type Shape } from "../common/times";
import { NumberedChain } from "../markov/transient";
import { chainModel } from "./chain-model";
import { firstDifference } from "./common-cause";
import { ageingModel, constantRateModel, type EventModel, fixedProbability, GRADED } from "./event-model";
import { childrenByParent, type ItemRisk, itemRisks } from "./item-risks";

/** The instants of the periodic tests in a formula. */
function testsIn(formula: Expression, horizon: number): number[] {
  if (typeof formula === "number") return [];
  if (formula.op !== "periodic-test") return formula.of.flatMap((argument) => testsIn(argument, horizon));
  const [testInterval, firstTest] = formula.of.slice(-3).map((argument) => expressionValue(argument, horizon));
  return constantRateModel(0, { testInterval, firstTest }).shape?.(horizon).jumps ?? [];
}

export function formulaValue(formula: Expression, time: number, at: string[]): number {
  const value = expressionValue(formula, time);
  if (value >= 0 && value <= 1) return value;
  return refuse(
    at,
    `The formula gives ${value}${dependsOnTime(formula) ? ` at ${time} h` : ""}, which is not a probability.`,
  );
}

const STEPPING = ["ite", "lt", "gt", "leq", "geq", "floor", "ceil", "mod", "min", "max", "abs"];

function canStep(formula: Expression): boolean {
  if (typeof formula === "number" || !dependsOnTime(formula)) return false;
  return STEPPING.includes(formula.op) || formula.of.some(canStep);
}

function formulaModel(formula: Expression, at: string[]): EventModel {
  if (!dependsOnTime(formula)) return fixedProbability(formulaValue(formula, 0, at));
  return {
    at(time) {
      const probability = formulaValue(formula, time, at);
      return { probability, complement: 1 - probability, frequency: Number.NaN };
    },
    shape(horizon): Shape {
      const even = Array.from({ length: 32 }, (_, step) => step / 32);
      const bends = [...GRADED, ...even].map((share) => share * horizon);
      const shape = { jumps: testsIn(formula, horizon), bends, pace: 1 };
      if (!canStep(formula)) return shape;
      // Where it steps shows only in its values: halving closes in on each place.
      const panels = panelsOf(horizon, shape);
      const { starts } = integrals(panels, panels.length + 1000, (time) => [expressionValue(formula, time)]);
      return { ...shape, bends: starts };
    },
    cost: 200,
  };
}

/** The basic events of all of a model's trees, by id. */
export class Catalogue {
  private readonly events = new Map<string, { event: BasicEvent; tree: string }>();
  private readonly models = new Map<string, EventModel>();
  private readonly groups: Map<string, CommonCauseGroup>;
  private readonly checkedGroups = new Set<string>();
  private hierarchy?: { items: Map<string, Item>; children: Map<string | undefined, Item[]> };

  constructor(
    readonly model: Model,
    readonly trees: FaultTree[],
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

  /** Where an event is defined, as steps below /model. */
  placeOf(id: string): string[] {
    return ["faultTrees", this.events.get(id)?.tree ?? "", "events", id];
  }

  groupOf(id: string): CommonCauseGroup | undefined {
    return this.groups.get(id);
  }

  eventModel(id: string): EventModel {
    const found = this.events.get(id);
    const made =
      this.models.get(id) ??
      (found ? this.modelOf(found.event, ["faultTrees", found.tree, "events", id]) : fixedProbability(0));
    this.models.set(id, made);
    return made;
  }

  /** The model that all of a group's members share. */
  groupModel({ id, members }: CommonCauseGroup): EventModel {
    const [first, ...others] = members.toSorted(compareText);
    if (this.checkedGroups.has(id)) return this.eventModel(first);
    const behaviour = (member: string): string =>
      canonicalJson({ ...this.event(member), id: undefined, name: undefined, notes: undefined });
    for (const other of others.filter((member) => behaviour(member) !== behaviour(first))) {
      const time = firstDifference(this.eventModel(first), this.eventModel(other), this.horizon);
      if (time === undefined) continue;
      const when = time === this.horizon ? "" : ` at ${formatDuration(time)}`;
      refuse(
        ["commonCauseGroups", id, "members"],
        `"${first}" and "${other}" differ in probability${when}, but the members of a group must be alike at all times.`,
        "Give them the same rate, tests and repair, or model their common cause as an event of its own.",
      );
    }
    this.checkedGroups.add(id);
    return this.eventModel(first);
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

  private modelOf(event: BasicEvent, at: string[]): EventModel {
    const { probability, house, rate, formula, markovChain } = event;
    if (event.unquantified) return fixedProbability(Number.NaN);
    if (probability !== undefined || house !== undefined) return fixedProbability(probability ?? Number(house));
    if (rate !== undefined) return constantRateModel(rate, event);
    if (formula !== undefined) return formulaModel(formula, [...at, "formula"]);
    const chain = this.model.markovChains.find(({ id }) => id === markovChain);
    if (chain) return chainModel(new NumberedChain(chain), this.horizon);
    const risks = this.risksOf(event, at);
    const total = sum(risks.map(({ life, weight }) => weight * (constantRate(life) ?? Number.NaN)));
    if (!Number.isNaN(total)) return constantRateModel(total, event);
    const renewal = (["repairTime", "testInterval"] as const).find((key) => key in event);
    if (renewal)
      refuse(
        [...at, renewal],
        `"${event.item}" ages, and "${renewal}" needs a constant rate.`,
        "Remove it, or give the event a rate.",
      );
    const distributions = risks.map(({ life, weight, age }) => ({ distribution: timeDistribution(life), weight, age }));
    if (distributions.some(({ distribution, age }) => age > 0 && distribution.cumulativeHazard(age) === Infinity))
      refuse(
        [...at, "item"],
        `"${event.item}" cannot have survived to its age.`,
        "Lower the age or lengthen the life.",
      );
    return ageingModel(distributions, this.horizon);
  }
}
