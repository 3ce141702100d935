import { ChainTooHard, dot } from "../../math/markov";
import { fastestExit } from "../../math/markov/chain";
import { sum } from "../../math/sorted";
import { type NumberedChain, Transient, withinBudget } from "../markov/transient";
import type { EventModel, EventState } from "./event-model";

const MOST_STATES_FOR_EVER = 40;
const MOST_PHASES_FOR_EVER = 1000;
/** Hours after which a chain without phases is taken to have settled. */
const SETTLED = 1e15;
const CYCLES = 8;
const TIMES_PER_CYCLE = 256;

function follower(numbered: NumberedChain, until: number, stops: number): (time: number) => EventState {
  const { down, phases } = numbered;
  const failsAtOnce = phases.some(({ moves }) => moves.some(({ from, to }) => down[to] > down[from]));
  const up = down.map((flag) => 1 - flag);
  const transient = new Transient(numbered, until, stops);
  return (time) => {
    if (time < transient.solution.time) transient.restart();
    const { solution, frequency } = transient.advanceTo(time);
    const within = (weights: Float64Array): number => Math.min(1, dot(solution.probabilities, weights));
    return { probability: within(down), complement: within(up), frequency: failsAtOnce ? Number.NaN : frequency };
  };
}

/** A small chain at any time. One with phases is tabulated over a few cycles, of which the last must repeat. */
function forEver(numbered: NumberedChain): (time: number) => EventState {
  const { cycle, down, phases } = numbered;
  if (down.length > MOST_STATES_FOR_EVER || sum(phases.map(({ repeat }) => repeat)) > MOST_PHASES_FOR_EVER)
    throw new ChainTooHard("A large chain is followed only to the horizon.");
  if (cycle === Infinity) {
    const at = follower(numbered, SETTLED, 5000);
    return (time) => at(Math.min(time, SETTLED));
  }
  const length = CYCLES * TIMES_PER_CYCLE;
  const at = follower(numbered, CYCLES * cycle, length);
  const table = Array.from({ length }, (_, index) => at(((index + 0.5) * cycle) / TIMES_PER_CYCLE));
  const downIn = (which: number): number =>
    sum(table.slice((which - 1) * TIMES_PER_CYCLE, which * TIMES_PER_CYCLE).map(({ probability }) => probability));
  if (Math.abs(downIn(CYCLES) - downIn(CYCLES - 1)) > 1e-4 * downIn(CYCLES))
    throw new ChainTooHard("The chain's cycles do not settle.");
  return (time) => {
    const cycles = Math.min(Math.floor(time / cycle), CYCLES - 1) + ((time / cycle) % 1);
    return table[Math.min(length - 1, Math.floor(cycles * TIMES_PER_CYCLE))];
  };
}

/** An event that holds while a chain is in a down state. */
export function chainModel(numbered: NumberedChain, horizon: number): EventModel {
  const { down, phases, source, cycle } = numbered;
  const pace = Math.max(...phases.map(({ chain }) => fastestExit(chain)));
  const toHorizon = withinBudget(source.id, () => follower(numbered, horizon, 300));
  let beyond: ((time: number) => EventState) | undefined;
  return {
    at: (time) => withinBudget(source.id, () => toHorizon(time)),
    lifetime(time) {
      beyond ??= forEver(numbered);
      return beyond(time);
    },
    shape: () => ({ jumps: numbered.phaseEnds(horizon), bends: [], pace }),
    ...(cycle < Infinity && { period: cycle }),
    cost: 40 * (source.transitions.length + 4 * down.length) + 3000,
  };
}
