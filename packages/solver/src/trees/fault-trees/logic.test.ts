import { resolveStudy } from "@meantime/model";
import fc from "fast-check";
import { expect, test } from "vitest";
import { apart, solveModel } from "../../safety/testing";
import { resolveSettings } from "../../settings";
import { Effort } from "../forest/effort";
import { Forest } from "../forest/forest";
import { Budget } from "../logic/budget";
import { ANY_GATE, COHERENT, enumerate, randomTree } from "../testing/random-tree";
import { solveFaultTrees } from "./solve";

const solveTree = (tree) => solveModel({ faultTrees: [tree] }).faultTrees[0];
const total = (states) => states.reduce((sum, { probability }) => sum + probability, 0);

function solveWithin(tree, budget) {
  const [option] = resolveStudy({ format: 1, model: { faultTrees: [tree] } }).options;
  const settings = resolveSettings({ cutSets: false });
  return solveFaultTrees(new Forest(option.model, settings, new Effort(1, undefined, budget)), settings, option)[0];
}

test.each([
  ["coherent", COHERENT],
  ["any", ANY_GATE],
])("%s random trees agree with enumeration", (_, types) => {
  fc.assert(
    fc.property(randomTree(types), (tree) => {
      const result = solveTree(tree);
      const states = enumerate(tree);
      const failed = states.filter(({ holds }) => holds.get(tree.top));
      expect(result.probability).toBeCloseTo(total(failed), 12);
      for (const { id, probability } of result.nodes)
        expect(probability).toBeCloseTo(total(states.filter(({ holds }) => holds.get(id))), 12);

      const solutions = states.flatMap(({ holds }, bits) => (holds.get(tree.top) ? [bits] : []));
      const minimal = solutions
        .filter((bits) => !solutions.some((other) => other !== bits && (other & bits) === other))
        .map((bits) => tree.events.filter((_, index) => (bits >> index) & 1).map(({ id }) => id));
      expect(result.cutSetCount).toBe(minimal.length);
      expect(result.cutSets.map(({ events }) => events).sort()).toEqual(minimal.sort());
      expect(result.cutSetsByOrder).toEqual(
        [1, 2, 3, 4, 5].map((size) => minimal.filter(({ length }) => length === size).length),
      );

      for (const { id, probability } of tree.events) {
        const given = total(failed.filter(({ holds }) => holds.get(id))) / probability;
        const without = total(failed.filter(({ holds }) => !holds.get(id))) / (1 - probability);
        const { birnbaum, fussellVesely, raw, rrw } = result.importance.find((event) => event.id === id);
        expect(birnbaum).toBeCloseTo(given - without, 11);
        if (failed.length === 0) continue;
        expect(fussellVesely).toBeCloseTo(1 - without / total(failed), 9);
        expect(apart(raw, given / total(failed))).toBeLessThan(1e-10);
        expect(apart(Number(rrw), total(failed) / without)).toBeLessThan(1e-10);
      }
    }),
    { seed: 6, numRuns: 300 },
  );
});

/** An OR of pairs drawn across all the events, which no order of the variables keeps small. */
function tangle(events, pairs, negated = false) {
  let state = 7;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return state % events;
  };
  const gates = Array.from({ length: pairs }, (_, index) => ({
    id: `g${index}`,
    type: negated && index % 9 === 0 ? "nor" : "and",
    inputs: [`e${next()}`, `e${next()}`, `e${next()}`],
  }));
  return {
    id: "tree",
    top: "top",
    gates: [
      {
        id: "top",
        type: negated ? "atLeast" : "or",
        ...(negated && { min: pairs / 9 }),
        inputs: gates.map(({ id }) => id),
      },
      ...gates,
    ],
    events: Array.from({ length: events }, (_, index) => ({ id: `e${index}`, probability: 0.01 + index / 1000 })),
  };
}

test.each([false, true])("a tree beyond its budget gets labelled bounds that hold (negation: %s)", (negated) => {
  const tree = tangle(24, 45, negated);
  const { probability } = solveWithin(tree, new Budget());
  const widths = [new Budget(10, 1e6, 0), new Budget(1e9, 60, 1e9)].map((budget) => {
    const result = solveWithin(tree, budget);
    expect(result).toMatchObject({ method: "bounds", probability: null });
    expect(result.bounds.lower).toBeLessThan(probability);
    expect(result.bounds.upper).toBeGreaterThan(probability);
    return result.bounds.upper - result.bounds.lower;
  });
  expect(widths[1]).toBeLessThan(widths[0]);
});

