import fc from "fast-check";
import { expect, test } from "vitest";
import { apart } from "../../safety/testing";
import { solveSync } from "../../solve";
import { randomDynamicTree } from "../testing/random-dynamic-tree";

const RUNS = Number(process.env.MEANTIME_FUZZ ?? 1);
const solveTree = (tree, settings = {}) =>
  solveSync({ format: 1, model: { horizon: 1, faultTrees: [tree] } }, { cutSets: false, ...settings }).options[0]
    .faultTrees[0];

/** Under a priority-OR beside an event that never occurs, the whole tree is one module. */
const asOneModule = (tree) => ({
  ...tree,
  top: "whole",
  gates: [...tree.gates, { id: "whole", type: "priorityOr", inputs: [tree.top, "never"] }],
  events: [...tree.events, { id: "never", rate: 0 }],
});

test("the chain agrees with a simulation, which uses neither symmetry nor relevance nor the split into modules", () => {
  const scores = [];
  fc.assert(
    fc.property(randomDynamicTree, (tree) => {
      const exact = solveTree(tree);
      const seed = String(scores.length);
      const { probability, error } = solveTree(asOneModule(tree), { method: "simulation", histories: 4000, seed });
      expect(exact.method).toBe("exact");
      expect(Math.abs(probability - exact.probability)).toBeLessThanOrEqual(4.5 * error + 1e-3 * exact.probability);
      if (error > 0) scores.push((probability - exact.probability) / error);
    }),
    { seed: 21, numRuns: 120 * RUNS },
  );
  const spread = Math.sqrt(scores.reduce((total, score) => total + score * score, 0) / scores.length);
  expect(scores.length).toBeGreaterThan(80);
  expect(spread).toBeGreaterThan(0.75);
  expect(spread).toBeLessThan(1.25);
});

test("splitting a tree into modules changes no figure", () => {
  fc.assert(
    fc.property(randomDynamicTree, (tree) => {
      const [split, whole] = [tree, asOneModule(tree)].map((one) => solveTree(one, { cutSets: true }));
      expect(split.probability).toBeCloseTo(whole.probability, 11);
      expect(split.meanProbability ?? split.probability).toBeCloseTo(whole.meanProbability, 7);
      expect(split.frequency ?? 0).toBeCloseTo(whole.frequency, 9);
      if (typeof split.meanTimeToFailure === "number")
        expect(split.meanTimeToFailure).toBeCloseTo(whole.meanTimeToFailure, 5);
      else if (split.meanTimeToFailure) expect(whole.meanTimeToFailure).toBe("Infinity");
      for (const { id, birnbaum } of split.importance.filter((one) => one.birnbaum !== 0))
        expect(whole.importance.find((one) => one.id === id)?.birnbaum ?? 0, id).toBeCloseTo(birnbaum, 9);
    }),
    { seed: 22, numRuns: 50 * RUNS },
  );
});

test("renaming, reordering and rescaling time change nothing", () => {
  const rename = (id) => `${[...id].reverse().join("")}${id.length}`.replace(/\d/, (digit) => 9 - digit);
  fc.assert(
    fc.property(randomDynamicTree, (tree) => {
      const other = {
        ...tree,
        top: rename(tree.top),
        gates: tree.gates.map((gate) => ({ ...gate, id: rename(gate.id), inputs: gate.inputs.map(rename) })).reverse(),
        events: tree.events.map((one) => ({ ...one, id: rename(one.id), ...(one.rate && { rate: one.rate / 1000 }) })),
      };
      const slower = solveSync({ format: 1, model: { horizon: 1000, faultTrees: [other] } }, { cutSets: false });
      const { probability } = solveTree(tree);
      expect(apart(slower.options[0].faultTrees[0].probability + 1e-30, probability + 1e-30)).toBeLessThan(1e-9);
    }),
    { seed: 23, numRuns: 100 * RUNS },
  );
});
