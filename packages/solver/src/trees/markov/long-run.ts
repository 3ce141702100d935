import { type Chain, ChainTooHard, chainOf, hoursBefore, longRun } from "../../math/markov";
import { addScaled } from "../../math/markov/chain";
import { sum } from "../../math/sorted";
import { Journey, type Layout } from "./journey";

/** A cycle is followed once from each state. */
const MOST_PHASED_STATES = 300;

/** One cycle as a chain of its own, in which a rate is the probability of getting from one state to another. */
function cycleOf(layout: Layout, holds?: (state: number) => boolean): { chain: Chain; hours: Float64Array[] } {
  const { length } = layout.states;
  if (length > MOST_PHASED_STATES) throw new ChainTooHard(`With phases, the limit is ${MOST_PHASED_STATES} states.`);
  const journey = new Journey(layout, layout.cycle, length, holds);
  const [from, to, rates]: number[][] = [[], [], []];
  const hours = layout.states.map((_, state) => {
    journey.restart(layout.states.map((_, other) => Number(other === state)));
    journey.advanceTo(layout.cycle).endPhase();
    journey.course.probabilities.forEach((probability, other) => {
      from.push(state);
      to.push(other);
      rates.push(probability);
    });
    return journey.course.hours;
  });
  return { chain: chainOf(length, from, to, rates), hours };
}

export function steadyState(layout: Layout): Float64Array {
  if (layout.cycle === Infinity) return longRun(layout.phases[0].chain, layout.initial);
  const { chain, hours } = cycleOf(layout);
  const shares = new Float64Array(chain.size);
  for (const [state, start] of longRun(chain, layout.initial).entries())
    addScaled(shares, start / layout.cycle, hours[state]);
  return shares;
}

export function meanTimeTo(layout: Layout, ends: (state: number) => boolean): number {
  if (!layout.states.some((_, state) => ends(state))) return Infinity;
  if (layout.cycle === Infinity) return sum(hoursBefore(layout.phases[0].chain, layout.initial, ends));
  const { chain, hours } = cycleOf(layout, ends);
  const cycles = hoursBefore(chain, layout.initial, ends);
  return sum(cycles.map((count, state) => count * sum(hours[state].filter((_, other) => !ends(other)))));
}
