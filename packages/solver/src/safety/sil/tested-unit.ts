import { exp, expm1, square } from "../../math/elementary";

/** (e^(−xt) − e^(−yt)) / (y − x), with all its digits however close x and y are. */
function convolved(x: number, y: number, t: number): number {
  const gap = Math.abs(y - x);
  return exp(-Math.min(x, y) * t) * (gap === 0 ? t : -expm1(-gap * t) / gap);
}

interface UnitRates {
  undetected: number;
  detected: number;
  repairTime: number;
  testRepairTime: number;
  period: number;
}

/**
 * A unit that is tested periodically, as a four-state Markov model in closed form: working, failed and detected, failed
 * and undetected, and in repair after a test. A test sends an undetected failure to repair. Times are since the last
 * test, in the periodic regime: the state just after a test is the same at every test (the multi-phase model of
 * IEC 61508-6 Annex B).
 */
export class TestedUnit {
  readonly period: number;
  /** The rates at which it decays from working: the slow one, and those of the transients after a test. */
  readonly slow: number;
  readonly transients: number[] = [];
  private readonly fast: number;
  /** The slow decay's weight. */
  private readonly weight: number;
  private readonly detectedRate: number;
  private readonly restoring: number;
  private readonly repairing: number;
  /** Just after a test: working, detected, in repair. */
  private readonly start: number[];
  private readonly settledAfter: number;
  private readonly settledDown: number;
  /** The costly values just after a test, which a quadrature asks for again after every test. */
  private readonly known = new Map<number, number>();

  constructor({ undetected, detected, repairTime, testRepairTime, period }: UnitRates) {
    this.period = period;
    this.detectedRate = repairTime > 0 ? detected : 0;
    this.repairing = testRepairTime > 0 && undetected > 0 ? 1 / testRepairTime : 0;
    this.restoring = this.detectedRate > 0 ? 1 / repairTime : 0;
    if (this.detectedRate > 0) {
      const gap = Math.sqrt(square(undetected + detected - this.restoring) + 4 * detected * this.restoring);
      this.fast = (undetected + detected + this.restoring + gap) / 2;
      this.slow = (undetected * this.restoring) / this.fast;
      this.weight = Math.min(1, (this.restoring - this.slow) / gap);
      this.transients.push(this.fast);
    } else {
      this.slow = undetected;
      this.fast = undetected;
      this.weight = 1;
    }
    if (this.repairing > 0) this.transients.push(this.repairing);
    this.start = this.periodicStart();
    const quickest = Math.min(...this.transients) - this.slow;
    this.settledAfter = this.transients.length === 0 ? 0 : quickest > 0 ? 40 / quickest : Infinity;
    this.settledDown = this.settledAfter < period ? this.unsettledDown(this.settledAfter) : 0;
  }

  /** The probability that it is not working. */
  down(t: number): number {
    if (t < this.settledAfter) {
      let down = this.known.get(t);
      if (down === undefined) {
        down = this.unsettledDown(t);
        this.known.set(t, down);
      }
      return down;
    }
    return this.settledDown - (1 - this.settledDown) * expm1(-this.slow * (t - this.settledAfter));
  }

  /** The probability that it has a detected failure. */
  detected(t: number): number {
    return this.detectedFrom(t).reduce((total, chance, state) => total + chance * this.start[state], 0);
  }

  private unsettledDown(t: number): number {
    const { 0: working, 1: detected, 2: inRepair } = this.start;
    return (
      working * this.downFromWorking(t) +
      (detected > 0 ? detected * (1 - this.backFromDetected(t)) : 0) +
      (inRepair > 0 ? inRepair * (1 - this.backFromRepair(t)) : 0)
    );
  }

  private downFromWorking(t: number): number {
    const { weight, slow, fast } = this;
    return -weight * expm1(-slow * t) - (weight < 1 ? (1 - weight) * expm1(-fast * t) : 0);
  }

  private backFromDetected(t: number): number {
    return this.restoring * convolved(this.slow, this.fast, t);
  }

  private backFromRepair(t: number): number {
    const { weight, slow, fast, repairing } = this;
    return (
      repairing *
      (weight * convolved(repairing, slow, t) + (weight < 1 ? (1 - weight) * convolved(repairing, fast, t) : 0))
    );
  }

  private detectedFrom(t: number): number[] {
    const { weight, slow, fast, repairing, detectedRate } = this;
    if (detectedRate === 0) return [0, 0, 0];
    return [
      detectedRate * convolved(slow, fast, t),
      (1 - weight) * exp(-slow * t) + weight * exp(-fast * t),
      (repairing * detectedRate * (convolved(repairing, slow, t) - convolved(repairing, fast, t))) / (fast - slow),
    ];
  }

  /** The stationary law of the state from one test to the next, by the Markov chain tree theorem. */
  private periodicStart(): number[] {
    const { period } = this;
    const [wd, dd, rd] = this.detectedFrom(period);
    if (this.repairing === 0) return wd > 0 ? [(1 - dd) / (1 - dd + wd), wd / (1 - dd + wd), 0] : [1, 0, 0];
    const wr = Math.max(0, this.downFromWorking(period) - wd);
    const rw = this.backFromRepair(period);
    const dw = this.detectedRate > 0 ? this.backFromDetected(period) : 1;
    const dr = Math.max(0, 1 - dw - dd);
    const trees = [dw * rw + dr * rw + rd * dw, wd * rd + wr * rd + rw * wd, wr * dr + wd * dr + dw * wr];
    const total = trees[0] + trees[1] + trees[2];
    // Nothing gets back to working within an interval only if the unit fails at once.
    return total > 0 ? trees.map((tree) => tree / total) : [0, 0, 1];
  }
}
