import { justBefore } from "../../../distributions/combined";
import { exp, expm1, tanh } from "../../../math/elementary";
import { sortedSet } from "../../../math/sorted";
import type { Competing } from "../cycle";

/** The cumulative hazard past which survival is below rounding. */
const NEGLIGIBLE_SURVIVAL = 40;

/** Times from 0 to `end` that resolve every knot, with each gap cut into `pieces`. */
export function meshOver(knots: readonly number[], end: number, pieces: number): number[] {
  const coarse = [0];
  for (const knot of sortedSet([...knots.filter((time) => time > 0 && time < end), end])) {
    // Early failures crowd towards zero, so a wide gap is first cut by ratios.
    for (let time = 4 * coarse[coarse.length - 1]; time > 1e-12 * end && time < knot / 2; time *= 4) coarse.push(time);
    coarse.push(knot);
  }
  const mesh = [0];
  for (let gap = 1; gap < coarse.length; gap++) {
    for (let piece = 1; piece < pieces; piece++)
      mesh.push(coarse[gap - 1] + ((coarse[gap] - coarse[gap - 1]) * piece) / pieces);
    mesh.push(coarse[gap]);
  }
  return mesh;
}

/** Walks forward through a first life, dividing its probability among the competing causes. */
export class FirstFailure {
  /** By cause, the probability of failing first within the last step. */
  readonly masses: Float64Array;
  private readonly hazards: Float64Array;
  private readonly jumps: Set<number>;
  private total = 0;

  constructor(private readonly cycle: Competing) {
    this.masses = new Float64Array(cycle.risks.length);
    this.hazards = new Float64Array(cycle.risks.length);
    this.jumps = new Set(cycle.life.atoms.map(({ time }) => time));
  }

  jumpsAt(time: number): boolean {
    return this.jumps.has(time);
  }

  /** Up to, but not including, `time`. */
  approach(time: number): void {
    const survival = exp(-this.total);
    const before = this.total;
    const { masses } = this;
    this.advance(this.jumps.has(time) ? justBefore(time) : time);
    let weight = 0;
    for (let cause = 0; cause < masses.length; cause++) {
      // The trapezoid rule's share, which stays finite where a life must end. Constant rates share exactly.
      if (!this.cycle.rates) masses[cause] = tanh(masses[cause] / 2);
      weight += masses[cause];
    }
    const mass = weight > 0 && survival > 0 ? (-survival * expm1(before - this.total)) / weight : 0;
    for (let cause = 0; cause < this.masses.length; cause++) this.masses[cause] *= mass;
  }

  /** Through `time` itself. Of causes that come at one instant, the first in order counts. */
  jump(time: number): void {
    let survival = exp(-this.total);
    this.advance(time);
    for (let cause = 0; cause < this.masses.length; cause++) {
      this.masses[cause] = -survival * expm1(-this.masses[cause]);
      survival -= this.masses[cause];
    }
  }

  /** Leaves the rise of each cause's hazard in `masses`. */
  private advance(time: number): void {
    const { risks } = this.cycle;
    // A first life that is surely over has nothing left to divide.
    if (this.total > NEGLIGIBLE_SURVIVAL) {
      this.masses.fill(0);
      return;
    }
    this.total = 0;
    for (let cause = 0; cause < risks.length; cause++) {
      const hazard = Math.max(
        this.hazards[cause],
        risks[cause].copies * risks[cause].distribution.cumulativeHazard(time),
      );
      this.masses[cause] = hazard > this.hazards[cause] ? hazard - this.hazards[cause] : 0;
      this.hazards[cause] = hazard;
      this.total += hazard;
    }
  }
}
