import { describe, expect, test } from "vitest";
import { expectAgreement, exponential, simulate, weibull } from "../../testing/work";

const spells = (work, id) =>
  work.sampleHistory.items.find((lane) => lane.id === id).spells.map(({ state, from, to }) => `${state} ${from}-${to}`);
const cause = (work, id) => work.explanation.causes.find((entry) => entry.id === id).lostHours.value;
const cost = (work, id) => work.explanation.costs.find((entry) => entry.id === id).cost.value;
const item = (work, id) => work.items.find((entry) => entry.id === id);

// Fixed times give one history, which can be worked out on paper.
describe("by hand", () => {
  test("items stop ageing while the system is down, unless told otherwise", () => {
    const items = [
      { id: "a", life: 100, repair: 50 },
      { id: "b", life: 120, repair: 10 },
    ];
    expect(spells(simulate({ horizon: 200, items }), "b")).toEqual(["repair 170-180"]);
    const ageing = simulate({ horizon: 200, items: [items[0], { ...items[1], ageWhileDown: true }] });
    expect(spells(ageing, "b")).toEqual(["repair 120-130"]);
    expect(ageing.negativeHours).toEqual({ value: 50, error: 0 });
  });

  test("lives that end together both end, and share the blame while both are down", () => {
    const work = simulate({
      horizon: 150,
      items: [
        { id: "a", life: 100, repair: 10 },
        { id: "b", life: 100, repair: 30 },
      ],
    });
    expect(work.explanation.items.map(({ lostHours }) => lostHours.value)).toEqual([5, 25]);
    expect(work.explanation.systemFailures.value).toBe(1);
  });

  test("a repair that ends as another item fails keeps the system up; an instant repair does not", () => {
    const items = [
      { id: "a", life: 100, repair: 10 },
      { id: "b", life: 110, repair: 10 },
    ];
    expect(simulate({ horizon: 150, items, structure: { parallel: ["a", "b"] } }).reliability.value).toBe(1);
    expect(simulate({ horizon: 150, items: [{ id: "a", life: 100, repair: 0 }] }).reliability.value).toBe(0);
  });

  test("delay, part, crew and repair come in that order, each with its cost", () => {
    const work = simulate({
      horizon: 200,
      ageWhileDown: true,
      items: [
        { id: "a", life: 100, delay: 5, spare: "kit", crew: "fitters", repair: 10, repairCost: 1000 },
        { id: "b", life: 110, crew: "fitters", repair: 30 },
      ],
      structure: "a",
      crews: [{ id: "fitters", size: 1, costPerHour: 2 }],
      stores: [{ id: "kit", stock: 0, leadTime: 20, unitCost: 70 }],
    });
    expect(spells(work, "a")).toEqual([
      "delay 100-105",
      "waitingForPart 105-125",
      "waitingForCrew 125-140",
      "repair 140-150",
    ]);
    expect(["delay", "waitingForPart", "waitingForCrew", "repair"].map((id) => cause(work, id))).toEqual([
      5, 20, 15, 10,
    ]);
    expect(work.cost.value).toBe(1000 + 70 + 2 * 40);
    expect(work.explanation.crews[0]).toMatchObject({ utilisation: { value: 0.2 }, waitingHours: { value: 15 } });
    expect(work.explanation.stores[0].stockOuts.value).toBe(1);
  });

  test("a crew serves the higher priority first, and interrupts nothing", () => {
    const items = [
      ["a", 10, 0],
      ["b", 11, 0],
      ["c", 12, 0],
      ["d", 13, 5],
    ].map(([id, life, priority]) => ({ id, life, priority, repair: 5, crew: "x" }));
    const work = simulate({ horizon: 24.5, ageWhileDown: true, items, crews: [{ id: "x", size: 1 }] });
    expect(["a", "d", "b", "c"].map((id) => spells(work, id).at(-1))).toEqual([
      "repair 10-15",
      "repair 15-20",
      "repair 20-24.5",
      "waitingForCrew 12-24.5",
    ]);
  });

  test("work waits for the shift, pauses overnight and is paid only on shift", () => {
    const crews = [{ id: "day", size: 1, costPerHour: 1, shifts: [{ id: "day", start: 8, duration: 8 }] }];
    const work = simulate({ horizon: 72, crews, items: [{ id: "a", life: 20, repair: 10, crew: "day" }] });
    expect(spells(work, "a")).toEqual(["waitingForCrew 20-32", "repair 32-58"]);
    expect(cost(work, "labour")).toBe(10);
    expect(work.explanation.crews[0].utilisation.value).toBeCloseTo(10 / 24, 12);
  });

  test("a night shift runs over into the next day", () => {
    const crews = [{ id: "night", size: 1, shifts: [{ id: "night", start: 22, duration: 8 }] }];
    expect(
      spells(simulate({ horizon: 40, crews, items: [{ id: "a", life: 23, repair: 5, crew: "night" }] }), "a"),
    ).toEqual(["repair 23-28"]);
  });

  test("a contracted crew comes after its call-out time, for its fee", () => {
    const crews = [{ id: "firm", size: 1, callOutTime: 6, callOutFee: 300 }];
    const work = simulate({ horizon: 150, crews, items: [{ id: "a", life: 100, repair: 10, crew: "firm" }] });
    expect(spells(work, "a")).toEqual(["waitingForCrew 100-106", "repair 106-116"]);
    expect(cost(work, "callOuts")).toBe(300);
  });

  test("a store orders its quantity at the reorder point, and charges for the shelf", () => {
    const stores = [
      { id: "kit", stock: 2, reorderPoint: 0, reorderQuantity: 3, leadTime: 15, holdingCostPerYear: 8760 },
    ];
    const work = simulate({ horizon: 44, stores, items: [{ id: "a", life: 10, repair: 0, spare: "kit" }] });
    expect(spells(work, "a")).toContain("waitingForPart 30-35");
    expect(cost(work, "holding")).toBeCloseTo(2 * 10 + 10 + 2 * 9, 9);
  });

  test("a group returns together, queues for a shared crew, and counts one failure", () => {
    const items = [
      { id: "a", life: 100, repair: 10 },
      { id: "b", life: 150, repair: 30 },
    ];
    const model = { horizon: 200, items, groups: [{ id: "g", items: ["a", "b"] }] };
    const free = simulate(model);
    expect(spells(free, "a")).toEqual(["repair 100-130"]);
    expect(free.items.map(({ failures }) => failures.value)).toEqual([1, 0]);
    const shared = simulate({
      ...model,
      items: items.map((entry) => ({ ...entry, crew: "x" })),
      crews: [{ id: "x", size: 1 }],
    });
    expect(shared.negativeHours.value).toBe(40);
  });

  test("a preventive task under way stands for that member's replacement", () => {
    const items = [
      { id: "a", life: 100, repair: 10 },
      { id: "b", life: 500, repair: 90, preventive: { atAge: 95, duration: 25 } },
    ];
    const work = simulate({ horizon: 200, ageWhileDown: true, items, groups: [{ id: "g", items: ["a", "b"] }] });
    expect(spells(work, "a")).toEqual(["repair 100-120"]);
  });

  test("a failure wins a tie with a preventive task, which is skipped while the item is down", () => {
    const work = simulate({
      horizon: 250,
      items: [{ id: "a", life: 100, repair: 10, preventive: { every: 100, atAge: 100, duration: 1, cost: 7 } }],
    });
    expect(spells(work, "a")).toEqual(["repair 100-110", "preventive 200-201"]);
    expect(work.cost.value).toBe(7);
  });

  test("an opportunity is taken only by an item that is old enough", () => {
    const items = [
      { id: "a", life: 100, repair: 10 },
      { id: "b", life: 1000, repair: 1, preventive: { opportunisticAge: 150, duration: 15 } },
    ];
    expect(spells(simulate({ horizon: 300, items }), "b")).toEqual(["preventive 210-225"]);
  });

  test("an inspection stops the item, and starts the task within the warning", () => {
    const inspection = { every: 40, duration: 2, warning: 30, cost: 1 };
    const work = simulate({
      horizon: 100,
      items: [{ id: "a", life: 100, repair: 50, inspection, preventive: { duration: 5 } }],
    });
    expect(spells(work, "a")).toEqual(["inspection 40-42", "inspection 80-82", "preventive 82-87"]);
    expect(cost(work, "inspections")).toBe(2);
  });

  test("a hidden failure waits for an inspection", () => {
    const work = simulate({
      horizon: 150,
      items: [{ id: "a", life: 50, repair: 10, hidden: true, inspection: { every: 120 } }],
    });
    expect(spells(work, "a")).toEqual(["undetected 50-120", "repair 120-130"]);
  });

  test.each([
    ["kijima-1", [100, 150, 175]],
    ["kijima-2", [100, 150, 200]],
  ])("%s takes off its share of the age", (restorationModel, times) => {
    const work = simulate({
      horizon: times[2] + 1,
      items: [{ id: "a", life: 100, repair: 0, restoration: 0.5, restorationModel }],
    });
    expect(spells(work, "a")).toEqual(times.map((time) => `repair ${time}-${time}`));
  });

  test("seasons and an initial age bring the failure forward", () => {
    const seasons = [
      { id: "harsh", duration: 10, ageing: 3 },
      { id: "idle", duration: 10, ageing: 0 },
    ];
    expect(simulate({ horizon: 100, seasons, items: [{ id: "a", life: 100, age: 25 }] }).positiveHours.value).toBe(45);
  });

  test("a warm spare ages slowly, takes over, and stays in duty", () => {
    const items = [
      { id: "duty", life: 100, repair: 10 },
      { id: "spare", life: 80, repair: 10 },
    ];
    const work = simulate({ horizon: 135, items, structure: { standby: ["duty", "spare"], dormantAgeing: 0.5 } });
    expect(spells(work, "spare")).toEqual(["standby 0-100", "repair 130-135"]);
    expect(spells(work, "duty")).toEqual(["repair 100-110", "standby 110-130"]);
    expect(work.negativeHours.value).toBe(0);
  });

  test("a spare under its preventive task cannot be called, and starts without fail afterwards", () => {
    const items = [
      { id: "duty", life: 100, repair: 50 },
      { id: "spare", life: 500, repair: 5, preventive: { every: 95, duration: 15 } },
    ];
    const work = simulate({ horizon: 140, items, structure: { standby: ["duty", "spare"], startFailure: 1 } });
    expect([work.negativeHours.value, item(work, "spare").failures.value]).toEqual([10, 0]);
  });

  test("a spare that fails to start calls the next", () => {
    const items = [
      { id: "a", life: 100, repair: 50 },
      { id: "b", life: 500, repair: 20 },
      { id: "c", life: 500, repair: 5 },
    ];
    const work = simulate({ horizon: 140, items, structure: { standby: ["a", "b", "c"], startFailure: 1 } });
    expect(work.items.map(({ failures }) => failures.value)).toEqual([1, 1, 1]);
    expect(work.negativeHours.value).toBe(5);
  });

  test("a whole train can stand by, and only running members produce", () => {
    const items = [
      { id: "a", life: 100 },
      { id: "b", life: 30, capacity: 0.5 },
      { id: "c", life: 60 },
    ];
    const work = simulate({ horizon: 200, items, structure: { standby: ["a", { series: ["b", "c"] }] } });
    expect(work.positiveHours.value).toBe(130);
    expect(work.production.value).toBeCloseTo(115 / 200, 12);
  });

  test("a shock fails only working items, in calendar time", () => {
    const items = [
      { id: "a", life: 1000, repair: 70 },
      { id: "b", life: 1000, repair: 5 },
    ];
    const work = simulate({ horizon: 140, items, shocks: [{ id: "storm", interval: 50, items: ["a", "b"] }] });
    expect(work.items.map(({ failures }) => failures.value)).toEqual([1, 2]);
  });

  test("parts with their own repair are separate copies, and count towards their assembly", () => {
    const items = [
      { id: "skid", quantity: 2, repairCost: 1 },
      { id: "pump", parent: "skid", quantity: 3, life: 100, repair: 10, repairCost: 10 },
    ];
    const work = simulate({ horizon: 150, items });
    expect([item(work, "skid").failures.value, work.cost.value, work.negativeHours.value]).toEqual([6, 66, 10]);
    expect(work.sampleHistory.items.at(-1).id).toBe("pump #2.3");
  });
});

