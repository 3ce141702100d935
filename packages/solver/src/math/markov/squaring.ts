import { exp, log2, pow } from "../elementary";
import { sum } from "../sorted";
import { addScaled, type Chain, fastestExit } from "./chain";
import { type Stepper, startTransient, type TransientSolution } from "./transient";
import { uniformization, uniformSpeed } from "./uniformization";

const MAX_STATES = 400;

export function squaringCost(chain: Chain, horizon: number, steps: number): number {
  const { size } = chain;
  if (size > MAX_STATES) return Infinity;
  const doublings = log2(2 + fastestExit(chain) * horizon);
  return doublings * size * size * (2 * size + steps) + 40 * (size + steps) * (chain.target.length + 4 * size);
}

/** Moves `solution` over the span of `rows`, which holds the solution from each single state. */
function follow(solution: TransientSolution, rows: TransientSolution[], discount: number): void {
  const before = solution.probabilities.slice();
  const factor = exp(-discount * solution.time);
  solution.probabilities.fill(0);
  rows.forEach((row, state) => {
    addScaled(solution.probabilities, before[state], row.probabilities);
    addScaled(solution.hours, before[state], row.hours);
    if (discount !== 0) addScaled(solution.discountedHours, factor * before[state], row.discountedHours);
  });
  solution.time += rows[0].time;
}

/**
 * The matrix exponential by repeated squaring, for small stiff chains. Nothing is subtracted, and each row is scaled
 * back to a sum of 1, so that rounding grows with the number of squarings and not with the number of jumps.
 */
export function squaring(chain: Chain, discount: number, tolerance: number): Stepper {
  const { size } = chain;
  const short = uniformization(chain, discount, tolerance * 1e-20);
  const unit = pow(2, Math.floor(-log2(uniformSpeed(chain, discount))));
  const powers: TransientSolution[][] = [];

  function power(level: number): TransientSolution[] {
    while (powers.length <= level) {
      const half = powers.at(-1);
      const rows = Array.from({ length: size }, (_, state) => {
        const row = startTransient(new Float64Array(size), discount);
        row.probabilities[state] = 1;
        if (half) for (let twice = 0; twice < 2; twice++) follow(row, half, discount);
        else short.advance(row, unit);
        const total = sum(row.probabilities);
        row.probabilities = row.probabilities.map((probability) => probability / total);
        return row;
      });
      powers.push(rows);
    }
    return powers[level];
  }

  return {
    method: "squaring",
    advance(solution: TransientSolution, duration: number): void {
      let left = duration;
      for (let level = Math.floor(log2(duration / unit)); level >= 0; level--) {
        if (left < unit * pow(2, level)) continue;
        follow(solution, power(level), discount);
        left -= unit * pow(2, level);
        solution.error += Number.EPSILON * (size + 40) * (level + 1);
      }
      short.advance(solution, left);
    },
  };
}
