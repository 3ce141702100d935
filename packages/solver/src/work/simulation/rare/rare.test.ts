import { describe, expect, test } from "vitest";
import { createBlockRunner, solve, solveSync } from "../../../index";
import { erlangPumps } from "../../../testing/erlang-pumps";
import { expectAgreement, exponential, weibull, workOf } from "../../../testing/work";

const YEAR = 8760;
const itemsOf = (ids, keys) => [...ids].map((id) => ({ id, ...keys }));
const crews = [{ id: "fitter", size: 1 }];
/** Frequent small stops, which hide the rare ones from any guard that only counts stops. */
const chatter = { id: "chatter", rate: "5 /y", repair: exponential(0.5) };
const simulated = (model, histories) => workOf(model, { method: "simulation", histories });

describe("forced failures agree with the exact methods", () => {
  test.each([
    [
      "a rare failure among frequent ones",
      1000,
      0.03,
      {
        horizon: "25 y",
        ageWhileDown: true,
        items: [chatter, { id: "t", rate: "0.001 /y", repair: exponential(YEAR) }],
      },
    ],
    [
      "three ageing pumps, down 1e-9 of the time",
      24_000,
      0.1,
      {
        horizon: "10 y",
        items: itemsOf("abc", { life: weibull(23_000, 2.5), repair: 24 }),
        structure: { parallel: [..."abc"] },
      },
    ],
    [
      "three pumps and one crew",
      10_000,
      0.1,
      {
        horizon: "10 y",
        crews,
        items: itemsOf("abc", { life: exponential(18_000), repair: exponential(10), crew: "fitter" }),
        structure: { parallel: [..."abc"] },
      },
    ],
    [
      "spares that may fail to start",
      10_000,
      0.1,
      {
        horizon: "5 y",
        crews,
        items: itemsOf("abc", { life: exponential(20_000), repair: exponential(10), crew: "fitter" }),
        structure: { standby: [..."abc"], startFailure: 0.001 },
      },
    ],
    [
      "a store that rarely runs out",
      4000,
      0.04,
      {
        horizon: "25 y",
        stores: [{ id: "s", stock: 1, leadTime: exponential(YEAR) }],
        items: itemsOf("abc", { rate: "0.001 /y", repair: exponential(10), spare: "s" }),
      },
    ],
    [
      "a flood that takes two of three",
      8000,
      0.06,
      {
        horizon: "20 y",
        ageWhileDown: true,
        shocks: [{ id: "flood", interval: exponential(5000 * YEAR), items: ["a", "b"], probability: 0.8 }],
        items: itemsOf("abc", { life: exponential(1e6), repair: exponential(500) }),
        structure: { parallel: [..."abc"] },
      },
    ],
    [
      "a repair that is now and then very long",
      2000,
      0.03,
      {
        horizon: "5 y",
        items: [
          {
            id: "a",
            life: weibull(8000, 2),
            repair: { type: "mixture", of: [exponential(2), exponential(YEAR)], weights: [0.9995, 0.0005] },
          },
        ],
      },
    ],
    [
      "a bridge, whose items stand in several places",
      5000,
      0.03,
      {
        horizon: "5 y",
        ageWhileDown: true,
        items: itemsOf("abcde", { life: weibull(1e5, 1.5), repair: 10 }),
        structure: { parallel: ["ab", "cd", "aed", "ceb"].map((path) => ({ series: [...path] })) },
      },
    ],
    [
      "ten of twelve",
      16_000,
      0.1,
      {
        horizon: "5 y",
        ageWhileDown: true,
        items: itemsOf("abcdefghijkl", { life: exponential(1e5), repair: exponential(20) }),
        structure: { atLeast: 10, of: [..."abcdefghijkl"] },
      },
    ],
    [
      "a mission without repair",
      2000,
      0.02,
      { horizon: 100, items: itemsOf("abc", { life: weibull(3000, 2) }), structure: { parallel: [..."abc"] } },
    ],
  ])("%s", (_, histories, precision, model) => {
    const work = simulated(model, histories);
    expect(work.reason).toContain("on purpose");
    expectAgreement(work.negativeHours, workOf(model, { method: "exact" }).negativeHours.value, precision);
  });

  test("a rare loss of part of a network's flow", () => {
    const cables = itemsOf("ab", { life: exponential(1e8), repair: exponential(2000), capacity: 0.6 });
    const network = cables.map(({ id }) => ({ id, from: "in", to: "out", through: id }));
    const structure = { series: ["chatter", { source: "in", sink: "out", network }] };
    const model = { horizon: "1 y", ageWhileDown: true, items: [chatter, ...cables], structure };
    const work = simulated(model, 2000);
    expect(work.reason).toContain("on purpose");
    expectAgreement(work.lostProduction, workOf(model, { method: "exact" }).lostProduction.value, 0.02);
  });

  test("a rare loss of part of the production, and every count beside it", () => {
    const model = {
      horizon: "5 y",
      ageWhileDown: true,
      items: itemsOf("abc", { life: exponential(2e5), repair: exponential(50), capacity: 0.5 }),
      structure: { parallel: [..."abc"] },
    };
    const exact = workOf(model, { method: "exact" });
    const work = simulated(model, 8000);
    expectAgreement(work.lostProduction, exact.lostProduction.value, 0.05);
    expectAgreement(work.items[0].failures, exact.items[0].failures.value, 0.05);
    const shares = work.explanation.items.map(({ lostProduction }) => lostProduction.value);
    expect(shares.reduce((a, b) => a + b) / work.lostProduction.value).toBeCloseTo(1, 9);
  });
});

