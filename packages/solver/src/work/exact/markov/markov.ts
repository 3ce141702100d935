import type { Estimate } from "../../../estimate";
import { absorbing, type Chain, ChainTooHard, dot, transient } from "../../../math/markov";
import { fastestExit } from "../../../math/markov/chain";
import { sum } from "../../../math/sorted";
import { clamped, type WorkFigures } from "../../figures";
import { rollUp, type System } from "../../system/system";
import { Layout, TOTAL } from "../figures/layout";
import { Output } from "../figures/output";
import { growingPanels, Panel } from "../figures/panel";
import { readFigures } from "../figures/read";
import { append, type FlowDistribution } from "../flow/distribution";
import { StructureTooLarge } from "../structure/diagram";
import { type Generated, generate } from "./generate";
import { asRates } from "./rates";

/** Operations for one solution: a second or two. */
const BUDGET = 1e9;
/** The probability that each stride of the solution may leave out. */
const TOLERANCE = 1e-30;
const SETTINGS = { tolerance: TOLERANCE, budget: BUDGET };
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
  const solution = transient(chain, startOf(chain), [horizon], SETTINGS);
  return clamped(estimateOf(dot(solution.probabilities, up), 1, solution), 1);
}

/** The distribution of the flow, given the probability of each state. */
function flowReader({ up, flow }: Generated): (probabilities: Float64Array) => FlowDistribution {
  const ascending = [...flow.keys()].filter((state) => up[state] === 1).sort((a, b) => flow[a] - flow[b]);
  const down = up.map((isUp) => 1 - isUp);
  return (probabilities) => {
    const found: FlowDistribution = { down: dot(probabilities, down), flows: [], masses: [] };
    for (const state of ascending) append(found, flow[state], probabilities[state]);
    return found;
  };
}

/** The figures of production alone, against a demand that changes, from the chain's state at the times of panels. */
function againstProfile(system: System, layout: Layout, generated: Generated, level: number): Float64Array {
  const { chain } = generated;
  const panels = growingPanels(system, { fastest: 2 * fastestExit(chain), settled: Infinity }, level, 12);
  const read = flowReader(generated);
  const flows: FlowDistribution[] = [];
  const times = panels.flatMap((panel) => panel.times);
  transient(chain, startOf(chain), times, SETTINGS, ({ probabilities }) => flows.push(read(probabilities)));
  const output = new Output(system, layout);
  for (const panel of panels) output.addFlow(panel, flows.splice(0, panel.times.length));
  return output.figures;
}

function solveChain(system: System, generated: Generated, onStep: (share: number) => void): WorkFigures {
  const { chain, up, flow, stops, cost, failures } = generated;
  const { horizon, discount, model } = system;
  const layout = new Layout(system);
  const output = new Output(system, layout);
  const { figures } = output;
  const read = flowReader(generated);
  const isSteady = model.demand.profile.length < 2;
  const before = new Float64Array(chain.size);
  let point = 0;
  const solution = transient(chain, startOf(chain), layout.edges, { ...SETTINGS, discount }, (now, edge) => {
    if (now.time === layout.intervals.edges[point]) figures[layout.curve + point++] = dot(now.probabilities, up);
    if (edge % 16 === 0) onStep(edge / layout.edges.length);
    if (edge === 0) return;
    const panel = new Panel(layout.edges[edge - 1], now.time, discount);
    const means = now.hours.map((hours, state) => (hours - before[state]) / (panel.to - panel.from));
    const meanFlow = read(means);
    output.addState(panel, [dot(means, up)], [meanFlow.down]);
    if (isSteady) output.addFlow(panel, [meanFlow]);
    before.set(now.hours);
  });

  const most = layout.most.slice();
  const largest = (values: number[]): number => values.reduce((top, value) => Math.max(top, value), 0);
  const setTotal = (place: number, rates: number[], hours: Float64Array): void => {
    figures[place] = dot(hours, rates);
    most[place] = sum(hours) * largest(rates);
  };
  setTotal(TOTAL.stops, stops, solution.hours);
  setTotal(TOTAL.cost, cost, solution.discountedHours);
  const earned = flow.map((share) => Math.min(share, model.demand.profile[0] ?? 1) * model.economics.revenuePerHour);
  if (isSteady) setTotal(TOTAL.revenue, earned, solution.discountedHours);
  const fastest = new Float64Array(system.items.length);
  const inState = new Map<string, number>();
  for (const { state, item, rate } of failures) {
    figures[layout.failures + item] += solution.hours[state] * rate;
    const total = (inState.get(`${state} ${item}`) ?? 0) + rate;
    inState.set(`${state} ${item}`, total);
    fastest[item] = Math.max(fastest[item], total);
  }
  rollUp(system, figures.subarray(layout.failures));
  rollUp(system, fastest);
  for (const [item, rate] of fastest.entries()) most[layout.failures + item] = horizon * rate;

  const [coarse, fine] = isSteady ? [] : [0, 1].map((level) => againstProfile(system, layout, generated, level));
  const estimates = Array.from(figures, (value, place): Estimate => {
    const estimate = estimateOf(value + (fine?.[place] ?? 0), most[place], solution);
    return fine ? { ...estimate, error: estimate.error + Math.abs(fine[place] - coarse[place]) } : estimate;
  });
  const lost = estimates[TOTAL.negativeHours];
  const isLoose = solution.method === "implicit" && lost.error > 0.01 * lost.value;
  const message = "The chain is large and stiff, and the bound on its numerical error is wide beside so small a loss.";
  return {
    method: "markov",
    reason: `Every time is exponential, so the model was solved as a Markov chain of ${chain.size} states.`,
    warnings: isLoose ? [{ code: "wide-numerical-error", message }] : [],
    reliability: survival(
      absorbing(chain, (state) => up[state] === 0),
      up,
      horizon,
    ),
    ...readFigures(system, layout, estimates),
  };
}

function withChain<T>(system: System, untilDown: boolean, use: (generated: Generated) => T): T | string {
  const rates = asRates(system);
  if (typeof rates === "string") return rates;
  try {
    const generated = generate(rates, untilDown);
    return typeof generated === "string" ? generated : use(generated);
  } catch (error) {
    if (error instanceof StructureTooLarge) return "the structure is too large to evaluate exactly";
    if (error instanceof ChainTooHard) return "its Markov chain has times too short for so long a horizon";
    throw error;
  }
}

/** The figures of the generated Markov chain, or a clause that says why there is none. */
export function solveMarkov(system: System, onStep: (share: number) => void = () => {}): WorkFigures | string {
  return withChain(system, false, (generated) => solveChain(system, generated, onStep));
}

/** The reliability alone, which needs only the states in which the system is up. Null if there is no chain. */
export function markovReliability(system: System): Estimate | null {
  const found = withChain(system, true, ({ chain, up }) => survival(chain, up, system.horizon));
  return typeof found === "string" ? null : found;
}
