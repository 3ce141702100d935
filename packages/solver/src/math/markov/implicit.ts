import { exp, pow } from "../elementary";
import { kronrodNodes } from "../quadrature";
import { addScaled, type Chain } from "./chain";
import type { Solver } from "./elimination";
import { Meter, norm } from "./iteration";
import { solversFor } from "./solvers";
import type { Stepper, TransientSolution } from "./transient";
import { uniformSpeed } from "./uniformization";

/** A step is at most this many times τ. */
const REACH = 6;
const MOST_TERMS = 36;
const TOLERANCE = 2e-12;
/** How far beyond the last term the error of a step may be. */
const MARGIN = 50;

function laguerre(x: number): number[] {
  const values = [1, 1 - x];
  for (let k = 1; k < MOST_TERMS; k++) values.push(((2 * k + 1 - x) * values[k] - k * values[k - 1]) / (k + 1));
  return values;
}

/** The integral of exp(−discount × t) L_k(t / τ) over a step, for each k. */
function areas(duration: number, tau: number, discount: number): Float64Array {
  const totals = new Float64Array(MOST_TERMS + 1);
  for (let panel = 0; panel < 4; panel++) {
    kronrodNodes((duration * panel) / 4, (duration * (panel + 1)) / 4, (time, weight) =>
      addScaled(totals, weight * exp(-discount * time), Float64Array.from(laguerre(time / tau))),
    );
  }
  return totals;
}

/**
 * For large stiff chains: exp(tQ) = Σ L_k(t / τ) R (I − R)^k, with R = (I − τQ)⁻¹ and the Laguerre polynomials L_k.
 * τ grows as the fast modes die away, so the work goes with the logarithm of the stiffness.
 * Its error is absolute, and an estimate: a probability far below it has no right digits.
 */
export function implicit(chain: Chain, discount: number, budget: number): Stepper {
  const { size } = chain;
  const solverOf = solversFor(chain, new Meter(budget), false);
  const solvers = new Map<number, Solver>();
  const shortest = 1 / uniformSpeed(chain, discount) / 16;
  let level = 0;

  function step(solution: TransientSolution, duration: number): number | undefined {
    const tau = shortest * pow(4, level);
    const solve = solvers.get(level) ?? solverOf(new Float64Array(size).fill(1 / tau));
    for (const other of solvers.keys()) if (Math.abs(other - level) > 1) solvers.delete(other);
    solvers.set(level, solve);
    const weights = [laguerre(duration / tau), areas(duration, tau, 0), areas(duration, tau, discount)];
    const sums = weights.map(() => new Float64Array(size));
    const rest = solution.probabilities.slice();
    for (let k = 0; k < MOST_TERMS; k++) {
      const term = rest.map((value) => value / tau);
      solve(term);
      addScaled(rest, -1, term);
      for (const [index, sum] of sums.entries()) addScaled(sum, weights[index][k], term);
      const last = norm(term);
      if (k < 2 || last > TOLERANCE) continue;
      const [probabilities, hours, discounted] = sums.map((sum) => sum.map((value) => Math.max(0, value)));
      solution.probabilities.set(probabilities);
      addScaled(solution.hours, 1, hours);
      if (discount !== 0) addScaled(solution.discountedHours, exp(-discount * solution.time), discounted);
      solution.time += duration;
      solution.error += MARGIN * (last + 1e-14);
      return k;
    }
    return undefined;
  }

  return {
    method: "implicit",
    advance(solution: TransientSolution, duration: number): void {
      for (let left = duration, patience = 0; left > 0; ) {
        while (level > 0 && shortest * pow(4, level) > left) level--;
        const reach = Math.min(REACH * shortest * pow(4, level), 4 / Math.abs(discount));
        const length = left / Math.ceil(left / reach);
        const terms = step(solution, length);
        if (terms === undefined) {
          level--;
          patience = 4;
          continue;
        }
        left = length === left ? 0 : left - length;
        if (--patience < 0 && terms < MOST_TERMS / 2) level++;
      }
    },
  };
}
