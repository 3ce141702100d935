import { type EventTree, HOURS, type Outcome, outcomePaths } from "@meantime/model";
import { sum } from "../../math/sorted";
import type { SafetyFunctionResult } from "../../safety/sil/result";
import { formulaValue } from "../events/catalogue";
import type { Forest } from "../forest/forest";
import { type Literal, not, TRUE } from "../logic/circuit";
import { byCause } from "./causes";
import { coverageOf } from "./coverage";
import { exactly, Initiator } from "./initiator";
import type { Range } from "./mean-over-time";
import type { EventTreeResult, OutcomeResult } from "./result";

const SEQUENCES_SHARE = 0.85;

/** The sum in a fixed order, or null if any term is. */
export function total(terms: (number | null)[]): number | null {
  return terms.includes(null) ? null : sum((terms as number[]).toSorted((a, b) => a - b));
}

function methodOf(outcomes: OutcomeResult[]): EventTreeResult["method"] {
  if (outcomes.some(({ bounds }) => bounds)) return "bounds";
  return outcomes.some(({ error }) => error !== undefined) ? "simulation" : "exact";
}

function solveOneCause(forest: Forest, tree: EventTree, functions: SafetyFunctionResult[]): EventTreeResult {
  const at = ["eventTrees", tree.id];
  const initiator = new Initiator(forest, tree, functions, at, tree.averaged ? "horizon" : "end");
  const sequences = tree.outcomes.flatMap((outcome) =>
    outcomePaths(outcome).map(({ failed, working }) => ({
      state: initiator.caseOf(failed, working),
      name: `the outcome ${outcome.name ?? outcome.id}`,
    })),
  );
  const cases = sequences.map(({ state }) => state);
  // What is left is for the event trees to come, and for this one's single barriers.
  const toCome = forest.model.eventTrees.length - forest.model.eventTrees.findIndex(({ id }) => id === tree.id);
  initiator.prepare(sequences, SEQUENCES_SHARE / toCome);

  function solveOutcome(outcome: Outcome): OutcomeResult {
    const { id, name = id, loss } = outcome;
    const ways = outcomePaths(outcome).map(({ failed, working, factors }, index) => {
      const where = [...at, "outcomes", id, "paths", String(index), "factors"];
      const factor = factors.reduce<number>((all, one) => all * formulaValue(one, forest.catalogue.horizon, where), 1);
      return { state: initiator.caseOf(failed, working), factor };
    });
    const over = (measure: (state: Literal) => Range | undefined): Range =>
      [0, 1].map((side) =>
        sum(ways.map(({ state, factor }) => factor * (measure(state)?.[side] ?? Number.NaN))),
      ) as Range;
    const isSimulated = ways.some(({ state }) => initiator.relativeError(state) !== undefined);
    const errorOf = (state: Literal): number => (initiator.relativeError(state) ?? 0) * initiator.probability(state)[0];
    const [lower, upper] = over((state) => initiator.probability(state));
    const frequency = initiator.frequency(TRUE) ? exactly(over((state) => initiator.frequency(state))) : null;
    return {
      id,
      name,
      probability: exactly([lower, upper]),
      ...(isSimulated && { error: sum(ways.map(({ state, factor }) => factor * errorOf(state))) }),
      ...(lower < upper && { bounds: { lower, upper } }),
      frequency,
      lossPerYear: frequency === null ? null : frequency * HOURS.year * loss,
    };
  }

  const outcomes = tree.outcomes.map(solveOutcome);
  const weighted = tree.outcomes.some(({ paths }) => paths?.some(({ factors }) => factors.length > 0));
  const chanceOf = (state: Literal): number | null => exactly(initiator.probability(state));
  // Where the outcomes divide the barriers' states cleanly, the trees beneath need not be solved again.
  const { gap, overlap } = weighted ? { gap: true, overlap: true } : coverageOf(tree);
  const frequency = exactly(initiator.frequency(TRUE));
  return {
    id: tree.id,
    name: tree.name ?? tree.id,
    method: methodOf(outcomes),
    frequency,
    barriers: tree.barriers.map(({ id }) => ({ id, probability: chanceOf(initiator.caseOf([id])) })),
    outcomes,
    totalProbability: total(outcomes.map(({ probability }) => probability)),
    uncoveredProbability: weighted ? null : gap ? chanceOf(not(forest.circuit.or(cases))) : 0,
    overlapProbability: weighted ? null : overlap ? chanceOf(forest.circuit.atLeast(2, cases)) : 0,
    expectedLossPerYear: frequency === null ? null : total(outcomes.map(({ lossPerYear }) => lossPerYear)),
  };
}

/** With several causes, frequencies and losses add, and probabilities are weighted by the causes' frequencies. */
export function solveEventTree(forest: Forest, tree: EventTree, functions: SafetyFunctionResult[]): EventTreeResult {
  if (!tree.causes) return solveOneCause(forest, tree, functions);
  const causes = byCause(tree);
  const results = causes.map(({ alone }) => solveOneCause(forest, alone, functions));
  const frequency = sum(causes.map(({ cause }) => cause.frequency));
  type Figure = (result: EventTreeResult) => number | null;
  const added = (figure: Figure): number | null => total(results.map(figure));
  const weighted = (figure: Figure): number | null =>
    total(
      results.map((result, index) => {
        const value = figure(result);
        const weight = frequency > 0 ? causes[index].cause.frequency / frequency : 1 / causes.length;
        return value === null ? null : weight * value;
      }),
    );
  return {
    ...results[0],
    method: methodOf(results.flatMap(({ outcomes }) => outcomes)),
    frequency,
    barriers: tree.barriers.map(({ id }, at) => ({ id, probability: weighted((one) => one.barriers[at].probability) })),
    outcomes: results[0].outcomes.map(({ id, name }, at) => {
      const probability = weighted(({ outcomes }) => outcomes[at].probability);
      const bound = (side: "lower" | "upper"): number =>
        weighted(({ outcomes }) => outcomes[at].bounds?.[side] ?? outcomes[at].probability) ?? 0;
      return {
        id,
        name,
        probability,
        ...(results.some(({ outcomes }) => outcomes[at].error !== undefined) && {
          error: weighted(({ outcomes }) => outcomes[at].error ?? 0) ?? 0,
        }),
        ...(results.some(({ outcomes }) => outcomes[at].bounds) && {
          bounds: { lower: bound("lower"), upper: bound("upper") },
        }),
        frequency: added(({ outcomes }) => outcomes[at].frequency),
        lossPerYear: added(({ outcomes }) => outcomes[at].lossPerYear),
      };
    }),
    totalProbability: weighted((one) => one.totalProbability),
    uncoveredProbability: weighted((one) => one.uncoveredProbability),
    overlapProbability: weighted((one) => one.overlapProbability),
    expectedLossPerYear: added((one) => one.expectedLossPerYear),
  };
}
