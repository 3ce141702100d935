import { type Chain, ChainTooHard, chainOf, hoursBefore, longRun } from "../../math/markov";
import { addScaled } from "../../math/markov/chain";
import { sum } from "../../math/sorted";
import { type NumberedChain, Transient } from "./transient";

/** A cycle is followed once from each state. */
const MOST_PHASED_STATES = 300;

/**
 * The chain embedded at the ends of cycles, as in any Markov regenerative process. A rate here is the probability of
 * getting from one state to another in a cycle, which leaves the long run and the expected visits as they are.
 */
function cycleOf(numbered: NumberedChain, holds?: (state: number) => boolean): { chain: Chain; hours: Float64Array[] } {
  const { length } = numbered.states;
  if (length > MOST_PHASED_STATES) throw new ChainTooHard(`With phases, the limit is ${MOST_PHASED_STATES} states.`);
  const transient = new Transient(numbered, numbered.cycle, length, holds);
  const from: number[] = [];
  const to: number[] = [];
  const rates: number[] = [];
  const hours = numbered.states.map((_, state) => {
    transient.restart(numbered.states.map((_, other) => Number(other === state)));
    transient.advanceTo(numbered.cycle).endPhase();
    transient.solution.probabilities.forEach((probability, other) => {
      from.push(state);
      to.push(other);
      rates.push(probability);
    });
    return transient.solution.hours;
  });
  return { chain: chainOf(length, from, to, rates), hours };
}

export function steadyState(numbered: NumberedChain): Float64Array {
  if (numbered.cycle === Infinity) return longRun(numbered.phases[0].chain, numbered.initial);
  const { chain, hours } = cycleOf(numbered);
  const shares = new Float64Array(chain.size);
  for (const [state, start] of longRun(chain, numbered.initial).entries())
    addScaled(shares, start / numbered.cycle, hours[state]);
  return shares;
}

export function meanTimeTo(numbered: NumberedChain, ends: (state: number) => boolean): number {
  if (!numbered.states.some((_, state) => ends(state))) return Infinity;
  if (numbered.cycle === Infinity) return sum(hoursBefore(numbered.phases[0].chain, numbered.initial, ends));
  const { chain, hours } = cycleOf(numbered, ends);
  const cycles = hoursBefore(chain, numbered.initial, ends);
  return sum(cycles.map((count, state) => count * sum(hours[state].filter((_, other) => !ends(other)))));
}
