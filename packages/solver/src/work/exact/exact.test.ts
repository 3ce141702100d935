import { describe, expect, test } from "vitest";
import { expectAgreement, exponential, simulate, weibull, workOf } from "../../testing/work";

const exact = (model) => workOf(model, { method: "exact" });
/** An exponential that the solver does not recognise, which sends it to the renewal equations. */
const disguised = (mean) => ({ type: "mixture", of: [exponential(mean)], weights: [1] });
const lostHours = (life, repair, horizon) => {
  const rate = 1 / life + 1 / repair;
  return (repair / (life + repair)) * (horizon + Math.expm1(-rate * horizon) / rate);
};

describe("closed form", () => {
  test("one repairable item follows the paper's equation", () => {
    const work = exact({ horizon: 8760, items: [{ id: "a", life: exponential(1080), repair: exponential(168) }] });
    expect(work.method).toBe("closed-form");
    expectAgreement(work.negativeHours, lostHours(1080, 168, 8760), 1e-11);
    expect(work.positiveHours.value).toBeCloseTo(7600.34, 2);
    expect(work.reliability.value).toBeCloseTo(Math.exp(-8760 / 1080), 12);
    for (const { time, value } of work.curve)
      expect(value).toBeCloseTo((1080 + 168 * Math.exp(-time / 1080 - time / 168)) / 1248, 12);
  });

  test("a repeated item is one item", () => {
    const items = ["a", "b", "c"].map((id) => ({ id, life: exponential(100) }));
    const structure = { parallel: [{ series: ["a", "b"] }, { series: ["a", "c"] }, { series: ["b", "c"] }] };
    expectAgreement(exact({ horizon: 1e5, items, structure }).positiveHours, 500 / 6, 1e-10);
  });

  test("items that stop ageing with the system fail only while it is up", () => {
    const { items } = exact({
      horizon: 1e5,
      items: [
        { id: "a", life: exponential(100) },
        { id: "b", life: exponential(300) },
      ],
    });
    expect(items.map(({ failures }) => failures.value)).toEqual([expect.closeTo(0.75, 10), expect.closeTo(0.25, 10)]);
  });

  test("a very rare loss keeps its digits", () => {
    const items = ["a", "b", "c"].map((id) => ({ id, rate: 1e-9 }));
    const { negativeHours } = exact({ horizon: 10, items, structure: { parallel: ["a", "b", "c"] } });
    expect(negativeHours.value / 2.5e-24).toBeCloseTo(1, 6);
  });

  test("money is discounted net of inflation", () => {
    const economics = { revenuePerHour: 10, downtimeCostPerHour: 2, discountRate: 0.1, inflation: 0.02 };
    const work = exact({ horizon: "10 y", economics, items: [{ id: "a", life: exponential(2e4), repairCost: 500 }] });
    const discount = Math.log(1.1 / 1.02) / 8760;
    const present = (rate) => -Math.expm1(-rate * 87600) / rate;
    const up = present(discount + 1 / 2e4);
    expectAgreement(work.revenue, 10 * up, 1e-10);
    expectAgreement(work.cost, 2 * (present(discount) - up) + (500 * up) / 2e4, 1e-10);
  });
});

