// Long-run means of what depends on the times since periodic tests. Schedules that soon fall together again share a
// clock, and are integrated by Gauss-Legendre panels between tests over their common period. Clocks that seldom meet
// have unrelated phases in the long run (Weyl's theorem), so their grids multiply. The weights always sum to 1.
import { countUpTo, sortedSet, sum } from "../../math/sorted";
import type { Schedule } from "./logic";

/** Schedules that need more tests than this to fall together get clocks of their own. */
const MOST_TESTS = 2000;
// Six-point Gauss-Legendre on [0, 1].
const NODES = [0.033765242898423975, 0.16939530676686776, 0.38069040695840156];
const WEIGHTS = [0.08566224618958518, 0.1803807865240693, 0.23395696728634552];

/** What a quadrature must know of something that is tested periodically. */
interface Tested {
  schedules: Schedule[];
  transients: number[];
  decay: number;
  order: number;
}

export interface Node {
  time: number;
  weight: number;
}

export interface Clock {
  periods: number[];
  /** After this they all fall together. */
  span: number;
}

export function divides(period: number, span: number): boolean {
  return span > period / 2 && Math.abs(span / period - Math.round(span / period)) < 1e-9;
}

export function periodsOf(tested: Tested[]): number[] {
  return sortedSet(tested.flatMap(({ schedules }) => schedules.map(({ period }) => period)));
}

export function commonPeriod(periods: number[], mostTests = MOST_TESTS): number | undefined {
  const longest = Math.max(...periods);
  const tests = sum(periods.map((period) => longest / period));
  for (let cycles = 1; cycles * tests <= mostTests; cycles++) {
    if (periods.every((period) => divides(period, cycles * longest))) return cycles * longest;
  }
  return undefined;
}

export function clocksOf(periods: number[], mostTests = MOST_TESTS): Clock[] {
  const clocks: Clock[] = [];
  for (const period of periods.toSorted((a, b) => b - a)) {
    const spans = clocks.map((clock) => commonPeriod([...clock.periods, period], mostTests));
    const index = spans.findIndex((span) => span !== undefined);
    if (index < 0) clocks.push({ periods: [period], span: period });
    else clocks[index] = { periods: [...clocks[index].periods, period], span: spans[index] as number };
  }
  return clocks;
}

/** 0, every test up to `span`, and `span`. */
export function testTimes(schedules: Schedule[], span: number): number[] {
  const times = schedules.flatMap(({ period, offset }) =>
    Array.from({ length: Math.ceil((span - offset) / period - 1e-9) }, (_, n) => offset + n * period),
  );
  return sortedSet([0, ...times, span]).filter(
    (time, index, all) => index === 0 || time - all[index - 1] > 1e-12 * span,
  );
}

/** The time since the last test. At the moment of a test it is 0. */
export function sinceTest({ period, offset }: Schedule, time: number): number {
  return Math.max(0, time - offset - period * Math.floor((time - offset) / period + 1e-9));
}

/** Times since a test between which the solution is smooth enough for six points. */
export function knotsAfterTest(tested: Tested[], length: number): number[] {
  const pieces = Math.ceil(sum(tested.map(({ order }) => order - 1)) / 4 + 0.25);
  const knots = tested.flatMap(({ transients, decay, order }) => [
    ...sortedSet(transients).flatMap((rate) => [2 / rate, 7 / rate, 20 / rate]),
    ...(decay * length > 1 ? Array.from({ length: 60 * order }, (_, n) => (n + 1) / decay) : []),
  ]);
  for (let piece = 1; piece < pieces; piece++) knots.push((piece * length) / pieces);
  const kept = [0];
  for (const knot of sortedSet(knots)) {
    const last = kept[kept.length - 1];
    if (knot < length && knot - last > Math.min(0.5 * last, length / 40)) kept.push(knot);
  }
  return kept;
}

/** The quadrature's nodes for a stretch between two tests, with weights that sum to its length. */
export function nodesOf(knots: number[], length: number): Node[] {
  const nodes: Node[] = [];
  for (let panel = 0; panel < knots.length && knots[panel] < length; panel++) {
    const width = Math.min(knots[panel + 1] ?? length, length) - knots[panel];
    for (let node = 0; node < 3; node++) {
      const weight = width * WEIGHTS[node];
      nodes.push(
        { time: knots[panel] + width * NODES[node], weight },
        { time: knots[panel] + width * (1 - NODES[node]), weight },
      );
    }
  }
  return nodes;
}

/** Ascending times on one clock, with the weights of a mean over its span. */
export function gridOf({ periods, span }: Clock, tested: Tested[]): Node[] {
  const schedules = tested.flatMap((one) => one.schedules).filter(({ period }) => periods.includes(period));
  const times = testTimes(schedules, span);
  const knots = knotsAfterTest(tested, Math.min(...periods));
  return times.slice(1).flatMap((end, index) =>
    nodesOf(knots, end - times[index]).map(({ time, weight }) => ({
      time: times[index] + time,
      weight: weight / span,
    })),
  );
}

/** The square roots of primes are independent over the rationals, so their multiples fill a cube evenly. */
function kroneckerSteps(count: number): number[] {
  const primes: number[] = [];
  for (let n = 2; primes.length < count; n++) if (primes.every((prime) => n % prime !== 0)) primes.push(n);
  return primes.map(Math.sqrt);
}

/**
 * Visits every combination of the grids' times, the first grid's in ascending order. Where those are more than `most`,
 * it visits about that many: each of the first grid's times, with the others' drawn from a Kronecker sequence.
 */
export function overGrids(grids: Node[][], most: number, visit: (times: number[], weight: number) => void): void {
  const times = grids.map(() => 0);
  if (grids.length < 2 || grids.reduce((count, { length }) => count * length, 1) <= most) {
    const descend = (depth: number, weight: number): void => {
      if (depth === grids.length) visit(times, weight);
      else
        for (const node of grids[depth]) {
          times[depth] = node.time;
          descend(depth + 1, weight * node.weight);
        }
    };
    descend(0, 1);
    return;
  }
  const [first, ...others] = grids;
  const steps = kroneckerSteps(others.length);
  const bounds = others.map((grid) => {
    let reached = 0;
    return grid.map(({ weight }) => {
      reached += weight;
      return reached;
    });
  });
  let drawn = 0;
  for (const { time, weight } of first) {
    times[0] = time;
    const draws = Math.ceil(most * weight);
    for (let draw = 0; draw < draws; draw++) {
      drawn++;
      for (const [index, grid] of others.entries()) {
        const place = countUpTo(bounds[index], (drawn * steps[index]) % 1);
        times[index + 1] = grid[Math.min(place, grid.length - 1)].time;
      }
      visit(times, weight / draws);
    }
  }
}
