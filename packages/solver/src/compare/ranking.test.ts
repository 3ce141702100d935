import { expect, test } from "vitest";
import { compare, leadIn } from "./compare";
import { checkFeasibility } from "./feasibility";
import { indifferenceOf } from "./goals";
import { openQuestions, optionsToRun } from "./open-questions";

/** An option with only the figures that ranking reads. */
function option(id, lost, error = 0, rest = {}) {
  const work = {
    horizon: 1000,
    positiveHours: { value: 1000 - lost, error },
    negativeHours: { value: lost, error },
    effectiveness: { value: 1 - lost / 1000, error: error / 1000 },
    production: { value: 1 - lost / 1000, error: error / 1000 },
    revenue: { value: 0, error: 0 },
    lostProduction: { value: 3 * lost, error: 3 * error },
    cost: { value: 10 * lost, error: 10 * error },
    profit: { value: -20 * lost, error: 20 * error },
  };
  return { id, name: id, investment: 0, feasible: true, violations: [], requirements: [], work, ...rest };
}
const unpaired = () => undefined;

test.each([
  [2.99, false],
  [3.01, true],
])("a lead of %d standard errors is clear: %s", (errors, clear) => {
  const options = [option("a", 100 + 5 * errors, 3), option("b", 100, 4)];
  for (const [goal, scale] of [
    ["work", 1],
    ["production", 3],
    ["cost", 10],
    ["profit", 20],
  ]) {
    expect(compare(options, goal, unpaired)).toMatchObject({
      best: "b",
      runnerUp: "a",
      clear,
      tied: clear ? [] : ["a"],
      margin: { value: expect.closeTo(5 * errors * scale, 9), error: 5 * scale },
    });
  }
});

test("a near copy of the leader does not hide an unsettled third option", () => {
  const options = [option("best", 100, 5), option("copy", 100.1, 5), option("third", 101, 5), option("far", 200, 5)];
  const paired = (a, b) => ([a, b].sort().join() === "best,copy" ? 0 : undefined);
  expect(compare(options, "work", paired)).toMatchObject({ runnerUp: "copy", clear: false, tied: ["third"] });
  options[2].feasible = false;
  expect(compare(options, "work", paired)).toMatchObject({ clear: true, tied: [] });
});

test("of equals the cheaper wins, then the first id, and neither is clear", () => {
  const options = [option("c", 5), option("a", 5, 0, { investment: 1 }), option("b", 5)];
  expect(compare(options, "work", unpaired)).toMatchObject({ best: "b", clear: false, tied: ["c", "a"] });
});

test("gains are over the first option, even if it is infeasible, and keep the digits of a tiny loss", () => {
  const options = [option("z", 3e-14, 1e-15, { feasible: false }), option("a", 1e-14)];
  const { gains, baseline, best } = compare(options, "work", unpaired);
  expect([baseline, best]).toEqual(["z", "a"]);
  expect(gains.map(({ value, error }) => [value * 1e14, error])).toEqual([
    [0, 0],
    [expect.closeTo(2, 9), 1e-15],
  ]);
});

test("options with different horizons are ranked by their work, not by their loss", () => {
  const longer = option("longer", 20);
  Object.assign(longer.work, { horizon: 2000, positiveHours: { value: 1980, error: 0 } });
  expect(compare([option("a", 10), longer], "work", unpaired).margin.value).toBe(990);
});

test.each([
  [{ atMost: 100 }, 98.05, true, true],
  [{ atMost: 100 }, 98.03, true, false],
  [{ atMost: 100 }, 100, true, true],
  [{ atMost: 100 }, 101.95, false, true],
  [{ atMost: 100 }, 101.97, false, false],
  [{ atLeast: 100 }, 100, true, true],
  [{ atLeast: 100 }, 99, false, true],
  [{ atLeast: 50, atMost: 100 }, 99, true, true],
  [{ atLeast: 50, atMost: 100 }, 75, true, false],
])("against %j, %d ± 1 is met: %s, marginal: %s", (limits, lost, met, marginal) => {
  const study = { require: [{ id: "r", result: "/work/negativeHours", ...limits }] };
  const { id, name, work } = option("a", lost, 1);
  const [checked] = checkFeasibility(study, [{ id, name, work, investment: 0 }]);
  expect(checked).toMatchObject({ feasible: met, requirements: [{ met, marginal }] });
});