describe("renewal equations", () => {
  test.each([
    [1080, 168, 8760],
    [40000, 2, 262800],
    [10, 1, 262800],
    [1e9, 5, 8760],
  ])("life %d h and repair %d h over %d h match the closed form within the stated error", (life, repair, horizon) => {
    const work = exact({ horizon, items: [{ id: "a", life: disguised(life), repair: disguised(repair) }] });
    expect(work.method).toBe("renewal");
    const lost = lostHours(life, repair, horizon);
    expect(Math.abs(work.negativeHours.value - lost)).toBeLessThanOrEqual(work.negativeHours.error);
    expect(work.negativeHours.error / lost).toBeLessThan(1e-4);
    expectAgreement(work.items[0].failures, (horizon - lost) / life, 1e-4);
  });

  test("fixed times are exact, and a failure due at the horizon does not happen", () => {
    const work = exact({ horizon: 1, items: [{ id: "a", life: 0.1, repair: 0.2 }] });
    expect(work.items[0].failures.value).toBeCloseTo(3, 10);
    expect(work.positiveHours.value).toBeCloseTo(0.4, 10);
    const pair = [
      { id: "a", life: 100, repair: 30 },
      { id: "b", life: 120, repair: 30 },
    ];
    expect(exact({ horizon: 301, items: pair, structure: { parallel: ["a", "b"] } }).negativeHours.value).toBeCloseTo(
      10,
      9,
    );
  });

  test("the papers' group replacement", () => {
    const normal = (mean, sd) => ({ type: "normal", mean, sd });
    const items = [
      { id: "1", life: normal("60 wk", "12 wk"), repair: normal("25 d", "3 d") },
      { id: "2", life: normal("80 wk", "16.5 wk"), repair: weibull("39 d", 4.2) },
      { id: "3", life: weibull("104 wk", 3.1), repair: normal("55 d", "5 d") },
    ];
    const model = { horizon: "260 wk", items };
    expect(exact({ ...model, groups: [{ id: "all", items: ["1", "2", "3"] }] }).positiveHours.value / 168).toBeCloseTo(
      230.978,
      3,
    );
    expect(exact({ ...model, ageWhileDown: true }).positiveHours.value / 168).toBeCloseTo(219.378, 3);
  });

  test("refuses items that depend on each other, which auto then simulates", () => {
    const model = { horizon: 1000, items: ["a", "b"].map((id) => ({ id, life: weibull(300, 2), repair: 10 })) };
    expect(() => exact(model)).toThrow(/No exact method applies.*"a" stops ageing/);
    expect(workOf(model, { histories: 100 })).toMatchObject({
      method: "simulation",
      reason: expect.stringContaining("stops ageing"),
    });
  });
});

describe("agrees with simulation", () => {
  const economics = { revenuePerHour: 3, downtimeCostPerHour: 5, discountRate: 0.5 };
  const lognormal = { type: "lognormal", mean: 60, sd: 50 };
  const observed = { type: "empirical", values: [0, 300, 450.5] };
  const models = {
    "early failures": { items: [{ id: "a", life: weibull(900, 0.4), repair: lognormal, repairCost: 70 }] },
    "a fixed life with a random repair": { items: [{ id: "a", life: 700, repair: exponential(90), delay: 24 }] },
    "atoms in both times": {
      items: [
        {
          id: "a",
          life: { type: "min", of: [500, weibull(600, 2)] },
          repair: { type: "mixture", of: [0, 40, lognormal], weights: [1, 2, 1] },
        },
      ],
    },
    "several modes and an assembly": {
      items: [
        { id: "unit", repair: 50, repairCost: 10, rate: 2e-4, modes: [{ id: "wear", life: weibull(900, 3) }] },
        { id: "bearing", parent: "unit", quantity: 4, life: weibull(2000, 2), repairCost: 900 },
        { id: "seal", parent: "unit", life: { type: "uniform", min: 100, max: 1500 } },
      ],
    },
    "a group in a voting structure with capacities": {
      ageWhileDown: true,
      items: [
        { id: "a", life: weibull(700, 2), repair: lognormal, capacity: 0.4, repairCost: 40 },
        { id: "b", life: { type: "gamma", shape: 3, scale: 300 }, repair: 70, capacity: 0.3 },
        { id: "c", life: observed, repair: { type: "triangular", min: 10, mode: 20, max: 200 }, capacity: 0.5 },
        { id: "d", life: exponential(900), repair: 100, quantity: 2, capacity: 0.6 },
      ],
      groups: [{ id: "ab", items: ["a", "b"] }],
      structure: { atLeast: 2, of: ["a", "c", "d", { series: ["b", "c"] }] },
    },
    "no repair, with ageing that stops": {
      items: [
        { id: "a", life: weibull(2500, 0.6), repairCost: 100 },
        { id: "b", life: { type: "empirical", values: [500, 900, 9000] } },
        { id: "c", life: { type: "min", of: [900, weibull(1500, 3)] } },
      ],
      structure: { series: ["a", { parallel: ["b", "c"] }] },
    },
  };

  test.each(Object.entries(models))("%s", (_, parts) => {
    const model = { horizon: 4000, economics, ...parts };
    const [solved, simulated] = [exact(model), simulate(model, 60_000)];
    const agree = (estimate, reference, precision) =>
      expectAgreement(
        { value: estimate.value, error: Math.hypot(estimate.error, reference.error) },
        reference.value,
        precision,
      );
    for (const key of ["negativeHours", "production", "revenue", "cost"]) agree(simulated[key], solved[key]);
    for (const [index, { failures }] of solved.items.entries()) agree(simulated.items[index].failures, failures);
    for (const point of [20, 111]) agree(simulated.curve[point], solved.curve[point], 0.1);
  });
});
