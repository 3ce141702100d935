import { justBefore } from "../../../distributions/combined";
import { exp, pow } from "../../../math/elementary";
import { COINCIDENCE } from "../../system/system";
import type { Independent } from "../components";
import { type Layout, TOTAL } from "../figures/layout";
import { Panel } from "../figures/panel";
import { Tally } from "../tally";
import { FirstFailure, meshOver } from "./first-failure";
import { Slices } from "./slices";

export function unrepairedMesh({ components, system }: Independent, layout: Layout, level: number): number[] {
  const knots = [...new Set(components.map(({ cycle }) => cycle))].flatMap(({ life }) => life.knots);
  return meshOver([...knots, ...layout.edges], system.horizon, pow(2, level));
}

/** Where nothing is restored, the renewal equations stop at their first term: y(t) is the structure's reliability. */
export function unrepaired(independent: Independent, layout: Layout, level: number): Float64Array {
  const { components, system, state } = independent;
  const tally = new Tally(independent, layout);
  const slices = new Slices(independent, tally, level);
  const { up, down } = tally.states;
  const lives = components.map(({ cycle }) => new FirstFailure(cycle));
  const setStates = (time: number): void => {
    for (const [index, { cycle }] of components.entries()) {
      up[index] = cycle.life.survival(time);
      down[index] = cycle.life.cdf(time);
    }
  };
  const countFailures = (time: number, step: (life: FirstFailure) => void): void => {
    const present = exp(-system.discount * time);
    tally.ageing().forEach((ageing, index) => {
      step(lives[index]);
      for (const [cause, mass] of lives[index].masses.entries())
        tally.addFailures(index, cause, mass * ageing, mass * ageing * present);
    });
  };
  const mesh = unrepairedMesh(independent, layout, level);
  const end = system.horizon * (1 - COINCIDENCE);
  for (let piece = 1; piece < mesh.length; piece++) {
    const from = mesh[piece - 1];
    const to = mesh[piece];
    if (from < end && lives.some((life) => life.jumpsAt(from))) {
      slices.close();
      setStates(justBefore(from));
      countFailures(from, (life) => life.jump(from));
    }
    setStates((from + to) / 2);
    tally.addPanel(new Panel(from, to, system.discount));
    slices.extendTo(to);
    countFailures((from + to) / 2, (life) => life.approach(to));
  }
  slices.close();
  setStates(end);
  tally.output.figures[TOTAL.stops] = state.mean(up, down, true);
  return tally.finish((time) => setStates(Math.min(time, end)));
}
