import { absorbing, type Chain } from "./chain";
import { factorise, orderStates, type Solver } from "./elimination";
import { iterate, Meter } from "./iteration";

const ELIMINATION_BUDGET = 3e7;
/** Every state leaks this slowly, so that one solve gives the limit of any chain, however it falls apart. */
const SLOWEST = 1e-200;
/** Hours beyond which a stay is taken to be for ever. */
const FOR_EVER = 1e120;

/** Solvers for one chain with any leaks: by elimination where that stays sparse, else by iteration. */
export function solversFor(chain: Chain, meter: Meter, polish: boolean): (leaks: Float64Array) => Solver {
  const ordering = orderStates(chain, ELIMINATION_BUDGET);
  if (!ordering) return (leaks) => iterate(chain, leaks, meter, polish);
  return (leaks) => {
    meter.spend(4 * ordering.cost);
    const solve = factorise(chain, ordering, leaks);
    return (vector) => {
      meter.spend(2 * ordering.later.length + 12 * chain.size);
      solve(vector);
    };
  };
}

function stays(chain: Chain, initial: ArrayLike<number>, leaks: Float64Array, budget: number): Float64Array {
  const hours = Float64Array.from(initial);
  solversFor(chain, new Meter(budget), true)(leaks)(hours);
  return hours;
}

/** The share of time in each state in the long run. It depends on `initial` if the chain has several ends. */
export function longRun(chain: Chain, initial: ArrayLike<number>, budget = 1e10): Float64Array {
  const hours = stays(chain, initial, new Float64Array(chain.size).fill(SLOWEST), budget);
  return hours.map((stay) => (stay < FOR_EVER * 1e-40 ? 0 : Math.min(1, stay * SLOWEST)));
}

/** The expected time in each state before the first of those that `ends` picks; Infinity where it may stay for ever. */
export function hoursBefore(
  chain: Chain,
  initial: ArrayLike<number>,
  ends: (state: number) => boolean,
  budget = 1e10,
): Float64Array {
  const leaks = Float64Array.from(chain.exit, (_, state) => (ends(state) ? 1 : SLOWEST));
  const hours = stays(absorbing(chain, ends), initial, leaks, budget);
  return hours.map((stay, state) => (ends(state) ? 0 : stay > FOR_EVER ? Infinity : stay));
}
