import { type Chain, ChainTooHard } from "./chain";
import { implicit } from "./implicit";
import { squaring, squaringCost } from "./squaring";
import { type ChainMethod, type Stepper, startTransient, type TransientSolution } from "./transient";
import { uniformization, uniformizationCost } from "./uniformization";

export { absorbing, type Chain, ChainTooHard, chainOf, dot } from "./chain";
export { hoursBefore, longRun } from "./solvers";
export { type ChainMethod, type Stepper, startTransient, type TransientSolution } from "./transient";

interface TransientSettings {
  /** A continuous rate per hour, for `discountedHours`. It may be negative. */
  discount?: number;
  /** The probability that a series may leave out. The default keeps the digits of very rare states. */
  tolerance?: number;
  /** Operations, each about a nanosecond or two, beyond which `ChainTooHard` is thrown. */
  budget?: number;
}

/** The cheapest method for about `steps` steps that add up to `horizon`. */
export function stepperFor(chain: Chain, horizon: number, steps: number, settings: TransientSettings = {}): Stepper {
  const { discount = 0, tolerance = 1e-40, budget = 2e10 } = settings;
  const byJumps = uniformizationCost(chain, horizon, steps, tolerance);
  const bySquaring = squaringCost(chain, horizon, steps);
  // The least that the implicit method can take. What it really takes shows only as it runs.
  const byImplicit = (10 * steps + 1000) * (2 * chain.target.length + 12 * chain.size);
  const direct = Math.min(byJumps, bySquaring);
  if (Math.min(direct, byImplicit) > budget) throw new ChainTooHard(`It needs more than ${budget} operations.`);
  if (direct > Math.min(budget, Math.max(2e9, 8 * byImplicit))) return implicit(chain, discount, budget);
  return (bySquaring < byJumps ? squaring : uniformization)(chain, discount, tolerance);
}

/** Follows a chain through ascending `times`, showing `visit` each. The solution's arrays are reused: copy what you keep. */
export function transient(
  chain: Chain,
  initial: ArrayLike<number>,
  times: readonly number[],
  settings: TransientSettings = {},
  visit: (solution: TransientSolution, index: number) => void = () => {},
): TransientSolution & { method: ChainMethod } {
  const stepper = stepperFor(chain, times.at(-1) ?? 0, Math.max(1, times.length), settings);
  const solution = startTransient(initial, settings.discount);
  times.forEach((time, index) => {
    if (time > solution.time) stepper.advance(solution, time - solution.time);
    solution.time = time;
    visit(solution, index);
  });
  return { ...solution, method: stepper.method };
}
