import type { MarkovChain } from "@meantime/model";
import { figure } from "../../estimate";
import { ChainTooHard, dot } from "../../math/markov";
import { curveTimes } from "../common/times";
import { meanTimeTo, steadyState } from "./long-run";
import type { EffectResult, MarkovChainResult } from "./result";
import { NumberedChain, Transient, withinBudget } from "./transient";

const LARGE = 2000;

function overHorizon(
  numbered: NumberedChain,
  horizon: number,
): { transient: Transient; curve: MarkovChainResult["curve"] } {
  const times =
    numbered.states.length > LARGE ? curveTimes(horizon, [], 20) : curveTimes(horizon, numbered.phaseEnds(horizon));
  const transient = new Transient(numbered, horizon, times.length);
  const curve = times.map((time) => ({
    time,
    value: Math.min(1, dot(transient.advanceTo(time).solution.probabilities, numbered.down)),
  }));
  return { transient, curve };
}

export function solveChain(source: MarkovChain, horizon: number | undefined): MarkovChainResult {
  const numbered = new NumberedChain(source);
  const { down, states } = numbered;
  const notes: string[] = [];
  const attempt = <T>(what: string, work: () => T): T | undefined => {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof ChainTooHard)) throw error;
      notes.push(`${what} could not be found. ${error.message}`);
      return undefined;
    }
  };
  const isDown = (state: number): boolean => down[state] === 1;
  const timed = horizon === undefined ? undefined : withinBudget(source.id, () => overHorizon(numbered, horizon));
  const course = timed?.transient.solution;
  const steady = attempt("The steady state", () => steadyState(numbered));
  const unrepaired =
    horizon === undefined
      ? undefined
      : attempt(
          "The reliability",
          () => new Transient(numbered, horizon, 1, isDown).advanceTo(horizon).solution.probabilities,
        );

  const within = (values: Float64Array | undefined, weights: Float64Array): number | null =>
    values ? Math.min(1, dot(values, weights)) : null;
  const means = course?.hours.map((hours) => hours / course.time);
  const together = (what: string, weights: Float64Array): EffectResult => ({
    probability: within(course?.probabilities, weights),
    meanProbability: within(means, weights),
    steadyProbability: within(steady, weights),
    meanTimeToFailure: figure(
      attempt(`The mean time to ${what}`, () => meanTimeTo(numbered, (state) => weights[state] === 1)) ?? Number.NaN,
    ),
  });
  const failed = together("failure", down);
  const effects = (["safe", "dangerous"] as const).flatMap((effect) => {
    const weights = Float64Array.from(states, (state) => Number(state.effect === effect));
    return weights.includes(1) ? [[effect, together(`a ${effect} failure`, weights)]] : [];
  });
  const methods = timed?.transient.steppers.map(({ method }) => method) ?? [];
  return {
    id: source.id,
    name: source.name ?? source.id,
    method: methods.includes("implicit") ? "implicit" : (methods[0] ?? null),
    error: course?.error ?? 0,
    states: source.states.map(({ id }) => {
      const state = numbered.numbers.get(id) ?? 0;
      const of = (values: Float64Array | undefined): number | null => (values ? Math.min(1, values[state]) : null);
      return { id, probability: of(course?.probabilities), meanProbability: of(means), steadyProbability: of(steady) };
    }),
    unavailability: failed.probability,
    meanUnavailability: failed.meanProbability,
    steadyUnavailability: failed.steadyProbability,
    meanTimeToFailure: failed.meanTimeToFailure,
    reliability: within(
      unrepaired,
      down.map((flag) => 1 - flag),
    ),
    unreliability: within(unrepaired, down),
    meanFrequency: timed ? timed.transient.failures / timed.transient.solution.time : null,
    ...Object.fromEntries(effects),
    curve: timed?.curve ?? [],
    notes,
  };
}
