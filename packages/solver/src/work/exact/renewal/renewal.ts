import { isDiscrete } from "../../../distributions/time-distribution";
import { exp, pow, square } from "../../../math/elementary";
import { sortedSet, sum } from "../../../math/sorted";
import { COINCIDENCE, CURVE_INTERVALS, presentHours } from "../../system/system";
import type { Independent } from "../components";
import type { Competing, Cycle } from "../cycle";
import { type Layout, TOTAL } from "../figures/layout";
import { Panel } from "../figures/panel";
import { FEWEST_HALVINGS } from "../refine";
import { Tally } from "../tally";
import { FirstFailure, meshOver } from "./first-failure";
import { type Jumps, jumpsOf, lattice, type RenewalSolution } from "./lattice";
import { Slices } from "./slices";

export function cellsAt(level: number): number {
  return CURVE_INTERVALS * pow(2, level - 1);
}

/**
 * The lattice keeps the mean of a time that is shorter than its cells, but not its spread. That shifts the figures by
 * about that time over the horizon, and halving the cells does not show it until they are as short.
 */
export function blurAt({ components, system: { horizon } }: Independent): (level: number) => number {
  const cycles = [...new Set(components.map(({ cycle }) => cycle))];
  const times = cycles
    .filter((cycle) => !(isDiscrete(cycle.life) && isDiscrete(cycle.repair ?? cycle.life) && jumpsOf(cycle, horizon)))
    .flatMap((cycle) => cycle.times)
    .map((distribution) => ({ typical: distribution.quantile(0.9), longest: distribution.quantile(0.99) }));
  return (level) => {
    const width = horizon / cellsAt(level);
    // Once a time spans a few cells, what extrapolating from the coarser lattices leaves falls as the square.
    const share = (typical: number): number => (typical < 4 * width ? 1 : square(width / typical) / 3);
    return times.reduce(
      (most, { typical, longest }) => Math.max(most, share(typical) * Math.min(1, longest / horizon)),
      0,
    );
  };
}

/** The value at a lattice point, or halfway between two, of a function that is zero at zero, from its cell means. */
function atPoint(means: Float64Array, point: number): number {
  if (point === 0) return 0;
  if (point % 1 > 0) return means[Math.floor(point)];
  return point === means.length
    ? 1.5 * means[point - 1] - 0.5 * means[point - 2]
    : (means[point - 1] + means[point]) / 2;
}

/** Expected failures by cause, each counted at its present value. */
function failuresByCause(
  cycle: Cycle,
  jumps: Jumps | undefined,
  solution: RenewalSolution,
  horizon: number,
  discount: number,
): number[] {
  const cells = solution.failures.length;
  const width = horizon / cells;
  let total = exp(-discount * horizon) * atPoint(solution.failures, cells);
  for (let cell = 0; discount !== 0 && cell < cells; cell++) {
    total += discount * solution.failures[cell] * presentHours(discount, cell * width, (cell + 1) * width);
  }
  for (const { time, mass } of jumps?.failures ?? []) total += mass * exp(-discount * time);
  const weights =
    cycle.risks.length === 1 ? [1] : (cycle.rates ?? causeWeights(cycle, solution.starts, horizon, discount));
  const weight = sum(weights);
  return weights.map((share, cause) => {
    // A degraded mode counts at its onset, even if another cause or the horizon comes before its stop.
    const onset = cycle.onsets[cause];
    if (onset) return causeWeights(onset, solution.starts, horizon, discount)[cause];
    return weight > 0 ? (total * share) / weight : 0;
  });
}

/** For each cause, the integral over a life's length of its failure density times the lives that start early enough. */
function causeWeights(cycle: Competing, starts: Float64Array, horizon: number, discount: number): number[] {
  const width = horizon / starts.length;
  const started = new Float64Array(starts.length);
  for (let point = 0; point < starts.length; point++) {
    started[point] = (point > 0 ? started[point - 1] : 0) + starts[point] * exp(-discount * point * width);
  }
  const weights = cycle.risks.map(() => 0);
  const life = new FirstFailure(cycle);
  const add = (length: number): void => {
    const position = Math.max(0, Math.min(starts.length - 1, (horizon - length) / width - 0.5));
    const cell = Math.min(starts.length - 2, Math.floor(position));
    const lives = (started[cell] + (position - cell) * (started[cell + 1] - started[cell])) * exp(-discount * length);
    for (let cause = 0; cause < weights.length; cause++) weights[cause] += life.masses[cause] * lives;
  };
  const mesh = meshOver(cycle.life.knots, horizon, starts.length / 32);
  for (let piece = 1; piece < mesh.length; piece++) {
    if (life.jumpsAt(mesh[piece - 1])) {
      life.jump(mesh[piece - 1]);
      add(mesh[piece - 1]);
    }
    life.approach(mesh[piece]);
    add((mesh[piece - 1] + mesh[piece]) / 2);
  }
  return weights;
}

