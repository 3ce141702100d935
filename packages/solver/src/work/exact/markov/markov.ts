import type { Estimate } from "../../../estimate";
import { absorbing, type Chain, ChainTooHard, dot, transient } from "../../../math/markov";
import { clamped, curveOf, scaled, type WorkFigures } from "../../figures";
import { CURVE_INTERVALS, presentHours, rollUp, type System } from "../../system/system";
import { type Generated, generate } from "./generate";
import { asRates } from "./rates";

/** Operations for one solution: a second or two. */
const BUDGET = 1e9;
/** The probability that each stride of the solution may leave out. */
const TOLERANCE = 1e-30;
const LEFT_OUT = 1e-24;

function startOf({ size }: Chain): Float64Array {
  return new Float64Array(size).fill(1, 0, 1);
}

/**
 * A sum over the states, of at most `most`. The series methods only add and multiply positive numbers, so their error
 * is a share of the sum itself; the implicit method's is a share of the most that it could be.
 */
function estimateOf(value: number, most: number, { error, method }: { error: number; method: string }): Estimate {
  return clamped({ value, error: method === "implicit" ? error * most : error * value + LEFT_OUT * most });
}

function survival(chain: Chain, up: number[], horizon: number): Estimate {
  const solution = transient(chain, startOf(chain), [horizon], { tolerance: TOLERANCE, budget: BUDGET });
  return clamped(estimateOf(dot(solution.probabilities, up), 1, solution), 1);
}

function solveChain(system: System, { chain, up, production, cost: costs, failures }: Generated): WorkFigures {
  const { horizon, discount, items, model } = system;
  const times = Array.from({ length: CURVE_INTERVALS + 1 }, (_, point) => (horizon * point) / CURVE_INTERVALS);
  const curve: number[] = [];
  const solution = transient(
    chain,
    startOf(chain),
    times,
    { discount, tolerance: TOLERANCE, budget: BUDGET },
    (now) => {
      curve.push(dot(now.probabilities, up));
    },
  );
  const largest = (values: number[]): number => values.reduce((most, value) => Math.max(most, value), 0);
  const hours = (rates: number[]): Estimate =>
    estimateOf(dot(solution.hours, rates), horizon * largest(rates), solution);
  const present = (rates: number[]): Estimate =>
    estimateOf(dot(solution.discountedHours, rates), presentHours(discount, 0, horizon) * largest(rates), solution);

  const counts = new Float64Array(items.length);
  const fastest = new Float64Array(items.length);
  const inState = new Map<string, number>();
  for (const { state, item, rate } of failures) {
    counts[item] += solution.hours[state] * rate;
    const total = (inState.get(`${state} ${item}`) ?? 0) + rate;
    inState.set(`${state} ${item}`, total);
    fastest[item] = Math.max(fastest[item], total);
  }
  rollUp(system, counts);
  rollUp(system, fastest);
  const revenue = scaled(present(production), model.economics.revenuePerHour);
  const cost = present(costs);
  const lost = clamped(hours(up.map((isUp) => 1 - isUp)), horizon);
  const isLoose = solution.method === "implicit" && lost.error > 0.01 * lost.value;
  return {
    method: "markov",
    reason: `Every time is exponential, so the model was solved as a Markov chain of ${chain.size} states.`,
    warnings: isLoose
      ? [
          {
            code: "wide-numerical-error",
            message:
              "The chain is large and stiff, and the bound on its numerical error is wide beside so small a loss.",
          },
        ]
      : [],
    positiveHours: clamped(hours(up), horizon),
    negativeHours: lost,
    production: clamped(scaled(hours(production), 1 / horizon), 1),
    reliability: survival(
      absorbing(chain, (state) => up[state] === 0),
      up,
      horizon,
    ),
    items: items.map(({ item }, index) => ({
      id: item.id,
      failures: estimateOf(counts[index], horizon * fastest[index], solution),
      preventives: { value: 0, error: 0 },
    })),
    revenue,
    cost,
    profit: { value: revenue.value - cost.value, error: revenue.error + cost.error },
    curve: curveOf(
      curve.map((value) => estimateOf(value, 1, solution)),
      horizon,
    ),
  };
}

function withChain<T>(system: System, untilDown: boolean, use: (generated: Generated) => T): T | string {
  const rates = asRates(system);
  const generated = typeof rates === "string" ? rates : generate(rates, untilDown);
  if (typeof generated === "string") return generated;
  try {
    return use(generated);
  } catch (error) {
    if (!(error instanceof ChainTooHard)) throw error;
    return `its Markov chain of ${generated.chain.size} states has times too short for so long a horizon`;
  }
}

/** The figures of the generated Markov chain, or a clause that says why there is none. */
export function solveMarkov(system: System): WorkFigures | string {
  return withChain(system, false, (generated) => solveChain(system, generated));
}

/** The reliability alone, which needs only the states in which the system is up. Null if there is no chain. */
export function markovReliability(system: System): Estimate | null {
  const found = withChain(system, true, ({ chain, up }) => survival(chain, up, system.horizon));
  return typeof found === "string" ? null : found;
}