test("bounds hold on random trees with no budget at all", () => {
  fc.assert(
    fc.property(randomTree(ANY_GATE, 10, 25), (tree) => {
      const { probability, bounds = { lower: probability, upper: probability } } = solveWithin(
        tree,
        new Budget(0, 1e6, 0),
      );
      const wanted = total(enumerate(tree).filter(({ holds }) => holds.get(tree.top)));
      expect(bounds.lower).toBeLessThanOrEqual(wanted + 1e-12);
      expect(bounds.upper).toBeGreaterThanOrEqual(wanted - 1e-12);
    }),
    { seed: 6, numRuns: 60 },
  );
});

test("the work is the same whatever the names and the order", () => {
  const tree = tangle(30, 45);
  const rename = (id) => [...id].reverse().join("");
  const other = {
    ...tree,
    top: rename(tree.top),
    gates: tree.gates
      .map((gate) => ({ ...gate, id: rename(gate.id), inputs: gate.inputs.map(rename).reverse() }))
      .reverse(),
    events: tree.events.map((event) => ({ ...event, id: rename(event.id) })).reverse(),
  };
  const budgets = [new Budget(), new Budget()];
  expect(solveWithin(other, budgets[1]).probability).toBe(solveWithin(tree, budgets[0]).probability);
  expect(budgets[0].steps).toBeLessThan(new Budget().steps - 10_000);
  expect(budgets[1].steps).toBe(budgets[0].steps);
});

test("only the likeliest of very many cut sets are listed, and all are counted", () => {
  const chance = (group, member) => 10 ** -(1 + member + group / 100);
  const groups = Array.from({ length: 12 }, (_, group) =>
    Array.from({ length: 10 }, (_, member) => ({
      id: `e${group}-${member}`,
      probability: chance(group, member * (1 + group)),
    })),
  );
  const gates = groups.map((events, group) => ({ id: `g${group}`, type: "or", inputs: events.map(({ id }) => id) }));
  const result = solveTree({
    id: "tree",
    top: "top",
    events: groups.flat(),
    gates: [...gates, { id: "top", type: "and", inputs: gates.map(({ id }) => id) }],
  });
  const best = groups.reduce(
    (sets, events) =>
      sets
        .flatMap((all) => events.map(({ probability }) => all * probability))
        .sort((a, b) => b - a)
        .slice(0, 100),
    [1],
  );
  expect(result.cutSetCount).toBe(1e12);
  expect(result.cutSets).toHaveLength(100);
  for (const [rank, { probability }] of result.cutSets.entries())
    expect(apart(probability, best[rank])).toBeLessThan(1e-12);
});

test("very small probabilities keep their digits, through negation too", () => {
  const events = [
    { id: "a", rate: 1e-30 },
    { id: "b", probability: 3e-30 },
    { id: "c", rate: 60 },
  ];
  const gates = [
    { id: "none", type: "nor", inputs: ["a", "b"] },
    { id: "top", type: "nand", inputs: ["none", "c"] },
  ];
  const [result] = solveModel({ horizon: 1, faultTrees: [{ id: "tree", top: "top", gates, events }] }).faultTrees;
  expect(apart(result.probability, 4e-30 + Math.exp(-60))).toBeLessThan(1e-12);
});

test("a chain of 100,000 gates whose diagram is as deep does not overflow the stack", { timeout: 240_000 }, () => {
  const length = 100_000;
  // Each event is in two neighbouring pairs, so there is no module to split off.
  const half = length / 2;
  const gates = Array.from({ length: half }, (_, index) => [
    { id: `pair${index}`, type: "and", inputs: [`e${index}`, `e${index + 1}`] },
    { id: `g${index}`, type: "or", inputs: [`pair${index}`, ...(index + 1 < half ? [`g${index + 1}`] : [])] },
  ]).flat();
  const events = Array.from({ length: half + 1 }, (_, index) => ({ id: `e${index}`, probability: 0.002 }));
  let [lastUp, lastDown] = [0.998, 0.002];
  for (let step = 0; step < half; step++) [lastUp, lastDown] = [(lastUp + lastDown) * 0.998, lastUp * 0.002];
  const result = solveTree({ id: "tree", top: "g0", gates, events });
  expect(result.probability).toBeCloseTo(1 - lastUp - lastDown, 9);
  expect(result.cutSetCount).toBe(half);
});
