import type { TimeDistribution } from "../../../distributions";
import { NEVER } from "../../../distributions/basic";
import { type Atom, addAtoms, isDiscrete, joinAtoms } from "../../../distributions/time-distribution";
import { integrateOver } from "../../../math/quadrature";
import { geometricSum, multiply } from "../../../math/series";
import { countUpTo, sortedSet, sum } from "../../../math/sorted";
import { COINCIDENCE } from "../../system/system";
import type { Cycle } from "../cycle";
import { FirstFailure, meshOver } from "./first-failure";

const MAX_ATOMS = 50_000;
const GAUSS_NODE = 0.5 - Math.sqrt(1 / 12);

/** The part of a component's history that runs through fixed times only, followed exactly. */
export interface Jumps {
  failures: Atom[];
  /** Changes in the probability of being down, in order of time. */
  steps: Atom[];
}

/** A component on a lattice of equal cells. */
export interface RenewalSolution {
  /** Each cell's mean probability of being down, without the jumps. */
  down: Float64Array;
  /** Each cell's mean of the expected failures so far, without the jumps. */
  failures: Float64Array;
  /** The expected number of lives that start at each lattice point. */
  starts: Float64Array;
  /** For each degraded state, each cell's mean probability. */
  degraded: Float64Array[];
}

/** Undefined if there are too many to follow; the lattice then carries them, and its error shows it. */
export function jumpsOf({ life, repair }: Cycle, horizon: number): Jumps | undefined {
  const resolution = horizon * COINCIDENCE;
  const alive = ({ time, mass }: Atom): boolean => time < horizon - resolution && mass > 1e-20;
  const lives = life.atoms.filter(alive);
  const repairs = (repair?.atoms ?? []).filter(alive);
  const failures: Atom[] = [];
  const restorations: Atom[] = [];
  for (let starts: Atom[] = [{ time: 0, mass: 1 }]; starts.length > 0; ) {
    if (failures.length + starts.length * lives.length > MAX_ATOMS) return undefined;
    const failed = addAtoms(starts, lives, resolution).filter(alive);
    if (failed.length * repairs.length > MAX_ATOMS) return undefined;
    starts = addAtoms(failed, repairs, resolution).filter(alive);
    failures.push(...failed);
    restorations.push(...starts);
  }
  const steps = [...failures, ...restorations.map(({ time, mass }) => ({ time, mass: -mass }))];
  return { failures: joinAtoms(failures), steps: steps.sort((a, b) => a.time - b.time) };
}

/** The mean of a cdf or a survival function over each cell. */
function cellMeans(
  distribution: TimeDistribution,
  f: (t: number) => number,
  cells: number,
  width: number,
): Float64Array {
  const means = new Float64Array(cells);
  const { knots, corners } = distribution;
  const tolerance = 1e-11 * Math.min(width, distribution.quantile(0.99)) * Math.max(f(0), f(cells * width));
  const last = f(Infinity);
  for (let cell = 0, next = 0; cell < cells; cell++) {
    const from = cell * width;
    while (next < knots.length && knots[next] < from) next++;
    if (next === knots.length || (cell > 0 && means[cell - 1] === last)) return means.fill(last, cell);
    // Two points will do where no corner is near, and the knots on either side are far apart.
    const gap = Math.min(
      knots[next] - (knots[next - 1] ?? -Infinity),
      knots[next] > from + width ? Infinity : (knots[next + 1] ?? Infinity) - knots[next],
    );
    if (gap < 4 * width || countUpTo(corners, from + width) > countUpTo(corners, from - 3 * width)) {
      means[cell] =
        integrateOver(f, from, from + width, knots.slice(next, countUpTo(knots, from + width)), tolerance) / width;
    } else means[cell] = (f(from + GAUSS_NODE * width) + f(from + (1 - GAUSS_NODE) * width)) / 2;
  }
  return means;
}

function coarsened(means: Float64Array, cells: number): Float64Array {
  const joined = new Float64Array(cells);
  const each = means.length / cells;
  for (let cell = 0; cell < means.length; cell++) joined[(cell / each) | 0] += means[cell] / each;
  return joined;
}

function runningSum(masses: Float64Array): Float64Array {
  const sums = masses.slice();
  for (let cell = 1; cell < sums.length; cell++) sums[cell] += sums[cell - 1];
  return sums;
}

/** The cell means of the cdf of some atoms. */
function atomMeans(atoms: readonly Atom[], cells: number, width: number): Float64Array {
  const masses = new Float64Array(cells + 1);
  for (const { time, mass } of atoms) {
    const cell = Math.floor(time / width);
    if (cell >= cells) continue;
    masses[cell] += mass * (cell + 1 - time / width);
    masses[cell + 1] += mass * (time / width - cell);
  }
  return runningSum(masses.subarray(0, cells));
}

/**
 * Differences of a cdf's cell means put each time's probability on its two neighbouring points so that its mean is
 * kept, which is why a repair far shorter than a cell is still right.
 */
