import { type CommonCauseGroup, compareText } from "@meantime/model";
import { binomial } from "../../math/binomial";
import { pow } from "../../math/elementary";
import { sortedSet, sum } from "../../math/sorted";
import { panelsOf } from "../common/times";
import type { EventModel } from "./event-model";
import { shareOfLife } from "./life";

/**
 * The share of a member's probability that falls on one particular set of `size` members, by the parametric models of
 * NUREG/CR-5485.
 */
export function shareOfSet({ model, members, beta = 0, factors = [] }: CommonCauseGroup, size: number): number {
  const sets = binomial(members.length - 1, size - 1);
  switch (model) {
    case "beta":
      return size === 1 ? 1 - beta : beta;
    case "mgl":
      return (
        (factors.slice(0, size - 1).reduce((all, factor) => all * factor, 1) * (1 - (factors[size - 1] ?? 0))) / sets
      );
    case "alpha":
      return (size * factors[size - 1]) / (sets * sum(factors.map((factor, index) => (index + 1) * factor)));
    case "phi":
      return factors[size - 1];
  }
}

/** The sets of members that one cause can strike, among those that hold `member`. */
export function setsHolding({ model, members, factors = [] }: CommonCauseGroup, member: string): string[][] {
  const sorted = members.toSorted(compareText);
  if (model === "beta") return [[member], sorted];
  const largest = factors.length + (model === "mgl" ? 1 : 0);
  return Array.from({ length: pow(2, sorted.length) }, (_, bits) =>
    sorted.filter((_, index) => (bits >> index) & 1),
  ).filter((set) => set.length <= largest && set.includes(member));
}

export function shareOf(total: EventModel, share: number): EventModel {
  return {
    ...total,
    life: total.life && shareOfLife(total.life, share),
    repaired: total.repaired && { ...total.repaired, rate: share * total.repaired.rate },
    at(time) {
      const { probability, complement, frequency } = total.at(time);
      return {
        probability: share * probability,
        complement: 1 - share + share * complement,
        frequency: share * frequency,
      };
    },
  };
}

/** A time up to the horizon at which two events differ in probability: the horizon, or one between their jumps and bends. */
export function firstDifference(one: EventModel, other: EventModel, horizon: number): number | undefined {
  const differs = (time: number): boolean => {
    const { probability } = one.at(time);
    return Math.abs(other.at(time).probability - probability) > 1e-9 * probability;
  };
  if (differs(horizon)) return horizon;
  const ends = sortedSet([one, other].flatMap(({ shape }) => (shape ? panelsOf(horizon, shape(horizon)) : [])));
  return ends
    .slice(1)
    .map((end, index) => (ends[index] + end) / 2)
    .find(differs);
}