describe("against theory", () => {
  test("minimal repair fails as often as the cumulative hazard says", () => {
    const work = simulate({
      horizon: 900,
      items: [{ id: "a", life: weibull(300, 2), repair: 0, restoration: 0, age: 300 }],
    });
    expectAgreement(work.items[0].failures, 16 - 1);
  });

  test("a failed repair is redone, and is no new failure", () => {
    const work = simulate({ horizon: 1000, items: [{ id: "a", life: 600, repair: 10, repairFailure: 0.2 }] });
    expectAgreement(work.negativeHours, 10 / 0.8);
    expect(work.items[0].failures.value).toBe(1);
  });

  test("an inspection finds a hidden failure with its probability", () => {
    const work = simulate({
      horizon: 1200,
      items: [{ id: "a", life: 995, repair: 0, hidden: true, inspection: { every: 10, detection: 0.5 } }],
    });
    expectAgreement(work.negativeHours, 5 + 10);
  });

  test("cold standby lives for the sum of the lives that start", () => {
    const items = ["a", "b"].map((id) => ({ id, life: exponential(100) }));
    const work = simulate({ horizon: 1e4, items, structure: { standby: ["a", "b"], startFailure: 0.3 } });
    expectAgreement(work.positiveHours, 170);
    expectAgreement(work.explanation.meanTimeToFirstFailure, 170);
  });

  test("shocks thin to a Poisson process", () => {
    const shocks = [{ id: "storm", interval: exponential(100), items: ["a"], probability: 0.3 }];
    expectAgreement(simulate({ horizon: 1000, shocks, items: [{ id: "a", repair: 0 }] }).items[0].failures, 3);
  });

  test("percentiles, the time between failures and the modes' shares", () => {
    const modes = [
      { id: "leak", share: 0.25 },
      { id: "jam", share: 0.75 },
    ];
    const { explanation } = simulate({ horizon: 1000, items: [{ id: "a", rate: 0.01, modes }], structure: "a" });
    for (const [key, p] of [
      ["p10", 0.1],
      ["p50", 0.5],
      ["p90", 0.9],
    ])
      expect(-Math.expm1(-explanation.workPercentiles[key] / 100)).toBeCloseTo(p, 1.7);
    expectAgreement(explanation.meanTimeBetweenFailures, 100);
    expectAgreement(
      explanation.items[0].modes.find(({ id }) => id === "leak").lostHours,
      0.25 * (900 + 100 * Math.exp(-10)),
    );
  });
});

describe("refuses", () => {
  test.each([
    ["an age that cannot be survived", [{ id: "a", life: 10, age: 20 }], /cannot have survived/],
    ["more events than the limit", [{ id: "a", life: 1e-6, repair: 1e-6 }], /items\/a.*the limit is/],
    [
      "a part used alone but repaired with its assembly",
      [
        { id: "u", repair: 5 },
        { id: "p", parent: "u", life: 9, hidden: true },
      ],
      /no repair/,
    ],
  ])("%s", (_, items, message) => {
    expect(() => simulate({ horizon: 1000, items })).toThrow(message);
  });
});
