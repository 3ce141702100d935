import { justBefore } from "../../distributions/combined";
import { exp, pow } from "../../math/elementary";
import { COINCIDENCE, presentHours } from "../system/system";
import type { Independent } from "./components";
import { FirstFailure, meshOver } from "./first-failure";
import { Tally } from "./tally";

export function unrepairedMesh({ components, system }: Independent, level: number): number[] {
  const knots = [...new Set(components.map(({ cycle }) => cycle))].flatMap(({ life }) => life.knots);
  return meshOver(knots, system.horizon, pow(2, level + 1));
}

/** Where nothing is restored, the renewal equations stop at their first term: y(t) is the structure's reliability. */
export function unrepaired(independent: Independent, level: number): Float64Array {
  const { components, system } = independent;
  const tally = new Tally(independent);
  const lives = components.map(({ cycle }) => new FirstFailure(cycle));
  const setState = (time: number): void => {
    components.forEach(({ cycle }, index) => {
      tally.up[index] = cycle.life.survival(time);
      tally.down[index] = cycle.life.cdf(time);
    });
  };
  const countFailures = (time: number, step: (life: FirstFailure) => void): void => {
    const present = exp(-system.discount * time);
    tally.ageing().forEach((ageing, index) => {
      step(lives[index]);
      for (const [cause, mass] of lives[index].masses.entries())
        tally.addFailures(index, cause, mass * ageing, mass * ageing * present);
    });
  };
  const mesh = unrepairedMesh(independent, level);
  const end = system.horizon * (1 - COINCIDENCE);
  for (let piece = 1; piece < mesh.length; piece++) {
    const from = mesh[piece - 1];
    const to = mesh[piece];
    if (from < end && lives.some((life) => life.jumpsAt(from))) {
      setState(justBefore(from));
      countFailures(from, (life) => life.jump(from));
    }
    setState((from + to) / 2);
    tally.addTime(to - from, presentHours(system.discount, from, to));
    countFailures((from + to) / 2, (life) => life.approach(to));
  }
  return tally.finish((time) => setState(Math.min(time, end)));
}
