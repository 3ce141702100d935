import { type Stepper, startTransient, stepperFor } from "../../math/markov";
import { fastestExit } from "../../math/markov/chain";
import { sum } from "../../math/sorted";
import type { ModuleSolution, Patterns } from "./solution";
import type { StateSpace } from "./state-space";

const BUDGET = 6e9;
/** The terms of a short step's series. */
const TERMS = 15;

/** The expected time in each state that is left, and the probability of ending in each that is not. One pass will do. */
function longRun({ chain, initial }: StateSpace): { hours: Float64Array; ends: Float64Array } {
  const { size, start, target, rate, exit } = chain;
  const ends = initial.slice();
  const hours = new Float64Array(size);
  for (let state = size - 1; state >= 0; state--) {
    if (exit[state] === 0) continue;
    hours[state] = ends[state] / exit[state];
    ends[state] = 0;
    for (let slot = start[state]; slot < start[state + 1]; slot++) ends[target[slot]] += hours[state] * rate[slot];
  }
  return { hours, ends };
}

/** Throws `ChainTooHard` if the chain cannot be followed to the horizon in about `steps` steps. */
export function markovSolution(space: StateSpace, outputs: number, horizon: number, steps: number): ModuleSolution {
  const { chain, initial, patterns, simultaneous } = space;
  const { size, start, target, rate, exit } = chain;

  function observe(states: Float64Array): Patterns {
    const probabilities = new Float64Array(1 << outputs);
    const slopes = new Float64Array(1 << outputs);
    for (let state = 0; state < size; state++) {
      probabilities[patterns[state]] += states[state];
      for (let slot = start[state]; slot < start[state + 1]; slot++) {
        if (patterns[target[slot]] === patterns[state]) continue;
        slopes[patterns[state]] -= states[state] * rate[slot];
        slopes[patterns[target[slot]]] += states[state] * rate[slot];
      }
    }
    return { probabilities, slopes };
  }

  function follow(stepper: Stepper): (time: number) => Patterns {
    let now = startTransient(initial);
    let seen = observe(initial);
    return (time) => {
      if (time === now.time) return seen;
      if (time < now.time) now = startTransient(initial);
      if (time > now.time) stepper.advance(now, time - now.time);
      now.time = time;
      seen = observe(now.probabilities);
      return seen;
    };
  }

  // Each step is a failure, so after this time not even the longest path at the slowest rate is still under way.
  const slowest = exit.reduce((least, leaving) => (leaving > 0 ? Math.min(least, leaving) : least), Infinity);
  const depths = new Int32Array(size);
  for (let state = 0; state < size; state++)
    for (let slot = start[state]; slot < start[state + 1]; slot++)
      depths[state] = Math.max(depths[state], depths[target[slot]] + 1);
  const atRestBy = (50 + 3 * depths.reduce((most, depth) => Math.max(most, depth), 0)) / slowest;

  let toRest: ((time: number) => Patterns) | undefined;
  let atRest: Patterns | undefined;
  return {
    method: "markov",
    size,
    cost: TERMS * (target.length + 4 * size),
    simultaneous,
    shape: { jumps: [], bends: [], pace: fastestExit(chain) },
    at: follow(stepperFor(chain, horizon, steps, { budget: BUDGET })),
    lifetime(time) {
      if (time >= atRestBy) {
        atRest ??= observe(longRun(space).ends);
        return atRest;
      }
      toRest ??= follow(stepperFor(chain, atRestBy, 600, { budget: BUDGET, tolerance: 1e-16 }));
      return toRest(time);
    },
    meanTime() {
      const { hours, ends } = longRun(space);
      const mayLast = ends.some((chance, state) => chance > 0 && patterns[state] < (1 << outputs) - 1);
      return mayLast ? Infinity : sum(hours);
    },
  };
}
