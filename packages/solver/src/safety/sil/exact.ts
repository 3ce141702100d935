// Time averages of the time-dependent solution, over the period after which all the tests fall together again.

import { pow } from "../../math/elementary";
import { sortedSet, sum } from "../../math/sorted";
import { faultTolerance } from "./design";
import type { SubsystemDesign } from "./result";
import { type Exposure, inSeries, VotedGroup } from "./voted-group";

/** Schedules that need more tests than this to fall together are averaged as if their phases were unrelated. */
const MOST_TESTS = 2000;
// Six-point Gauss-Legendre on [0, 1].
const NODES = [0.033765242898423975, 0.16939530676686776, 0.38069040695840156];
const WEIGHTS = [0.08566224618958518, 0.1803807865240693, 0.23395696728634552];

function periodsOf(groups: VotedGroup[]): number[] {
  return sortedSet(groups.flatMap(({ units }) => units.map(({ period }) => period)));
}

function commonPeriod(periods: number[]): number | undefined {
  const longest = Math.max(...periods);
  const tests = sum(periods.map((period) => longest / period));
  const divides = (span: number, period: number): boolean => Math.abs(span / period - Math.round(span / period)) < 1e-9;
  for (let cycles = 1; cycles * tests <= MOST_TESTS; cycles++) {
    if (periods.every((period) => divides(cycles * longest, period))) return cycles * longest;
  }
  return undefined;
}

/** 0, every test up to `span`, and `span`. */
function testTimes(periods: number[], span: number): number[] {
  if (periods[0] === span) return [0, span];
  const times = periods.flatMap((period) =>
    Array.from({ length: Math.ceil(span / period - 1e-9) }, (_, n) => n * period),
  );
  return sortedSet([...times, span]).filter((time, index, all) => index === 0 || time - all[index - 1] > 1e-12 * span);
}

/** Times since a test between which the solution is smooth enough for six points. */
function knotsAfterTest(groups: VotedGroup[], length: number): number[] {
  const knots = groups.flatMap(({ units, design }) => {
    const pieces = Math.ceil((faultTolerance(design) + 1) / 4);
    const decays = units.flatMap(({ slow }) =>
      slow * design.channels * length > 1
        ? Array.from({ length: 30 * design.channels }, (_, n) => (n + 1) / (slow * design.channels))
        : [],
    );
    return [
      ...units.flatMap(({ transients }) => transients.flatMap((rate) => [2 / rate, 7 / rate, 20 / rate])),
      ...Array.from({ length: pieces - 1 }, (_, n) => ((n + 1) * length) / pieces),
      ...decays,
    ];
  });
  const kept = [0];
  for (const knot of sortedSet(knots)) {
    const last = kept[kept.length - 1];
    if (knot < length && knot - last > Math.min(0.5 * last, length / 40)) kept.push(knot);
  }
  return kept;
}

interface Node {
  /** Since the start of the stretch. */
  at: number;
  weight: number;
}

/** The quadrature's nodes for a stretch between two tests, with weights that sum to its length. */
function nodesOf(knots: number[], length: number): Node[] {
  const nodes: Node[] = [];
  for (let panel = 0; panel < knots.length && knots[panel] < length; panel++) {
    const width = Math.min(knots[panel + 1] ?? length, length) - knots[panel];
    for (let node = 0; node < 3; node++) {
      const weight = width * WEIGHTS[node];
      nodes.push(
        { at: knots[panel] + width * NODES[node], weight },
        { at: knots[panel] + width * (1 - NODES[node]), weight },
      );
    }
  }
  return nodes;
}

/** At a moment when something is tested, which may be this. */
function since(t: number, period: number | null): number {
  return period === null ? 0 : Math.max(0, t - period * Math.floor(t / period + 1e-9));
}

