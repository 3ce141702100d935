import { resolveStudy } from "@meantime/model";
import { expect, test } from "vitest";
import { solveSync } from "../../solve";
import { Effort } from "../forest/effort";
import { Forest } from "../forest/forest";
import { Budget } from "../logic/budget";
import { solveEventTree } from "./solve";

const range = (length) => Array.from({ length }, (_, index) => index);

/** Three systems tangled over the same events, then two that stand alone. An outcome for each state of the five. */
function plant() {
  const events = range(22).map((index) => ({ id: `e${index}`, probability: index === 0 ? 0 : 0.05 + index / 200 }));
  const systems = range(3).map((system) => {
    const sets = range(25).map((set) => ({
      id: `set-${set}`,
      type: "and",
      inputs: [set, 7 * set + system + 1, 5 * set * set + 3 * system + 2].map((pick) => `e${pick % 22}`),
    }));
    const top = { id: "top", type: "or", inputs: sets.map(({ id }) => id) };
    return { id: `system-${system}`, top: "top", gates: [top, ...sets], events: system === 0 ? events : [] };
  });
  const barriers = [
    ...systems.map(({ id }) => ({ id, faultTree: id })),
    ...["x", "y"].map((id) => ({ id, probability: 0.1 })),
  ];
  const outcomes = range(32).map((state) => {
    const where = (value) => barriers.filter((_, bit) => ((state >> bit) & 1) === value).map(({ id }) => id);
    return { id: `s${state}`, failed: where(1), working: where(0) };
  });
  return { format: 1, model: { faultTrees: systems, eventTrees: [{ id: "trip", frequency: 1, barriers, outcomes }] } };
}

function solveWithin(budget, outcomes = 32) {
  const { model } = resolveStudy(plant()).options[0];
  const tree = { ...model.eventTrees[0], outcomes: model.eventTrees[0].outcomes.slice(0, outcomes) };
  return solveEventTree(new Forest(model, undefined, new Effort(32, undefined, budget)), tree, []);
}

test("sequences that differ only in independent barriers share their diagrams", () => {
  const spent = (outcomes) => {
    const budget = new Budget();
    solveWithin(budget, outcomes);
    return new Budget().steps - budget.steps;
  };
  expect(spent(32)).toBeLessThan(1.2 * spent(8));
  expect(solveWithin(new Budget()).totalProbability).toBeCloseTo(1, 12);
});

test("when the budget runs out, every sequence has labelled bounds that hold", () => {
  const exact = solveWithin(new Budget());
  const bounded = solveWithin(new Budget(50, 1e6, 0));
  expect(bounded.method).toBe("bounds");
  bounded.outcomes.forEach(({ probability, bounds }, index) => {
    expect(probability).toBeNull();
    expect(bounds.lower).toBeLessThanOrEqual(exact.outcomes[index].probability);
    expect(bounds.upper).toBeGreaterThanOrEqual(exact.outcomes[index].probability);
  });
});

test("progress names each tree and outcome, and never goes back", () => {
  const reports = [];
  solveSync(plant(), {}, { onProgress: (progress) => reports.push(progress) });
  expect(reports.map(({ message }) => message)).toEqual(
    expect.arrayContaining(["Solving the fault tree system-2", "Solving the outcome s31"]),
  );
  const fractions = reports.map(({ fraction }) => fraction);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBeGreaterThan(0.4);
});