/** Follows the jumps of one cycle forward in time. */
class Stepper {
  private next = 0;
  private level = 0;

  constructor(private readonly jumps: Jumps | undefined) {}

  downAt(time: number): number {
    const steps = this.jumps?.steps;
    while (steps && this.next < steps.length && steps[this.next].time <= time) this.level += steps[this.next++].mass;
    return this.level;
  }
}

/** Solves the convolution equations of each component, and combines them through the structure. Levels count from the first. */
export function renewal(independent: Independent, layout: Layout, firstLevel: number): (level: number) => Float64Array {
  const { components, system } = independent;
  const { horizon, discount } = system;
  const cycles = [...new Set(components.map(({ cycle }) => cycle))];
  const places = new Map(cycles.map((cycle, place) => [cycle, place]));
  const placeOf = components.map(({ cycle }) => places.get(cycle) ?? 0);
  const jumps = cycles.map((cycle) => jumpsOf(cycle, horizon));
  const lattices = cycles.map((cycle, place) =>
    lattice(cycle, jumps[place], horizon, cellsAt(firstLevel + FEWEST_HALVINGS)),
  );
  const breaks = sortedSet(jumps.flatMap((found) => found?.steps.map(({ time }) => time) ?? []));

  return (level) => {
    const cells = cellsAt(firstLevel + level);
    const width = horizon / cells;
    const solutions = lattices.map((solveOn) => solveOn(cells));
    const tally = new Tally(independent, layout);
    const slices = new Slices(independent, tally, level);
    const { up, down, degraded } = tally.states;
    let steppers = jumps.map((found) => new Stepper(found));
    const setStates = (time: number, smooth: (means: Float64Array) => number): void => {
      for (let index = 0; index < components.length; index++) {
        const place = placeOf[index];
        down[index] = steppers[place].downAt(time) + smooth(solutions[place].down);
        up[index] = 1 - down[index];
        for (let state = 0; state < degraded[index].length; state++)
          degraded[index][state] = smooth(solutions[place].degraded[state]);
      }
    };
    for (let cell = 0, next = 0, from = 0; cell < cells; ) {
      const to = Math.min((cell + 1) * width, breaks[next] ?? Infinity);
      if (to - from > horizon * COINCIDENCE) {
        setStates((from + to) / 2, (means) => means[cell]);
        tally.addPanel(new Panel(from, to, discount));
        slices.extendTo(to);
        tally.addStops((index) => {
          const { failures } = solutions[placeOf[index]];
          return atPoint(failures, cell + 1) - atPoint(failures, cell);
        });
      }
      if (to === breaks[next]) {
        slices.close();
        next++;
      } else cell++;
      from = to;
    }
    slices.close();
    // Which of several failures at one instant stops the system is a matter of their order, which is not followed.
    if (jumps.some((found) => found?.failures.length !== 0)) tally.output.figures[TOTAL.stops] = Number.NaN;
    const count = (rate: number): number[][] =>
      cycles.map((cycle, place) => failuresByCause(cycle, jumps[place], solutions[place], horizon, rate));
    const counts = count(0);
    const present = discount === 0 ? counts : count(discount);
    for (const [index, place] of placeOf.entries()) {
      for (const [cause, failures] of counts[place].entries())
        tally.addFailures(index, cause, failures, present[place][cause]);
    }
    steppers = jumps.map((found) => new Stepper(found));
    return tally.finish((time, point) =>
      setStates(time + horizon * COINCIDENCE, (means) => atPoint(means, (point * cells) / CURVE_INTERVALS)),
    );
  };
}