test("an investment may use the whole budget, and no more", () => {
  const options = [100, 100.01].map((investment) => ({ id: String(investment), name: "", investment }));
  expect(checkFeasibility({ budget: 100, require: [] }, options).map(({ feasible }) => feasible)).toEqual([
    true,
    false,
  ]);
});

test("an option that lacks the required figure is infeasible", () => {
  const study = { require: [{ id: "r", result: "/work/negativeHours", atMost: 5 }] };
  const { work } = option("a", 1);
  const options = [
    { id: "a", investment: 0, work },
    { id: "b", investment: 0 },
  ];
  expect(checkFeasibility(study, options).map(({ feasible }) => feasible)).toEqual([true, false]);
});

test("options are level only if every one that is not told apart differs by little", () => {
  const options = [option("best", 100, 0.1), option("twin", 100.1, 0.1), option("rough", 100.2, 5)];
  expect(compare(options, "work", unpaired).levelWithin).toBeUndefined();
  expect(compare(options.slice(0, 2), "work", unpaired).levelWithin).toBeCloseTo(0.1 + 1.96 * Math.hypot(0.1, 0.1), 9);
});

test("what is too small to matter is judged against the loss, and against a small investment", () => {
  const plant = option("a", 100);
  plant.work.revenue = { value: 9e5, error: 0 };
  const small = (investment, goal) => indifferenceOf(plant, { ...plant, investment }, goal);
  expect([small(0, "work"), small(0, "production"), small(0, "cost")]).toEqual([1, 3, 10]);
  expect([0, 1e6, 500, 1].map((investment) => small(investment, "profit"))).toEqual(
    [1010, 1010, 100, 10.1].map((amount) => expect.closeTo(amount, 6)),
  );
});

function stillRunning(options, error, alike = "") {
  const paired = (a, b) => ([a, b].sort().join() === alike ? 0.1 : error);
  const comparison = compare(options, "work", paired);
  const lead = leadIn("work", paired);
  return optionsToRun(openQuestions(options, comparison, lead, 0.05), options, comparison, lead).map(({ id }) => id);
}

test("a run goes on past a lead that is merely clear, and takes along an option too near to leave behind", () => {
  const options = [option("far", 300, 1), option("best", 100, 1), option("rival", 106.5, 1)];
  expect(stillRunning(options, 2)).toEqual(["best", "rival"]);
  expect(stillRunning(options, 1.7)).toEqual([]);
  const withOther = (lost) => [...options, option("other", lost, 1, { feasible: false })];
  expect(stillRunning(withOther(97), 2)).toEqual(["best", "rival", "other"]);
  expect(stillRunning(withOther(109), 2)).toEqual(["best", "rival"]);
  expect(stillRunning(withOther(109), 2, "other,rival")).toEqual(["best", "rival", "other"]);
});

test("a requirement on a share near 1 is settled against what the share lacks", () => {
  const requirements = [{ id: "r", result: "/work/effectiveness", atLeast: 0.9001 }];
  expect(stillRunning([option("a", 100, 1, { requirements })], 0)).toEqual(["a"]);
  expect(stillRunning([option("a", 100, 0.4, { requirements })], 0)).toEqual([]);
});

test("payback counts a last, short year at its own length", () => {
  const withYears = (id, investment, revenues) => {
    const own = option(id, 0, 0, { investment });
    const years = revenues.map((value, year) => ({ revenue: { value }, cost: { value: year === 0 ? investment : 0 } }));
    Object.assign(own.work, { horizon: 1.5 * 8760, explanation: { years } });
    return own;
  };
  const { gains } = compare([withYears("a", 0, [0, 0]), withYears("b", 125, [100, 50])], "profit", unpaired);
  expect(gains[1].paybackHours).toBeCloseTo(1.25 * 8760, 6);
});
