import seedrandom from "seedrandom";
import { log2 } from "../../math/elementary";
import { Histories } from "./history";
import type { Machine } from "./machine";
import { Sampler } from "./sampling";
import { ownChances, type Sequence } from "./sequences";
import { type ModuleSolution, stateOf } from "./solution";
import { Tally } from "./tally";

const FIRST_HISTORIES = 10_000;
const WANTED_ERROR = 0.003;
/** Elements handled, for the probability and for the time to failure. */
const MOST_WORK = 3e8;
const LIFETIME_WORK = 4e7;
const MOST_LIFETIMES = 40_000;
const OCTAVES = 14;

interface SimulationPlan {
  horizon: number;
  seed: string;
  /** Default: until the error is 0.3% or the budget is spent. */
  histories?: number;
  /** They guide the sampling. */
  sequences: Sequence[];
  /** Those by which events are drawn. With another machine's, the two see the same luck. */
  chances?: number[];
  onRound?: (histories: number) => void;
}

/** Natural histories, each to its end. */
function lifetimes(machine: Machine, seed: string): Tally {
  const random = seedrandom.alea(`${seed}\nlifetime`);
  const histories = new Histories(machine, random);
  const ranks = new Float64Array(machine.elements.length);
  const played: { times: number[]; patterns: number[] }[] = [];
  let first = Infinity;
  let last = 0;
  while (played.length < MOST_LIFETIMES && histories.work < LIFETIME_WORK) {
    const armed: number[] = [];
    machine.elements.forEach(({ life, probability }, index) => {
      ranks[index] = random();
      if (life || ranks[index] < probability) armed.push(index);
    });
    histories.play(armed, ranks, Infinity);
    played.push({ times: [...histories.times], patterns: [...histories.patterns] });
    for (const time of histories.times) {
      if (time > 0) first = Math.min(first, time);
      last = Math.max(last, time);
    }
  }
  const tally = new Tally(1 << machine.outputs.length, last || 1, last > 0 ? Math.min(60, log2(last / first) + 1) : 1);
  for (const { times, patterns } of played) tally.add(times, patterns, 1);
  return tally;
}

/** Monte Carlo simulation of a module, with importance sampling up to the horizon. */
export function simulatedSolution(machine: Machine, plan: SimulationPlan): ModuleSolution {
  const { horizon, seed, sequences, chances = ownChances(machine, horizon) } = plan;
  const { elements, outputs } = machine;
  const sampler = new Sampler(chances, sequences, seedrandom.alea(seed));
  const histories = new Histories(machine, seedrandom.alea(`${seed}\norder`));
  const tally = new Tally(1 << outputs.length, horizon || 1, OCTAVES);
  const certain = elements.flatMap(({ probability }, index) => (probability === 1 ? index : []));
  const isPossible = (index: number): boolean => elements[index].life !== undefined || elements[index].probability > 0;
  const isTight = (): boolean =>
    outputs.every((_, bit) => {
      const { probability, error = 0 } = stateOf(tally.at(horizon), bit, 0, 0);
      return probability > 0 && error <= WANTED_ERROR * probability;
    });
  for (let wanted = plan.histories ?? FIRST_HISTORIES; ; wanted = Math.ceil(1.3 * wanted)) {
    while (tally.histories < wanted && (plan.histories || histories.work < MOST_WORK)) {
      const weight = sampler.draw();
      histories.work += 2 * elements.length;
      histories.play(sampler.armed.filter(isPossible).concat(certain), sampler.ranks, horizon);
      tally.add(histories.times, histories.patterns, weight);
    }
    if (plan.histories || histories.work >= MOST_WORK || tally.histories > 1e6 || isTight()) break;
    plan.onRound?.(tally.histories);
  }
  let whole: Tally | undefined;
  return {
    method: "simulation",
    size: tally.histories,
    cost: 300,
    simultaneous: [...histories.simultaneous],
    shape: { jumps: [], bends: tally.edges, pace: 0 },
    at: (time) => tally.at(time),
    lifetime(time) {
      whole ??= lifetimes(machine, seed);
      return whole.at(time);
    },
  };
}
