// Time averages of the time-dependent solution, over the period after which all the tests fall together again.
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

/** Visits the quadrature's nodes between each test and the next, with weights that sum to 1. */
function overTime(
  groups: VotedGroup[],
  times: number[],
  longest: number,
  visit: (t: number, weight: number) => void,
): void {
  const knots = knotsAfterTest(groups, longest);
  const span = times[times.length - 1];
  for (let test = 1; test < times.length; test++) {
    const length = times[test] - times[test - 1];
    for (let panel = 0; panel < knots.length && knots[panel] < length; panel++) {
      const from = times[test - 1] + knots[panel];
      const width = Math.min(knots[panel + 1] ?? length, length) - knots[panel];
      for (let node = 0; node < 3; node++) {
        visit(from + width * NODES[node], (width * WEIGHTS[node]) / span);
        visit(from + width * (1 - NODES[node]), (width * WEIGHTS[node]) / span);
      }
    }
  }
}

function exposureAt(groups: VotedGroup[], t: number): Exposure {
  const now = { down: 0, frequency: 0 };
  for (const group of groups) {
    const { proofTestInterval, overhaulInterval } = group.design;
    group.addTo(now, since(t, proofTestInterval), overhaulInterval === null ? 0 : since(t, overhaulInterval));
  }
  return now;
}

function since(t: number, period: number): number {
  return t - period * Math.floor(t / period);
}

/** Either the groups' tests fall together, or there is one group, whose tests and overhauls do not. */
function average(groups: VotedGroup[]): Exposure {
  const periods = periodsOf(groups);
  const span = commonPeriod(periods);
  const mean = { down: 0, frequency: 0 };
  const add = ({ down, frequency }: Exposure, weight: number): void => {
    mean.down += weight * down;
    mean.frequency += weight * frequency;
  };
  if (span !== undefined) {
    overTime(groups, testTimes(periods, span), periods[0], (t, weight) => add(exposureAt(groups, t), weight));
    return mean;
  }
  const [test, overhaul] = periods;
  overTime(groups, [0, test], test, (sinceTest, first) =>
    overTime(groups, [0, overhaul], overhaul, (sinceOverhaul, second) => {
      const now = { down: 0, frequency: 0 };
      groups[0].addTo(now, sinceTest, sinceOverhaul);
      add(now, first * second);
    }),
  );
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
  return times.slice(1).flatMap((end, test) =>
    Array.from({ length: steps + 1 }, (_, step) => {
      // Points crowd after the test, where repairs end, and keep just inside the interval.
      const time = times[test] + (end - times[test]) * Math.min(1 - 1e-7, Math.max(1e-7, (step / steps) ** 3));
      const { down, frequency } = exposureAt(groups, time);
      return { time, pfd: down, pfh: frequency };
    }),
  );
}
