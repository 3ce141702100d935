import { describe, expect, test } from "vitest";
import { findings } from "../../safety/testing";

const trio = (keys: (place: number) => object, block: object = { atLeast: 2, of: ["a", "b", "c"] }, rest = {}) => ({
  horizon: 5000,
  items: ["a", "b", "c"].map((id, place) => ({ id, life: "100 y", repair: 24, ...keys(place) })),
  structure: block,
  ...rest,
});
const task = (rest = {}) => ({ tasks: [{ id: "t", every: 1000, duration: 6, mayStopSystem: true, ...rest }] });
const oneFitter = { crews: [{ id: "fitter", size: 1 }] };

describe("planned work on a redundant block", () => {
  const found = (model) => findings("planned-work-stops-redundancy", model);

  test.each([
    ["on one calendar", trio(() => ({ preventive: { every: 1000, duration: 6 } })), "preventive"],
    [
      "on calendars that meet later",
      trio((place) => ({ preventive: { every: [400, 600, 7000][place], duration: 6 } })),
      "preventive",
    ],
    ["at one age", trio(() => ({ preventive: { atAge: 900, duration: 6 } })), "preventive"],
    [
      "that waits for its crew while down",
      trio(() => ({ crew: "fitter", preventive: { every: 900, duration: 6 } }), undefined, oneFitter),
      "preventive",
    ],
    ["that may stop the system", trio(() => task()), "tasks/t"],
    ["that overlaps", trio((place) => task({ first: 500 + 4 * place })), "tasks/t"],
    ["of inspections", trio(() => ({ inspection: { every: 700, duration: 2 } })), "inspection"],
  ])("%s is found", (_, model, key) => {
    expect(found(model)).toMatchObject([{ severity: "warning", path: `/model/items/a/${key}` }]);
  });

  test.each([
    ["that waits for redundancy", trio(() => task({ mayStopSystem: false }))],
    ["that is staggered", trio((place) => task({ first: 500 + 100 * place }))],
    ["that one fitter does in turn", trio(() => task({ crew: "fitter" }), undefined, oneFitter)],
    ["on items of different ages", trio((place) => ({ age: 100 * place, preventive: { atAge: 900, duration: 6 } }))],
    ["by age on cold spares", trio(() => ({ preventive: { atAge: 900, duration: 6 } }), { standby: ["a", "b", "c"] })],
    ["in series", trio(() => ({ preventive: { every: 1000, duration: 6 } }), { series: ["a", "b", "c"] })],
  ])("%s is not", (_, model) => expect(found(model)).toEqual([]));
});

test("a spare of two blocks must say whether it is exclusive", () => {
  const twice = { series: [{ standby: ["a", "c"] }, { standby: ["b", "c"] }] };
  const found = (block, keys = {}) =>
    findings(
      "spare-in-two-blocks",
      trio(() => keys, block),
    ).map(({ path }) => path);
  expect(found(twice)).toEqual(["/model/items/c/exclusive"]);
  expect(found(twice, { exclusive: false })).toEqual([]);
  expect(found({ standby: ["a", { standby: ["b", "c"] }] })).toEqual([]);
});

test.each([
  ["halves, of which two are needed", 0.5, { atLeast: 2 }, {}, 1],
  ["halves, with part load", 0.5, { atLeast: 2, partLoad: true }, {}, 0],
  ["two that fall short of the demand", 0.4, { atLeast: 2 }, {}, 0],
  ["megawatts against no stated demand", 50, { atLeast: 1 }, {}, 1],
  ["megawatts against their demand", 50, { atLeast: 1 }, { demand: { peak: 100 } }, 0],
])("capacities: %s", (_, capacity, block, rest, count) => {
  const model = trio(() => ({ capacity }), { ...block, of: ["a", "b", "c"] }, rest);
  expect(findings("capacity-without-effect", model)).toHaveLength(count);
});

test("a store that parts are taken from needs a lead time", () => {
  const stores = [
    { id: "kits", stock: 2 },
    { id: "seals", stock: 1, leadTime: 90 },
    { id: "idle", stock: 1 },
  ];
  const model = trio((place) => [{ spare: "seals" }, task({ spare: "kits" })][place] ?? {}, undefined, { stores });
  expect(findings("store-never-refilled", model)).toMatchObject([
    { path: "/model/stores/kits/leadTime", message: expect.stringContaining("its 2 parts") },
  ]);
});

test.each([
  ["work", {}, {}, []],
  ["work", { downtimeCostPerHour: 9 }, {}, ["money"]],
  ["cost", { downtimeCostPerHour: 9 }, {}, []],
  ["cost", { revenuePerHour: 9 }, {}, ["money"]],
  ["work", {}, { capacity: 0.6 }, ["part-load"]],
  ["profit", { downtimeCostPerHour: 9 }, { capacity: 0.6 }, ["part-load"]],
  ["profit", { revenuePerHour: 9 }, { capacity: 0.6 }, []],
  ["production", {}, { capacity: 0.6 }, []],
])("the goal %s with %j and %j ignores %j", (goal, economics, keys, ignored) => {
  const items = ["a", "b"].map((id) => ({ id, rate: 1e-3, repair: { type: "exponential", mean: 50 }, ...keys }));
  const model = { horizon: 5000, economics, items, structure: { parallel: ["a", "b"] } };
  const found = findings("goal-ignores", model, { optionSet: { goal, options: [{ id: "one" }, { id: "two" }] } });
  expect(found.map(({ id }) => id.split("/").at(-1))).toEqual(ignored);
});
