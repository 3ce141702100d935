import fc from "fast-check";
import { expect, test } from "vitest";
import { apart, solveModel, tripModel } from "../../safety/testing";
import { solveSync } from "../../solve";
import { ANY_GATE, enumerate, randomTree } from "../testing/random-tree";

const outcomes = [
  { id: "stops", working: ["first"] },
  { id: "near", failed: ["first"], working: ["second"], loss: 10 },
  { id: "hit", failed: ["first", "second"], loss: 1000 },
];
const total = (states) => states.reduce((sum, { probability }) => sum + probability, 0);

test("barriers and a cause that share events agree with enumeration", () => {
  fc.assert(
    fc.property(randomTree(ANY_GATE), fc.nat(), fc.nat(), (tree, a, b) => {
      const [first, second] = [a, b].map((pick) => tree.gates[pick % tree.gates.length].id);
      const barriers = [
        { id: "first", faultTree: "tree", gate: first },
        { id: "second", faultTree: "tree", gate: second },
      ];
      const [result] = solveModel({
        faultTrees: [tree],
        eventTrees: [{ id: "t", frequency: 2, cause: "tree", barriers, outcomes }],
      }).eventTrees;
      const caused = enumerate(tree).filter(({ holds }) => holds.get(tree.top));
      const hits = total(caused.filter(({ holds }) => holds.get(first) && holds.get(second)));
      expect(result.outcomes[2].frequency).toBeCloseTo(2 * hits, 12);
      const wanted =
        caused.length === 0 ? [null, null] : [hits / total(caused), 1].map((value) => expect.closeTo(value, 10));
      expect([result.outcomes[2].probability, result.totalProbability]).toEqual(wanted);
    }),
    { seed: 6, numRuns: 60 },
  );
});

test("a cause's own frequency is exact where its event also defeats a barrier", () => {
  const events = [
    { id: "power", rate: 1e-3, repairTime: 10 },
    { id: "pump", rate: 4e-3, repairTime: 10 },
    { id: "alarm", probability: 0.1 },
  ];
  const either = (id, inputs) => ({ id, top: "top", gates: [{ id: "top", type: "or", inputs }], events });
  const barriers = [
    { id: "first", faultTree: "silent" },
    { id: "second", probability: 1 },
  ];
  const [result] = solveModel({
    horizon: 1e4,
    faultTrees: [either("stop", ["power", "pump"]), either("silent", ["power", "alarm"])],
    eventTrees: [{ id: "t", cause: "stop", barriers, outcomes }],
  }).eventTrees;
  expect(apart(result.frequency, 5e-3)).toBeLessThan(1e-12);
  expect(apart(result.outcomes[2].frequency, 1e-3 + 4e-4)).toBeLessThan(1e-12);
});

test("an averaged tree takes the mean of the product, and a barrier may be a safety function", () => {
  const tested = (id) => ({ id, top: `${id}-event`, events: [{ id: `${id}-event`, rate: 1e-8, testInterval: 100 }] });
  const barriers = [
    { id: "first", faultTree: "a" },
    { id: "second", faultTree: "b" },
    { id: "trip", safetyFunction: "trip" },
  ];
  const result = solveModel({
    horizon: 1000,
    ...tripModel([{ rates: { dangerousUndetected: 1e-6 } }]),
    faultTrees: [tested("a"), tested("b")],
    eventTrees: [{ id: "t", averaged: true, barriers, outcomes }],
  });
  expect(apart(result.eventTrees[0].outcomes[2].probability, 1e-12 / 3)).toBeLessThan(1e-5);
  expect(result.eventTrees[0].barriers[2].probability).toBeCloseTo(result.safetyFunctions[0].pfdExact, 12);
  expect(result.eventTrees[0].expectedLossPerYear).toBeNull();
});

test("each option's avoided loss stands against its cost", () => {
  const barriers = [
    { id: "first", probability: 0.1 },
    { id: "second", probability: 0.5 },
  ];
  const options = [
    { id: "now" },
    { id: "better", investment: 99, set: { "/model/eventTrees/t/barriers/second/probability": 0 } },
  ];
  const { losses } = solveSync({
    format: 1,
    model: { horizon: "10 y", eventTrees: [{ id: "t", frequency: "1 /y", barriers, outcomes }] },
    optionSet: { options },
  }).comparison;
  expect(losses[1]).toEqual({
    id: "better",
    lossPerYear: expect.closeTo(1),
    avoidedPerYear: expect.closeTo(49.5),
    extraInvestment: 99,
    paybackHours: expect.closeTo(17520),
    netBenefit: expect.closeTo(396),
  });
});