/** A group through a stretch that begins at `start`. It meets the same stretch again and again, so each is computed once. */
function course(group: VotedGroup): (start: number, nodes: Node[]) => Exposure[] {
  const known = new Map<Node[], Map<string, Exposure[]>>();
  return (start, nodes) => {
    const sinceTest = since(start, group.design.proofTestInterval);
    const sinceOverhaul = since(start, group.design.overhaulInterval);
    const key = `${sinceTest} ${sinceOverhaul}`;
    const alike = known.get(nodes) ?? new Map<string, Exposure[]>();
    const values = alike.get(key) ?? nodes.map(({ at }) => group.at(sinceTest + at, sinceOverhaul + at));
    known.set(nodes, alike.set(key, values));
    return values;
  };
}

/** Visits the groups in series at each stretch's nodes. The exposure is reused from one visit to the next. */
function overTime(
  groups: VotedGroup[],
  times: number[],
  place: (length: number) => Node[],
  visit: (now: Exposure, node: Node, start: number) => void,
): void {
  const courses = groups.map(course);
  const placed = new Map<number, Node[]>();
  const now = { down: 0, frequency: 0 };
  for (let test = 1; test < times.length; test++) {
    const start = times[test - 1];
    const nodes = placed.get(times[test] - start) ?? place(times[test] - start);
    placed.set(times[test] - start, nodes);
    const values = courses.map((through) => through(start, nodes));
    for (let node = 0; node < nodes.length; node++) {
      now.down = now.frequency = 0;
      for (let group = 0; group < values.length; group++)
        inSeries(now, values[group][node].down, values[group][node].frequency);
      visit(now, nodes[node], start);
    }
  }
}

/** Either the groups' tests fall together, or there is one group, whose tests and overhauls do not. */
function average(groups: VotedGroup[]): Exposure {
  const periods = periodsOf(groups);
  const span = commonPeriod(periods);
  const mean = { down: 0, frequency: 0 };
  const add = (now: Exposure, weight: number): void => {
    mean.down += weight * now.down;
    mean.frequency += weight * now.frequency;
  };
  if (span !== undefined) {
    const knots = knotsAfterTest(groups, periods[0]);
    overTime(
      groups,
      testTimes(periods, span),
      (length) => nodesOf(knots, length),
      (now, { weight }) => add(now, weight / span),
    );
    return mean;
  }
  const [tests, overhauls] = periods.map((period) => nodesOf(knotsAfterTest(groups, period), period));
  for (const test of tests) {
    for (const overhaul of overhauls)
      add(groups[0].at(test.at, overhaul.at), (test.weight * overhaul.weight) / (periods[0] * periods[1]));
  }
  return mean;
}

/** Each subsystem's exposure, and that of all of them in series. */
export function exactExposure(designs: SubsystemDesign[]): { each: Exposure[]; whole: Exposure } {
  const groups = designs.map((design) => new VotedGroup(design));
  const each = groups.map((group) => average([group]));
  const inStep: VotedGroup[][] = [];
  for (const group of groups) {
    const schedule = inStep.find((others) => commonPeriod(periodsOf([...others, group])) !== undefined);
    if (schedule) schedule.push(group);
    else inStep.push([group]);
  }
  const whole = { down: 0, frequency: 0 };
  for (const schedule of inStep) {
    const { down, frequency } = schedule.length === 1 ? each[groups.indexOf(schedule[0])] : average(schedule);
    inSeries(whole, down, frequency);
  }
  return { each, whole };
}

/** The saw-tooth: PFD(t) and the failure frequency, from a moment when everything is tested at once. */
export function pfdCurve(designs: SubsystemDesign[]): { time: number; pfd: number; pfh: number }[] {
  const groups = designs.map((design) => new VotedGroup(design));
  const periods = periodsOf(groups);
  const longest = Math.max(...periods);
  const span = Math.min(longest / periods[0] > 3 ? longest : 3 * longest, 400 * periods[0]);
  const times = testTimes(periods, span);
  const steps = Math.max(4, Math.round(240 / times.length));
  const curve: { time: number; pfd: number; pfh: number }[] = [];
  // Points crowd after the test, where repairs end.
  const place = (length: number): Node[] =>
    Array.from({ length: steps + 1 }, (_, step) => ({ at: length * pow(step / steps, 3), weight: 0 }));
  overTime(groups, times, place, (now, { at }, start) =>
    curve.push({ time: start + at, pfd: now.down, pfh: now.frequency }),
  );
  return curve;
}
