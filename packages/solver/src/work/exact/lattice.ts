import type { Law } from "../../laws";
import { type Atom, addAtoms, isDiscrete, joinAtoms } from "../../laws/law";
import { integrateOver } from "../../math/quadrature";
import { geometricSum, multiply } from "../../math/series";
import { sum } from "../../math/sorted";
import { COINCIDENCE } from "../system/system";
import type { Cycle } from "./components";

const MAX_ATOMS = 50_000;
const GAUSS_NODE = 0.5 - Math.sqrt(1 / 12);

/** The part of a component's history that runs through fixed times only, followed exactly. */
export interface Jumps {
  failures: Atom[];
  /** Changes in the probability of being down, in order of time. */
  steps: Atom[];
}

/** A component on a lattice of equal cells. */
export interface Course {
  /** Each cell's mean probability of being down, without the jumps. */
  down: Float64Array;
  /** Each cell's mean of the expected failures so far, without the jumps. */
  failures: Float64Array;
  /** The expected number of lives that start at each lattice point. */
  starts: Float64Array;
}

/** Undefined if there are too many to follow; the lattice then carries them, and its error shows it. */
export function jumpsOf({ life, repair }: Cycle, horizon: number): Jumps | undefined {
  const resolution = horizon * COINCIDENCE;
  const alive = ({ time, mass }: Atom): boolean => time < horizon - resolution && mass > 1e-20;
  const [lives, repairs] = [life.atoms.filter(alive), (repair?.atoms ?? []).filter(alive)];
  const [failures, restorations]: Atom[][] = [[], []];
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
function cellMeans(law: Law, f: (t: number) => number, cells: number, width: number): Float64Array {
  const means = new Float64Array(cells);
  const { knots } = law;
  let next = 0;
  for (let cell = 0; cell < cells; cell++) {
    const from = cell * width;
    while (next < knots.length && knots[next] < from) next++;
    if (next === knots.length) return means.fill(f(Infinity), cell);
    let last = next;
    while (last < knots.length && knots[last] <= from + width) last++;
    if (last > next || cell < 4) {
      const size = Math.max(f(from), f(from + width)) * Math.min(width, law.quantile(0.99));
      means[cell] = integrateOver(f, from, from + width, knots.slice(next, last), 1e-11 * size) / width;
    } else means[cell] = (f(from + GAUSS_NODE * width) + f(from + (1 - GAUSS_NODE) * width)) / 2;
  }
  return means;
}

function runningSum(masses: Float64Array): Float64Array {
  let total = 0;
  return masses.map((mass) => {
    total += mass;
    return total;
  });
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
 * The renewal equations on the lattice. Differences of a cdf's cell means put each time's probability on its two
 * neighbouring points so that its mean is kept, which is why a repair far shorter than a cell is still right.
 */
function renew(lifeCdf: Float64Array, repairSurvival: Float64Array): Course {
  const life = lifeCdf.map((mean, cell) => mean - (cell > 0 ? lifeCdf[cell - 1] : 0));
  const repair = repairSurvival.map((mean, cell) => (cell > 0 ? repairSurvival[cell - 1] : 1) - mean);
  const starts = geometricSum(multiply(life, repair));
  const failing = multiply(life, starts);
  return { down: multiply(failing, repairSurvival), failures: runningSum(failing), starts };
}

export function courseOf({ life, repair }: Cycle, jumps: Jumps | undefined, cells: number, width: number): Course {
  const unrepaired = repair ? cellMeans(repair, repair.survival, cells, width) : new Float64Array(cells).fill(1);
  const whole = renew(cellMeans(life, life.cdf, cells, width), unrepaired);
  if (!jumps || sum(life.atoms.map(({ mass }) => mass)) === 0) return whole;
  if (isDiscrete(life) && (!repair || isDiscrete(repair))) {
    return { down: new Float64Array(cells), failures: new Float64Array(cells), starts: whole.starts };
  }
  // The lattice blurs the jumps; the same equations on the atoms alone give that blur, to take out.
  const blurred = renew(
    atomMeans(life.atoms, cells, width),
    atomMeans(repair?.atoms ?? [], cells, width).map((done) => 1 - done),
  );
  return {
    down: whole.down.map((value, cell) => value - blurred.down[cell]),
    failures: whole.failures.map((value, cell) => value - blurred.failures[cell]),
    starts: whole.starts,
  };
}
