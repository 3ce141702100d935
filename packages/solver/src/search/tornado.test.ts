import { expect, test } from "vitest";
import { solveSync } from "../solve";
import { exponential, weibull } from "../testing/work";
import { search } from "./search";

const twins = {
  format: 1,
  parameters: [{ id: "price", value: 100, uncertainty: { type: "uniform", min: 50, max: 400 } }],
  model: {
    horizon: "10 y",
    ageWhileDown: true,
    economics: { revenuePerHour: "$price" },
    items: ["a", "b"].map((id) => ({ id, rate: "1 /y", repair: exponential(50) })),
  },
  optionSet: {
    goal: "profit",
    options: [
      { id: "as-is" },
      ...["a", "b"].map((id) => ({ id, investment: 35_000, scale: { [`/model/items/${id}/repair`]: 0.5 } })),
    ],
  },
};

test.each([{}, { method: "simulation", histories: 512 }])("two tied rivals overturn the winner (%j)", (settings) => {
  const { bars, verdict } = search(twins, { type: "tornado", paths: ["/parameters/price"], settings });
  const perUnitPrice = (solveSync(twins).comparison.gains[1].value + 35_000) / 100;
  expect([bars[0].low.best, bars[0].high.best === "as-is"]).toEqual(["as-is", false]);
  const [{ value, error, below }] = bars[0].breakEvens;
  expect(below).toBe("as-is");
  expect(Math.abs(value - 35_000 / perUnitPrice)).toBeLessThan(4 * error + 1e-6);
  expect(verdict).toContain("The best option changes with");
});

test("a lead that the bars cannot resolve is not said to stay", () => {
  const options = twins.optionSet.options.slice(1);
  const { verdict } = search(
    { ...twins, optionSet: { goal: "profit", options } },
    { type: "tornado", paths: ["/parameters/price"], settings: { method: "simulation", histories: 64 } },
  );
  expect(verdict).toContain("its lead is within the error");
});

test("every number of a study has a bar, or is listed with the reason why not", () => {
  const pump = {
    id: "pump",
    life: weibull(4000, 2),
    repair: 20,
    repairCost: 900,
    age: 0,
    crew: "fitters",
    preventive: { atAge: 3000, cost: 100 },
  };
  const study = {
    format: 1,
    model: {
      horizon: "2 y",
      items: [pump],
      crews: [{ id: "fitters", size: 1 }],
      economics: { downtimeCostPerHour: 50, discountRate: 0.05 },
      faultTrees: [
        { id: "t", top: "g", gates: [{ id: "g", type: "or", inputs: ["e"] }], events: [{ id: "e", probability: 0.1 }] },
      ],
    },
    optionSet: {
      goal: "cost",
      budget: 5000,
      options: [
        { id: "as-is" },
        { id: "seals", name: "Seals", investment: 1100, scale: { "/model/items/pump/life": 1.5 } },
        { id: "contract", name: "Contract", set: { "/model/items/pump/repair": 19, "/model/items/pump/delay": 2 } },
      ],
    },
  };
  const { bars, notVaried } = search(study, { type: "tornado", option: "seals", settings: { histories: 64 } });
  expect(bars.map(({ path }) => path).sort()).toEqual([
    "/model/economics/discountRate",
    "/model/economics/downtimeCostPerHour",
    "/model/items/pump/delay",
    "/model/items/pump/life",
    "/model/items/pump/life/shape",
    "/model/items/pump/preventive/atAge",
    "/model/items/pump/preventive/cost",
    "/model/items/pump/repair",
    "/model/items/pump/repairCost",
    "/optionSet/options/contract/set/~1model~1items~1pump~1repair",
    "/optionSet/options/seals/investment",
    "/optionSet/options/seals/scale/~1model~1items~1pump~1life",
  ]);
  expect(bars.map(({ label }) => label).join()).not.toMatch(/[/~]/);
  expect(bars.find(({ path }) => path.endsWith("investment")).high.change.value).toBeCloseTo(220, 6);
  expect(Object.fromEntries(notVaried.map(({ path, reason }) => [path, reason]))).toEqual({
    "/model/horizon": "frame",
    "/model/items/pump/age": "zero",
    "/model/crews/fitters/size": "count",
    "/model/faultTrees/t/events/e/probability": "unread",
    "/optionSet/budget": "frame",
  });
});
