import seedrandom from "seedrandom";
import { exp, expm1, log1p } from "../../math/elementary";
import { chainOf, transient } from "../../math/markov";
import { sum } from "../../math/sorted";
import type { Life } from "../events/life";
import type { Machine } from "./machine";
import { initialState, speedOf } from "./rules";
import { replay } from "./sequences";

const SAMPLES = 4000;

/** While the sequence waits for its i-th event, its j-th ages at `speeds[i][j]`. */
interface Stages {
  lives: Life[];
  speeds: number[][];
}

/** A chain with a state for each stage, then one for the whole sequence and one for any other order. */
function byChain({ lives, speeds }: Stages, horizon: number): number {
  const { length } = lives;
  const links = speeds.flatMap((row, stage) =>
    row.map((speed, event) => ({
      from: stage,
      to: event === stage ? stage + 1 : length + 1,
      rate: speed * (lives[event].rate ?? 0),
    })),
  );
  const chain = chainOf(
    length + 2,
    links.map(({ from }) => from),
    links.map(({ to }) => to),
    links.map(({ rate }) => rate),
  );
  const start = Array.from({ length: length + 2 }, (_, state) => Number(state === 0));
  return transient(chain, start, [horizon], { tolerance: 1e-100 }).probabilities[length];
}

/** Forced transitions (Lewis and Böhm, 1984): each event is made to come in its turn, and weighted by how likely that is. */
function bySampling({ lives, speeds }: Stages, horizon: number): number {
  const random = seedrandom.alea("sequence");
  const weights = Array.from({ length: SAMPLES }, (_, sample) => {
    const ages = lives.map(() => 0);
    let weight = 1;
    for (let stage = 0, time = 0; stage < lives.length && weight > 0; stage++) {
      const life = lives[stage];
      const speed = speeds[stage][stage];
      const survived = ages[stage] > 0 ? life.hazardAt(ages[stage]) : 0;
      const inTime = -expm1(survived - life.hazardAt(ages[stage] + speed * (horizon - time)));
      if (!(inTime > 0)) return 0;
      const share = stage === 0 ? (sample + 0.5) / SAMPLES : random();
      const wait = Math.max(0, life.ageAt(survived - log1p(-share * inTime)) - ages[stage]) / speed;
      weight *= inTime;
      for (let later = stage + 1; later < lives.length; later++) {
        const before = ages[later] > 0 ? lives[later].hazardAt(ages[later]) : 0;
        ages[later] += speeds[stage][later] * wait;
        if (ages[later] > 0) weight *= exp(before - lives[later].hazardAt(ages[later]));
      }
      time += wait;
    }
    return weight;
  });
  return sum(weights) / SAMPLES;
}

/** The probability that these steps occur in this order within the horizon, as if no other event could. */
export function sequenceProbability(machine: Machine, steps: number[], target: number, horizon: number): number {
  const { elements } = machine;
  const events = steps.filter((step) => elements[step].life);
  const stages: Stages = { lives: events.flatMap((event) => elements[event].life ?? []), speeds: [] };
  replay(machine, initialState(machine), steps, target, (state) => {
    stages.speeds.push(events.map((event) => speedOf(machine, state, event)));
  });
  const tosses = steps.reduce((all, step) => all * (elements[step].life ? 1 : elements[step].probability), 1);
  return tosses * (stages.lives.every(({ rate }) => rate !== undefined) ? byChain : bySampling)(stages, horizon);
}
