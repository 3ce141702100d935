import fc from "fast-check";
import { expect, test } from "vitest";
import { apart, solveModel } from "../testing";

const valve = {
  id: "valve",
  rate: "10 FPMH",
  modes: [
    {
      id: "stuck",
      share: 0.3,
      effect: "dangerous",
      detected: 0.6,
      severity: 1,
      lossProbability: 0.5,
      ratings: { severity: 9, occurrence: 3, detection: 4 },
    },
    { id: "slow", share: 0.1, effect: "dangerous", severity: 1, ratings: { severity: 9 } },
    { id: "weeps", share: 0.4, effect: "safe", severity: 3 },
    { id: "paint", share: 0.1, effect: "none" },
  ],
};

test("shares divide an item's rate, and what is left is dangerous undetected", () => {
  const [item] = solveModel({ horizon: 1000, items: [valve] }).rates.items;
  const near = (value) => expect.closeTo(value, 12);
  expect(item).toMatchObject({
    total: near(1e-5),
    safeUndetected: near(4e-6),
    dangerousDetected: near(1.8e-6),
    dangerousUndetected: near(3.2e-6),
    dangerousCoverage: near(0.36),
    safeFailureFraction: near(5.8 / 9),
    criticality: [
      { id: "1", value: near(0.0025) },
      { id: "3", value: near(0.004) },
    ],
  });
  expect(item.modes.map(({ rpn }) => rpn)).toEqual([108, null, null, null]);
});

test("detection earns nothing without an effect class, and a figure that is undefined is null", () => {
  const [item] = solveModel({ items: [{ id: "a", modes: [{ id: "m", rate: 1e-6, detected: true }] }] }).rates.items;
  expect(item).toMatchObject({ dangerousUndetected: 1e-6, safeCoverage: null, modes: [{ criticality: null }] });
});

test("a life that ages counts as one over its mean", () => {
  const { rates } = solveModel({ items: [{ id: "a", life: { type: "uniform", min: 1000, max: 3000 } }] });
  expect(rates.system.total).toBeCloseTo(1 / 2000, 12);
  expect(solveModel({ items: [{ id: "a", life: 0 }] }).rates).toBeUndefined();
});

test("the system's rate is that of the work model, whatever the order of the items", () => {
  const rate = fc.option(
    fc.integer({ min: 1, max: 999 }).map((fit) => `${fit} FIT`),
    { nil: undefined },
  );
  const item = fc.record({
    above: fc.nat(),
    quantity: fc.integer({ min: 1, max: 3 }),
    rate,
    modeRate: rate,
    share: fc.constantFrom(0.2, 0.5, 0.9),
  });
  fc.assert(
    fc.property(fc.array(item, { minLength: 1, maxLength: 8 }), (drawn) => {
      const parts = drawn.map(({ above, quantity, rate, modeRate, share }, n) => ({
        id: `i${n}`,
        parent: n === 0 ? "__proto__" : `i${above % n}`,
        quantity,
        rate,
        modes: [
          { id: "a", rate: modeRate, effect: "safe" },
          { id: "b", share },
          { id: "c", share: 0.5, effect: "none" },
        ],
      }));
      const model = { horizon: 1000, structure: "__proto__", items: [{ id: "__proto__", rate: "1 FIT" }, ...parts] };
      const { rates, work } = solveModel(model);
      expect(apart(-Math.log(work.reliability.value) / 1000, rates.system.total)).toBeLessThan(1e-6);
      expect(solveModel({ ...model, items: model.items.toReversed() }).rates.system).toEqual(rates.system);
      expect(rates.items[0].share).toBeCloseTo(1, 12);
    }),
    { seed: 3, numRuns: 30 },
  );
});