test("ageing lives and a shared crew, down 1e-9 of the time, agree with a chain of their phases", () => {
  const { model, lostHours } = erlangPumps({ pumps: 3, meanLife: 18_000, meanRepair: 10, horizon: 5 * YEAR });
  expect(lostHours / model.horizon).toBeLessThan(1e-9);
  expectAgreement(simulated(model, 15_000).negativeHours, lostHours, 0.1);
});

test("a forced failure can still be seen coming by an inspection", () => {
  // Two inspections fall within the warning, except in the first two intervals, which have none and one before them.
  const transformer = {
    id: "t",
    rate: 1e-9,
    repair: 10,
    repairCost: 1e6,
    inspection: { every: 1000, warning: 2000, detection: 0.5 },
    preventive: { duration: 0, cost: 5e5 },
  };
  const [{ failures, preventives }] = simulated({ horizon: 10_000, items: [transformer] }, 4000).items;
  expectAgreement(failures, 1e-6 * (1 + 0.5 + 8 * 0.25), 0.03);
  expectAgreement(preventives, 1e-6 * (0.5 + 8 * 0.75 + 0.5), 0.03);
});

test("a frequent defect that is rarely missed", () => {
  // No life is shorter than the warning, so each defect meets three inspections.
  const inspection = { every: 100, warning: 300, detection: 0.99 };
  const life = { type: "weibull", scale: 1e4, shape: 1, location: 300 };
  const pump = { id: "a", life, repair: 0, repairCost: 1e9, inspection, preventive: { duration: 0 } };
  const { cost, reason } = simulated({ horizon: 10_000, items: [pump] }, 4000);
  expect(reason).toContain("on purpose");
  // A defect is all but always found at the first inspection, 250 h before its failure, so a cycle is 10,050 h.
  expect(Math.abs(cost.value / ((1e9 * 1e-6 * 9700) / 10_050) - 1)).toBeLessThan(0.03);
});

test("a frequent shock that rarely hits", () => {
  const shocks = [{ id: "lightning", interval: exponential(1000), items: ["t"], probability: 1e-6 }];
  const model = {
    horizon: "5 y",
    ageWhileDown: true,
    shocks,
    items: [chatter, { id: "t", repair: 5000, repairCost: 1e8 }],
  };
  expectAgreement(simulated(model, 500).cost, 43.8 * 100, 0.02);
});

test("a rare mode of an ageing life, with a repair of its own", () => {
  const modes = [{ id: "burst", share: 1e-5, repair: 1e9, repairCost: 1e7 }];
  const model = { horizon: 1000, items: [{ id: "a", life: weibull(500, 2), repair: 0, restoration: 0, modes }] };
  // Under minimal repair the expected failures are the cumulative hazard, 4.
  expectAgreement(simulated(model, 2000).cost, 4e-5 * 1e7, 0.02);
});

const insurance = {
  format: 1,
  model: {
    horizon: "25 y",
    ageWhileDown: true,
    economics: { revenuePerHour: 5000 },
    items: [
      { ...chatter, rate: "40 /y", repair: exponential(20) },
      { id: "t", rate: "0.0002 /y", repair: exponential(YEAR) },
    ],
  },
  optionSet: {
    goal: "profit",
    options: [{ id: "as-is" }, { id: "spare", investment: 20_000, scale: { "/model/items/t/repair": 0.02 } }],
  },
};

test("an insurance spare's gain is found by a default run, though it is a thousandth of the loss", () => {
  const { best, gains } = solveSync(insurance, { method: "simulation" }).comparison;
  expect(best).toBe("spare");
  expectAgreement(gains[1], solveSync(insurance).comparison.gains[1].value, 0.2);
});

test("forced blocks give the same bits from a copy of the job, in any order", async () => {
  const settings = { method: "simulation", histories: 70 };
  const runners = [];
  const runBlock = async (job, index) => {
    runners[index % 3] ??= createBlockRunner(JSON.parse(JSON.stringify(job)));
    return runners[index % 3](index);
  };
  expect(await solve(insurance, settings, { runBlock })).toEqual(solveSync(insurance, settings));
});

test("a rare loss that cannot be forced is allowed for in the errors, with a warning", () => {
  const life = { type: "mixture", of: [1000, 1e9], weights: [1e-6, 1 - 1e-6] };
  const model = { horizon: "1 y", items: [chatter, { id: "dam", life, repair: 10, repairCost: 1e9 }] };
  const { cost, warningCodes } = simulated(model, 1000);
  expect(cost.value).toBe(0);
  expect(cost.error).toBeGreaterThan(1000 / 1.96);
  expect(warningCodes).toContain("rare-loss-unseen");
});

test("nothing is forced where losses as costly are frequent", () => {
  const model = { horizon: "5 y", items: [chatter, { id: "b", rate: 1e-8, repair: 1 }] };
  expect(simulated(model, 100).reason).toBe("Simulation was asked for.");
});
