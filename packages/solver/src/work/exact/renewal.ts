import { isDiscrete } from "../../distributions/time-distribution";
import { exp, pow, square } from "../../math/elementary";
import { sortedSet, sum } from "../../math/sorted";
import { COINCIDENCE, CURVE_INTERVALS, presentHours } from "../system/system";
import type { Cycle, Independent } from "./components";
import { FirstFailure, meshOver } from "./first-failure";
import { type Jumps, jumpsOf, lattice, type RenewalSolution } from "./lattice";
import { Tally } from "./tally";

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
    .flatMap(({ life, repair }) => (repair ? [life, repair] : [life]))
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
  return weights.map((share) => (weight > 0 ? (total * share) / weight : 0));
}

/** For each cause, the integral over a life's length of its failure density times the lives that start early enough. */
function causeWeights(cycle: Cycle, starts: Float64Array, horizon: number, discount: number): number[] {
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

/** Solves the convolution equations of each component, and combines them through the structure. */
export function renewal(independent: Independent, firstLevel: number): (level: number) => Float64Array {
  const { components, system } = independent;
  const { horizon, discount } = system;
  const cycles = [...new Set(components.map(({ cycle }) => cycle))];
  const places = new Map(cycles.map((cycle, place) => [cycle, place]));
  const placeOf = components.map(({ cycle }) => places.get(cycle) ?? 0);
  const jumps = cycles.map((cycle) => jumpsOf(cycle, horizon));
  const lattices = cycles.map((cycle, place) => lattice(cycle, jumps[place], horizon, cellsAt(firstLevel + 3)));
  const breaks = sortedSet(jumps.flatMap((found) => found?.steps.map(({ time }) => time) ?? []));

  return (level) => {
    const cells = cellsAt(level);
    const width = horizon / cells;
    const solutions = lattices.map((solveOn) => solveOn(cells));
    const tally = new Tally(independent);
    let steppers = jumps.map((found) => new Stepper(found));
    const setState = (time: number, smooth: (down: Float64Array) => number): void => {
      for (let index = 0; index < components.length; index++) {
        const place = placeOf[index];
        tally.down[index] = steppers[place].downAt(time) + smooth(solutions[place].down);
        tally.up[index] = 1 - tally.down[index];
      }
    };
    for (let cell = 0, next = 0, from = 0; cell < cells; ) {
      const to = Math.min((cell + 1) * width, breaks[next] ?? Infinity);
      if (to - from > horizon * COINCIDENCE) {
        setState((from + to) / 2, (down) => down[cell]);
        tally.addTime(to - from, presentHours(discount, from, to));
      }
      if (to === breaks[next]) next++;
      else cell++;
      from = to;
    }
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
      setState(time + horizon * COINCIDENCE, (down) => atPoint(down, (point * cells) / CURVE_INTERVALS)),
    );
  };
}