function pointMasses(cdf: Float64Array): Float64Array {
  return cdf.map((mean, cell) => mean - (cell > 0 ? cdf[cell - 1] : 0));
}

/** One way for a life to end: its probability on each lattice point, and the cell means of its repair's survival. */
interface Ending {
  life: Float64Array;
  repairSurvival: Float64Array;
}

function added(series: Float64Array[]): Float64Array {
  return series.reduce((total, next) => total.map((value, cell) => value + next[cell]));
}

/**
 * The renewal equations of an alternating process (Cox, Renewal Theory, chapter 7) on the lattice. A cycle is a life
 * and then the repair of the way in which it ended, and every cycle starts where the last one ends.
 */
function renew(endings: Ending[]): RenewalSolution {
  const cycles = endings.map(({ life, repairSurvival }) =>
    multiply(
      life,
      repairSurvival.map((left, cell) => (cell > 0 ? repairSurvival[cell - 1] : 1) - left),
    ),
  );
  const starts = geometricSum(added(cycles));
  const failing = endings.map(({ life }) => multiply(life, starts));
  const down = added(endings.map(({ repairSurvival }, ending) => multiply(failing[ending], repairSurvival)));
  return { down, failures: runningSum(added(failing)), starts, degraded: [] };
}

/** Divides the probability that a life ends on each lattice point among its causes. */
function massesByCause(cycle: Cycle, whole: Float64Array, horizon: number): Float64Array[] {
  const cells = whole.length;
  const width = horizon / cells;
  const points = Array.from({ length: cells }, (_, point) => point * width);
  const mesh = sortedSet([...meshOver(cycle.life.knots, horizon, cells / 32), ...points]);
  const byCause = cycle.risks.map(() => new Float64Array(cells + 1));
  const life = new FirstFailure(cycle);
  for (let piece = 1; piece < mesh.length; piece++) {
    life.approach(mesh[piece]);
    const position = (mesh[piece - 1] + mesh[piece]) / (2 * width);
    const point = Math.min(cells - 1, Math.floor(position));
    for (const [cause, masses] of byCause.entries()) {
      masses[point] += life.masses[cause] * (point + 1 - position);
      masses[point + 1] += life.masses[cause] * (position - point);
    }
  }
  const totals = added(byCause);
  return byCause.map((masses) =>
    whole.map((mass, point) => mass * (totals[point] > 0 ? masses[point] / totals[point] : 1 / byCause.length)),
  );
}

/** Gives a cycle's solution on any number of cells. The cell means of `fewestCells` serve all coarser lattices. */
export function lattice(
  cycle: Cycle,
  jumps: Jumps | undefined,
  horizon: number,
  fewestCells: number,
): (cells: number) => RenewalSolution {
  const finest = new Map<TimeDistribution["cdf"], Float64Array>();
  return (cells) => {
    const meansOf = (distribution: TimeDistribution, f: TimeDistribution["cdf"]): Float64Array => {
      const fine = Math.max(cells, fewestCells);
      const known = finest.get(f);
      const means = known && known.length >= cells ? known : cellMeans(distribution, f, fine, horizon / fine);
      finest.set(f, means);
      return coarsened(means, cells);
    };
    const whole = pointMasses(meansOf(cycle.life, cycle.life.cdf));
    const lives = cycle.repairByCause ? massesByCause(cycle, whole, horizon) : [whole];
    const repairs = cycle.repairByCause ?? [cycle.repair ?? NEVER];
    const solution = renew(
      repairs.map((repair, ending) => ({ life: lives[ending], repairSurvival: meansOf(repair, repair.survival) })),
    );
    const degraded = cycle.degraded.map(({ terms }) => {
      const byAge = terms.map(({ sign, distribution }) =>
        meansOf(distribution, distribution.cdf).map((mean) => sign * mean),
      );
      return multiply(solution.starts, added(byAge));
    });
    return withoutJumps({ ...solution, degraded }, cycle, jumps, horizon / cells);
  };
}

function withoutJumps(
  whole: RenewalSolution,
  { life, repair }: Cycle,
  jumps: Jumps | undefined,
  width: number,
): RenewalSolution {
  const cells = whole.down.length;
  if (!jumps || sum(life.atoms.map(({ mass }) => mass)) === 0) return whole;
  if (isDiscrete(life) && (!repair || isDiscrete(repair))) {
    return { ...whole, down: new Float64Array(cells), failures: new Float64Array(cells) };
  }
  // The lattice blurs the jumps; the same equations on the atoms alone give that blur, to take out.
  const blurred = renew([
    {
      life: pointMasses(atomMeans(life.atoms, cells, width)),
      repairSurvival: atomMeans(repair?.atoms ?? [], cells, width).map((done) => 1 - done),
    },
  ]);
  return {
    ...whole,
    down: whole.down.map((value, cell) => value - blurred.down[cell]),
    failures: whole.failures.map((value, cell) => value - blurred.failures[cell]),
  };
}
