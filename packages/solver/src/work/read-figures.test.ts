import { expect, test } from "vitest";
import { search } from "../search";
import { solveSync } from "../solve";
import { exponential, weibull } from "../testing/work";

const pump = (id: string) => ({ id, life: weibull(43_800, 2), repair: 72 });
const study = (optionSet = {}, rest = {}) => ({
  format: 1,
  model: { horizon: 8760, items: [pump("a")], structure: "a" },
  optionSet: {
    options: [
      { id: "one" },
      { id: "two", set: { "/model/items/b": pump("b"), "/model/structure": { parallel: ["a", "b"] } } },
    ],
    ...optionSet,
  },
  ...rest,
});
const needs = (result: string, limit: object) => ({ require: [{ id: "r", result, ...limit }] });
const settings = { histories: 512 };

test.each([
  ["/work/reliability", { atLeast: 0.99 }],
  ["/work/explanation/systemFailures", { atMost: 0.01 }],
])("auto simulates %s for a requirement, and exact says that it cannot", (result, limit) => {
  const { options } = solveSync(study(needs(result, limit)), settings);
  expect(options.map(({ feasible }) => feasible)).toEqual([false, true]);
  expect(options[1].work?.method).toBe("renewal");
  expect(() => solveSync(study(needs(result, limit)), { method: "exact" })).toThrow("which no exact method gives");
});

test("a claim has its figure simulated for its own option alone", () => {
  const claims = [{ id: "c", result: "/options/two/work/reliability", value: 1, tolerance: 0.01 }];
  const result = solveSync(study({}, { claims }), settings);
  expect(result.claims[0].holds).toBe(true);
  expect(result.options.map(({ work }) => work?.explanation !== undefined)).toEqual([false, true]);
});

test("a search simulates the figure that it follows", () => {
  const request = { type: "sweep", path: "/model/items/a/repair", values: [24, 48], result: "/work/reliability" };
  expect(JSON.stringify(search(study(), request, settings))).not.toContain('"value":null');
});

test("a warning has a code, and a search passes it on whatever its words", () => {
  expect(solveSync(study()).options[1].work?.warningCodes).toEqual(["reliability-not-exact"]);
  const model = { horizon: 100, items: [pump("a"), pump("reliability")], structure: "a", ageWhileDown: true };
  const { warnings } = search({ format: 1, model }, { type: "sweep", path: "/model/items/a/repair", values: [1, 2] });
  expect(warnings).toEqual([expect.stringContaining("not in the structure")]);
});

test("a system that never stops meets a requirement on its MTBF and on its time at no output", () => {
  const require = [
    { id: "mtbf", result: "/work/meanTimeBetweenFailures", atLeast: 1000 },
    { id: "dark", result: "/work/levels/0/share", atMost: 0.01 },
  ];
  const model = { horizon: 100, items: [{ id: "a", life: 500, repair: exponential(5) }] };
  expect(solveSync({ format: 1, model, optionSet: { require } }, settings).options[0].feasible).toBe(true);
});

test.each(["exact", "simulation"])("by the %s method, an item that is never repaired misses any MTTR", (method) => {
  const require = [{ id: "mttr", result: "/work/meanTimeToRestore", atMost: 1000 }];
  const model = { horizon: 100, items: [{ id: "a", life: exponential(50) }] };
  expect(solveSync({ format: 1, model, optionSet: { require } }, { ...settings, method }).options[0].feasible).toBe(
    false,
  );
});
