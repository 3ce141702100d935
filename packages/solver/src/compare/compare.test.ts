import { expect, test } from "vitest";
import { formatEstimate, formatNumber, solveSync } from "../index";
import { exponential } from "../testing/work";

const LIFE = "/model/items/a/life";
const model = {
  horizon: "1 y",
  economics: { revenuePerHour: 10, currency: "EUR" },
  items: [{ id: "a", life: exponential(1080), repair: exponential(168) }],
};
const options = [
  { id: "as-is" },
  { id: "life", name: "Longer life", investment: 1000, scale: { [LIFE]: 1.5 } },
  { id: "repair", name: "Faster repair", investment: 4000, scale: { "/model/items/a/repair": 0.5 } },
];
const solved = (optionSet, settings, claims) =>
  solveSync({ format: 1, model, optionSet: { options, ...optionSet }, claims }, settings);

test("the verdict holds the best against doing nothing, in money too, and then names the runner-up", () => {
  // 533.12 h more at 10 EUR an hour, less 4,000 invested.
  expect(solved({}).comparison.verdict).toBe(
    "Faster repair is best: it has 533 h less downtime a year than as-is. In money it is 1,331 EUR better, after its " +
      "investment of 4,000 EUR. The runner-up is Longer life, 182 h behind. For the most profit, choose Longer life.",
  );
  expect(solved({ goal: "profit" }).comparison.verdict).toBe(
    "Longer life is best: it makes 2,509 EUR more profit a year than as-is. That counts its investment of 1,000 EUR. " +
      "The runner-up is Faster repair, 1,178 EUR behind. For the highest availability, choose Faster repair.",
  );
  const { comparison } = solved({ goal: "cost" });
  expect(comparison).toMatchObject({ best: "as-is", margin: { value: 1000 } });
  expect(comparison.gains.map(({ value }) => value)).toEqual([0, -1000, -4000]);
});

test("the budget and the requirements make options infeasible, and say why", () => {
  const result = solved({ budget: 3000, require: [{ id: "up", result: "/work/effectiveness", atLeast: "90%" }] });
  expect(result.options.map(({ violations }) => violations.join())).toEqual([
    expect.stringMatching(/86\.76\d*%, where at least 90% is needed/),
    "",
    expect.stringMatching(/above the budget/),
  ]);
  expect(result.comparison).toMatchObject({ best: "life", runnerUp: null, margin: null });
  expect(solved({ require: [{ id: "up", result: "/work/effectiveness", atLeast: 1 }] }).comparison).toMatchObject({
    best: null,
    verdict: "No option is feasible.",
  });
});

test("a requirement on a result that does not exist is a mistake", () => {
  expect(() => solved({ require: [{ id: "up", result: "/work/efectiveness", atLeast: 1 }] })).toThrow(
    /require\/up\/result.*"effectiveness"/,
  );
});

test("it says when two options cannot be told apart", () => {
  const alike = [
    { id: "x" },
    { id: "y", set: { "/model/items/b": { ...model.items[0], id: "b" } }, remove: ["/model/items/a"] },
  ];
  const { comparison } = solved({ options: alike }, { method: "simulation", histories: 2000 });
  expect(comparison).toMatchObject({ clear: false, verdict: expect.stringContaining("cannot be told apart") });
});

test("payback and return follow from the extra revenue", () => {
  const steady = { ...model, horizon: "4 y", items: [{ id: "a", life: 72, repair: 1 }] };
  const optionSet = {
    options: [{ id: "as-is" }, { id: "quick", investment: 1800, set: { "/model/items/a/repair": 0 } }],
  };
  const gain = solveSync({ format: 1, model: steady, optionSet }, { explain: true }).comparison.gains[1];
  expect(gain.returnOnInvestment).toBeCloseTo((4 * 1200 - 1800) / 1800, 6);
  expect(gain.paybackHours).toBeCloseTo(1.5 * 8760, 3);
});

test("a study with a repair but no horizon is told why it has no work", () => {
  const { comparison } = solveSync({ format: 1, model: { items: model.items } });
  expect(comparison.verdict).toMatch(/horizon/);
});

test("numbers show only the digits that their error supports", () => {
  expect(formatEstimate({ value: 7951.2148, error: 6.3 })).toBe("7,951 ± 12");
  expect(formatEstimate({ value: 27811086, error: 14000 })).toBe("27,811,000 ± 27,000");
  expect(formatEstimate({ value: 7951.2148, error: 1e-9 })).toBe("7,951.21");
  expect(formatEstimate({ value: 6082514.3, error: 23 }, 5)).toBe("6,082,514 ± 45");
  expect(formatEstimate({ value: 0, error: 0.0153 })).toBe("0 ± 0.03");
  expect([1.5e-7, -1234567.8, 0.30000000000000004].map((value) => formatNumber(value))).toEqual([
    "1.5e-7",
    "-1,234,568",
    "0.3",
  ]);
});

test("a goal that ignores money says so when its choice is not earned back", () => {
  const dear = [options[0], { ...options[2], investment: 500_000 }];
  const { comparison } = solved({ options: dear });
  expect(comparison).toMatchObject({ best: "repair", otherGoals: [{ id: "profit", best: "as-is" }] });
  expect(comparison.verdict).toContain(
    "But in money it is 494,669 EUR worse: its investment of 500,000 EUR is not earned back.",
  );
  expect(solved({ options: dear, goal: "profit" }).comparison.verdict).toMatch(
    /^No option beats as-is: it makes 494,669 EUR more profit a year than Faster repair, the runner-up\./,
  );
});

test("investments alone are not money enough to suggest the cheapest option", () => {
  const { comparison } = solveSync({ format: 1, model: { ...model, economics: {} }, optionSet: { options } });
  expect(comparison.otherGoals).toEqual([]);
  expect(comparison.verdict).toContain("It needs an investment of 4,000.");
});

test("against a baseline that is infeasible, the best option may be the worse in the goal", () => {
  const require = [{ id: "up", result: "/work/effectiveness", atLeast: "90%" }];
  expect(solved({ goal: "cost", require }).comparison.verdict).toMatch(
    /^Longer life is best: it costs 1,000 EUR more a year than as-is, which is infeasible\./,
  );
});
