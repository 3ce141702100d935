import { repairedUnavailability, testedUnavailability } from "@meantime/model";
import type { TimeDistribution } from "../../distributions";
import { exp, expm1, pow } from "../../math/elementary";
import type { Shape } from "../shared/times";

export interface EventState {
  probability: number;
  /** 1 − `probability`, with its own digits. */
  complement: number;
  /** Occurrences per hour, not conditional on anything. NaN where there is no such rate. */
  frequency: number;
}

/** How likely a basic event is over time. */
export interface EventModel {
  /** Cheapest when times come in ascending order. */
  at(time: number): EventState;
  /** Absent if it is constant. */
  shape?: (horizon: number) => Shape;
  /** Operations for one time, if many. */
  cost?: number;
}

export function fixedProbability(probability: number): EventModel {
  const state = { probability, complement: 1 - probability, frequency: 0 };
  return { at: () => state };
}

/** Beyond this a mean is out of reach anyway, and the list need not be whole. */
const MOST_TESTS = 200_000;

export function constantRateModel(
  rate: number,
  { repairTime, testInterval, firstTest }: { repairTime?: number; testInterval?: number; firstTest?: number },
): EventModel {
  const repairRate = repairTime === undefined ? 0 : 1 / repairTime;
  const pace = rate + repairRate;
  if (testInterval === undefined) {
    return {
      at(time) {
        const complement = repairedUnavailability(1, repairRate, rate, time);
        return {
          probability: repairedUnavailability(0, rate, repairRate, time),
          complement,
          frequency: rate * complement,
        };
      },
      shape: () => ({ jumps: [], bends: [], pace }),
    };
  }
  const first = firstTest ?? testInterval;
  const testing = { rate, repairRate: repairRate || Infinity, interval: testInterval, first };
  return {
    at(time) {
      const probability = testedUnavailability(testing, time);
      return { probability, complement: 1 - probability, frequency: rate * (1 - probability) };
    },
    shape(horizon) {
      const length = Math.min(MOST_TESTS, Math.max(0, Math.ceil((horizon - first) / testInterval)));
      return { jumps: Array.from({ length }, (_, test) => first + test * testInterval), bends: [], pace };
    },
  };
}

/** One way to fail, whose hazard counts `weight` times: for several copies, or a share of the failures. */
export interface Risk {
  law: TimeDistribution;
  weight: number;
  /** The age at time 0. */
  age: number;
}

/** Panels shrink toward time 0, where a density may be infinite. */
export const GRADED = Array.from({ length: 24 }, (_, level) => pow(4, -(level + 1)));

/** The first of several risks to strike, with no repair. */
export function ageingModel(risks: Risk[], horizon: number): EventModel {
  const hazard = (time: number): number =>
    risks.reduce(
      (total, { law, weight, age }) =>
        total + weight * (law.cumulativeHazard(age + time) - (age > 0 ? law.cumulativeHazard(age) : 0)),
      0,
    );
  const times = (of: (law: TimeDistribution) => readonly number[]): number[] =>
    risks.flatMap(({ law, age }) => of(law).map((time) => time - age)).filter((time) => time > 0 && time <= horizon);
  const jumps = times(({ atoms }) => atoms.map(({ time }) => time));
  return {
    at(time) {
      const reached = hazard(time);
      const step = 1e-5 * time;
      const density =
        reached < 1
          ? expm1(-hazard(time - step)) - expm1(-hazard(time + step))
          : exp(-hazard(time - step)) - exp(-hazard(time + step));
      const frequency = jumps.length > 0 ? Number.NaN : density / (2 * step);
      return { probability: -expm1(-reached), complement: exp(-reached), frequency };
    },

    shape: () => ({
      jumps,
      bends: [...times(({ knots }) => knots), ...GRADED.map((share) => share * horizon)],
      pace: 0,
    }),
    cost: 200 * risks.length,
  };
}
