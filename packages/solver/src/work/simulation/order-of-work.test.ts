import { expect, test } from "vitest";
import { expectAgreement, exponential, simulate, workOf } from "../../testing/work";

// Fixed times give one history, which can be worked out on paper.
const spells = (work, id) =>
  work.sampleHistory.items.find((lane) => lane.id === id).spells.map(({ state, from, to }) => `${state} ${from}-${to}`);
const cost = (work, id) => work.explanation.costs.find((entry) => entry.id === id).cost.value;

test.each([
  ["a", "b"],
  ["b", "a"],
])("in a group, %s has the higher priority and gets the one part and the crew before %s", (urgent, other) => {
  const work = simulate({
    horizon: 190,
    crews: [{ id: "c", size: 1 }],
    stores: [{ id: "s", stock: 1, leadTime: 30 }],
    groups: [{ id: "g", items: ["a", "b"] }],
    items: [
      { id: urgent, life: 500, repair: 10, crew: "c", spare: "s", priority: 1 },
      { id: other, life: 100, repair: 5, crew: "c", spare: "s" },
    ],
  });
  expect(spells(work, urgent)).toEqual(["repair 100-135"]);
  expect(spells(work, other)).toEqual(["waitingForPart 100-130", "repair 130-135"]);
});

const item = (work, id) => work.items.find((entry) => entry.id === id);
/** Items that do not stop each other. */
const apart = (horizon, items, rest) =>
  simulate({ horizon, items, ageWhileDown: true, structure: { parallel: items.map(({ id }) => id) }, ...rest });
const groups = [{ id: "g", items: ["a", "b"] }];

test("a group's replacement leaves a member that a shutdown is renewing", () => {
  const shutdowns = [{ id: "s", every: 100, duration: 50, renews: ["b"] }];
  const work = apart(
    190,
    [
      { id: "a", life: 110, repair: 10 },
      { id: "b", life: 500, repair: 30 },
    ],
    { groups, shutdowns },
  );
  expect([spells(work, "a"), spells(work, "b")]).toEqual([["repair 110-120"], ["shutdown 100-150"]]);
});

test("a task that renews nothing does not stand for a member's replacement", () => {
  const tasks = [{ id: "oil", every: 95, duration: 20, restoration: 0 }];
  const work = apart(
    150,
    [
      { id: "a", life: 100, repair: 10 },
      { id: "b", life: 500, repair: 30, tasks },
    ],
    { groups },
  );
  expect(spells(work, "b")).toEqual(["preventive 95-100", "repair 100-130"]);
});

test("a member that did not fail is replaced by a new one, however little its repairs restore", () => {
  const work = apart(
    200,
    [
      { id: "a", life: 100, repair: 10 },
      { id: "b", life: 150, repair: 10, restoration: 0.1 },
    ],
    { groups },
  );
  expect(item(work, "b").failures.value).toBe(0);
});

test.each([
  ["a planned stop", { life: 500, preventive: { every: 100, duration: 10 } }, 500],
  ["a stop at the very end of its own life", { life: 100 }, 100],
])("%s is no opportunity", (_, stopper, life) => {
  const items = [
    { id: "a", repair: 10, ...stopper },
    { id: "b", life, repair: 10, preventive: { opportunisticAge: 50, duration: 5 } },
  ];
  expect(item(simulate({ horizon: 150, items }), "b").preventives.value).toBe(0);
});

test("an inspection that names a task does not start the preventive as well", () => {
  const pump = {
    id: "a",
    life: 100,
    repair: 10,
    inspection: { every: 90, warning: 20, task: "mend" },
    tasks: [{ id: "mend", duration: 2, cost: 3 }],
    preventive: { every: 1000, duration: 1, cost: 70 },
  };
  expect(cost(simulate({ horizon: 150, items: [pump] }), "preventive")).toBe(3);
});

const shifts = [{ id: "day", start: 8, duration: 8 }];

test("a job that comes up as the shift starts does not pass one that has waited", () => {
  const items = [
    { id: "a", life: 7, repair: 2, crew: "c" },
    { id: "b", life: 8, repair: 2, crew: "c" },
  ];
  const work = apart(15, items, { crews: [{ id: "c", size: 1, shifts }] });
  expect(spells(work, "b")).toEqual(["waitingForCrew 8-10", "repair 10-12"]);
});

test("a contractor who arrives off shift keeps the job's turn, and is paid for one call", () => {
  const items = [
    { id: "a", life: 14, repair: 2, crew: "c" },
    { id: "b", life: 15, repair: 2, crew: "c" },
  ];
  const work = apart(40, items, { crews: [{ id: "c", size: 1, shifts, callOutTime: 3, callOutFee: 100 }] });
  expect([spells(work, "a").at(-1), spells(work, "b").at(-1)]).toEqual(["repair 32-34", "repair 37-39"]);
  expect(cost(work, "callOuts")).toBe(200);
});

test("the hours of every job in a crew's line count as waiting", () => {
  const items = ["a", "b", "c"].map((id) => ({ id, life: 100, repair: 10, crew: "c" }));
  expect(apart(150, items, { crews: [{ id: "c", size: 1 }] }).explanation.crews[0].waitingHours.value).toBe(10 + 20);
});

test.each([
  ["asks as it arrives", { life: 45, delay: 5 }],
  ["is more urgent", { life: 35, priority: 1 }],
])("a part goes to the job that asked first, not to one that %s", (_, rival) => {
  const items = [
    { id: "a", life: 30, repair: 2, spare: "s" },
    { id: "b", repair: 2, spare: "s", ...rival },
  ];
  const work = apart(80, items, { stores: [{ id: "s", stock: 0, leadTime: 20 }] });
  expect(spells(work, "a")).toEqual(["waitingForPart 30-50", "repair 50-52"]);
});

test("the part ordered for a repair that was called off serves the next, and is not ordered again", () => {
  const work = apart(140, [{ id: "a", life: 10, repair: 40, spare: "s" }], {
    stores: [{ id: "s", stock: 0, leadTime: 100 }],
    shutdowns: [{ id: "stop", first: 20, every: 1000, duration: 5, renews: ["a"] }],
  });
  expect(spells(work, "a").slice(-2)).toEqual(["waitingForPart 35-110", "repair 110-140"]);
  expect(work.explanation.stores[0].meanStock.value).toBe(0);
});

test("orders overtake each other, as in the Markov chain", () => {
  const model = {
    horizon: 1000,
    stores: [{ id: "s", stock: 3, leadTime: exponential(100) }],
    items: [{ id: "a", life: exponential(30), repair: exponential(1), spare: "s" }],
  };
  expectAgreement(simulate(model, 500).negativeHours, workOf(model, { method: "exact" }).negativeHours.value, 0.03);
});

test("a member that is back relieves the last in the list", () => {
  const items = [
    { id: "a", life: 100, repair: 10 },
    { id: "b", life: 100, repair: 30 },
    ...["c", "d"].map((id) => ({ id, life: 500, repair: 1 })),
  ];
  const work = simulate({ horizon: 150, items, structure: { standby: ["a", "b", "c", "d"], need: 2, revert: true } });
  expect([spells(work, "c").at(-1), spells(work, "d").at(-1)]).toEqual(["standby 130-150", "standby 110-150"]);
});
