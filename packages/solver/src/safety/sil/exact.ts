// Time averages of the time-dependent solution, over the period after which all the tests fall together again.
import {
  type Clock,
  clocksOf,
  commonPeriod,
  gridOf,
  knotsAfterTest,
  type Node,
  nodesOf,
  overGrids,
  periodsOf,
  sinceTest,
  testTimes,
} from "./clocks";
import { logicOf } from "./logic";
import type { SubsystemDesign } from "./result";
import { type Exposure, inSeries, VotedGroup } from "./voted-group";

/** Evaluations for a subsystem whose tests seldom fall together: for a result, and for a trial in a search. */
const MOST_NODES = 40_000;
const ROUGH_NODES = 3000;

/** A group through a stretch that begins at `start`. It meets the same stretch again and again, so each is computed once. */
function throughStretches(group: VotedGroup): (start: number, nodes: Node[]) => Exposure[] {
  const known = new Map<Node[], Map<string, Exposure[]>>();
  return (start, nodes) => {
    const since = group.schedules.map((schedule) => sinceTest(schedule, start));
    const key = since.join();
    const alike = known.get(nodes) ?? new Map<string, Exposure[]>();
    const values = alike.get(key) ?? nodes.map(({ time }) => group.at(since.map((earlier) => earlier + time)));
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
  const stretches = groups.map(throughStretches);
  const placed = new Map<number, Node[]>();
  const now = { down: 0, frequency: 0 };
  for (let test = 1; test < times.length; test++) {
    const start = times[test - 1];
    const nodes = placed.get(times[test] - start) ?? place(times[test] - start);
    placed.set(times[test] - start, nodes);
    const values = stretches.map((through) => through(start, nodes));
    for (let node = 0; node < nodes.length; node++) {
      now.down = now.frequency = 0;
      for (let group = 0; group < values.length; group++) inSeries(now, values[group][node]);
      visit(now, nodes[node], start);
    }
  }
}

function add(mean: Exposure, now: Exposure, weight: number): void {
  mean.down += weight * now.down;
  mean.frequency += weight * now.frequency;
}

function meanOnOneClock(groups: VotedGroup[], span: number): Exposure {
  const mean = { down: 0, frequency: 0 };
  const knots = knotsAfterTest(groups, periodsOf(groups)[0]);
  const schedules = groups.flatMap((group) => group.schedules);
  overTime(
    groups,
    testTimes(schedules, span),
    (length) => nodesOf(knots, length),
    (now, { weight }) => add(mean, now, weight / span),
  );
  return mean;
}

function meanOnClocks(group: VotedGroup, clocks: Clock[], mostNodes: number): Exposure {
  if (clocks.length === 1) return meanOnOneClock([group], clocks[0].span);
  const mean = { down: 0, frequency: 0 };
  const { schedules } = group;
  const clockOf = schedules.map(({ period }) => clocks.findIndex(({ periods }) => periods.includes(period)));
  overGrids(
    clocks.map((clock) => gridOf(clock, [group])),
    mostNodes,
    (times, weight) =>
      add(mean, group.at(schedules.map((one, index) => sinceTest(one, times[clockOf[index]]))), weight),
  );
  return mean;
}

function meanOf(group: VotedGroup): Exposure {
  return meanOnClocks(group, clocksOf(periodsOf([group])), MOST_NODES);
}

/** Each subsystem's exposure, and that of all of them in series. */
export function exactExposure(designs: SubsystemDesign[]): { each: Exposure[]; whole: Exposure } {
  const groups = designs.map((design) => new VotedGroup(logicOf(design)));
  const each = groups.map(meanOf);
  const inStep: VotedGroup[][] = [];
  for (const group of groups) {
    const together = inStep.find((others) => commonPeriod(periodsOf([...others, group])) !== undefined);
    if (together) together.push(group);
    else inStep.push([group]);
  }
  const whole = { down: 0, frequency: 0 };
  for (const together of inStep) {
    const span = together.length > 1 ? commonPeriod(periodsOf(together)) : undefined;
    inSeries(whole, span === undefined ? each[groups.indexOf(together[0])] : meanOnOneClock(together, span));
  }
  return { each, whole };
}

/**
 * The exact counterparts of Annex B's two figures, in which a detected last failure counts toward the PFH only if it
 * does no more than raise an alarm. A `rough` one takes partial tests, proof tests and overhauls as unrelated in phase.
 */
export function exactFigures(design: SubsystemDesign, rough = false): { pfd: number; pfh: number } {
  const group = new VotedGroup(logicOf(design), design.onDetection === "alarm");
  const periods = periodsOf([group]);
  const { down, frequency } = rough
    ? meanOnClocks(group, clocksOf(periods, design.channels + 1), ROUGH_NODES)
    : meanOf(group);
  return { pfd: down, pfh: frequency };
}

/** The saw-tooth: PFD(t) and the failure frequency, from a moment when everything is tested at once. */
export function pfdCurve(designs: SubsystemDesign[]): { time: number; pfd: number; pfh: number }[] {
  const groups = designs.map((design) => new VotedGroup(logicOf(design)));
  const periods = periodsOf(groups);
  const longest = Math.max(...periods);
  const span = Math.min(longest / periods[0] > 3 ? longest : 3 * longest, 400 * periods[0]);
  const schedules = groups.flatMap((group) => group.schedules);
  const times = testTimes(schedules, span);
  const steps = Math.max(4, Math.round(240 / times.length));
  const curve: { time: number; pfd: number; pfh: number }[] = [];
  // Points crowd after the test, where repairs end.
  const place = (length: number): Node[] =>
    Array.from({ length: steps + 1 }, (_, step) => ({
      time: (length * step * step * step) / (steps * steps * steps),
      weight: 0,
    }));
  overTime(groups, times, place, (now, { time }, start) =>
    curve.push({ time: start + time, pfd: now.down, pfh: now.frequency }),
  );
  return curve;
}
