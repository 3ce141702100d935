import { repairedUnavailability, testedUnavailability } from "@meantime/model";
import { exp, expm1, pow } from "../../math/elementary";
import { sortedSet } from "../../math/sorted";
import { onSharedGrid, type Shape } from "../common/times";
import { competingRisks, constantRateLife, type Life, type Risk } from "./life";

export interface EventState {
  probability: number;
  /** 1 − `probability`, with its own digits. */
  complement: number;
  /** Occurrences per hour, not conditional on anything. NaN where there is no such rate. */
  frequency: number;
  /** The standard error of `probability`, if that is simulated. */
  error?: number;
}

/** How likely a basic event is over time. */
export interface EventModel {
  /** Cheapest when times come in ascending order. */
  at(time: number): EventState;
  /** Absent if it is constant. */
  shape?: (horizon: number) => Shape;
  /** The time after which its tests repeat, if it has any. */
  period?: number;
  /** Operations for one time, if many. */
  cost?: number;
  /** If it occurs in time and is never undone. */
  life?: Life;
  /** If it fails and is repaired at constant rates, with no tests. */
  repaired?: { rate: number; repairRate: number };
  /** If `at` is meant only for times up to the horizon: its state at any time. It may throw `ChainTooHard`. */
  lifetime?: (time: number) => EventState;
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
      shape: () => ({ jumps: [], bends: [], pace, rate }),
      ...(repairRate === 0 ? { life: constantRateLife(rate) } : { repaired: { rate, repairRate } }),
    };
  }
  const first = firstTest ?? testInterval;
  const testing = { rate, repairRate: repairRate || Infinity, interval: testInterval, first };
  return {
    at(time) {
      const probability = testedUnavailability(testing, time);
      return { probability, complement: 1 - probability, frequency: rate * (1 - probability) };
    },
    period: testInterval,
    shape(horizon) {
      const length = Math.min(MOST_TESTS, Math.max(0, Math.ceil((horizon - first) / testInterval)));
      return { jumps: Array.from({ length }, (_, test) => first + test * testInterval), bends: [], pace, rate };
    },
  };
}

/** Panels shrink toward time 0, where a density may be infinite. */
export const GRADED = Array.from({ length: 24 }, (_, level) => pow(4, -(level + 1)));

/** The first of several risks to strike, with no repair. */
export function ageingModel(risks: Risk[], horizon: number): EventModel {
  const life = competingRisks(risks);
  const hazard = life.hazardAt;
  const times = (of: (risk: Risk) => readonly number[]): number[] =>
    risks.flatMap((risk) => of(risk).map((time) => time - risk.age)).filter((time) => time > 0 && time < Infinity);
  const jumps = times(({ distribution }) => distribution.atoms.map(({ time }) => time));
  const corners = times(({ distribution }) => distribution.corners);
  let knots: number[] | undefined;
  /** The step of a central difference: short beside the life's own spread, and never across a corner. */
  const stepAt = (time: number): number => {
    knots ??= sortedSet(times(({ distribution }) => distribution.knots));
    const next = knots.findIndex((knot) => knot > time);
    const spread = next > 0 ? knots[next] - knots[next - 1] : Infinity;
    const clear = corners.reduce((least, corner) => Math.min(least, Math.abs(time - corner) || least), Infinity);
    return Math.max(1e-11 * time, Math.min(1e-5 * time, 1e-3 * spread, clear));
  };
  return {
    at(time) {
      const reached = hazard(time);
      const step = stepAt(time);
      const density =
        reached < 1
          ? expm1(-hazard(time - step)) - expm1(-hazard(time + step))
          : exp(-hazard(time - step)) - exp(-hazard(time + step));
      const frequency = jumps.some((jump) => jump <= horizon) ? Number.NaN : density / (2 * step);
      return { probability: -expm1(-reached), complement: exp(-reached), frequency };
    },
    shape: (until) => ({
      jumps: jumps.filter((time) => time <= until),
      bends: [
        ...corners,
        ...risks.flatMap(({ distribution, age }) =>
          onSharedGrid(distribution.knots.map((knot) => knot - age).filter((knot) => knot > 0)),
        ),
        ...GRADED.map((share) => share * horizon),
      ].filter((time) => time <= until),
      pace: 0,
    }),
    cost: 200 * risks.length,
    life,
  };
}
