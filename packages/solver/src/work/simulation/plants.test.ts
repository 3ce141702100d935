import { describe, expect, test } from "vitest";
import { expectAgreement, exponential, simulate, weibull } from "../../testing/work";

const spells = (work, id) =>
  work.sampleHistory.items.find((lane) => lane.id === id).spells.map(({ state, from, to }) => `${state} ${from}-${to}`);
const byId = (list, id) => list.find((entry) => entry.id === id);
const round = (value) => Number(value.toFixed(6));
const lost = (work) => round(work.lostProduction.value);
const nonZero = (list, key) =>
  Object.fromEntries(list.map((entry) => [entry.id, round(entry[key].value)]).filter(([, value]) => value !== 0));
const blame = (work, key = "lostProduction") => nonZero(work.explanation.items, key);
const causes = (work) => nonZero(work.explanation.causes, "lostProduction");
const NEVER = 1e6;

// Fixed times give one history, which can be worked out on paper.
describe("production", () => {
  test("a demand profile is met hour by hour, and revenue follows what is delivered", () => {
    const work = simulate({
      horizon: 48,
      demand: { unit: "MW", peak: 100, step: 6, profile: [0.4, 1, 0.8, 0.5] },
      items: [
        { id: "a", life: 9, repair: 12, capacity: 60 },
        { id: "b", life: NEVER, capacity: 60 },
      ],
      structure: { parallel: ["a", "b"] },
      economics: { revenuePerHour: 100 },
    });
    // It is out from 9 to 21 and from 30 to 42.
    expect(lost(work)).toBe(3 * 40 + 6 * 20 + 6 * 40 + 6 * 20);
    expect([round(work.demanded), work.shortfallHours.value, work.unit]).toEqual([3240, 21, "MW"]);
    expect(work.revenue.value).toBeCloseTo(3240 - 600, 9);
    expect(nonZero(work.levels, "share")).toEqual({ 100: 0.5, 60: 0.5 });
  });

  test("many cycles of a profile at once give what they give step by step", () => {
    const profile = Array.from({ length: 24 }, (_, hour) => 0.3 + (0.7 * ((hour * 7) % 24)) / 23);
    const work = simulate({
      horizon: "4 y",
      demand: { step: 1, profile },
      items: [{ id: "a", life: NEVER, capacity: 0.7 }],
      economics: { revenuePerHour: 1, discountRate: 0.2 },
    });
    const rate = Math.log(1.2) / 8760;
    let missed = 0;
    let earned = 0;
    for (let hour = 0; hour < 4 * 8760; hour++) {
      missed += Math.max(0, profile[hour % 24] - 0.7);
      earned += (Math.min(0.7, profile[hour % 24]) * (Math.exp(-rate * hour) - Math.exp(-rate * (hour + 1)))) / rate;
    }
    expect(work.lostProduction.value).toBeCloseTo(missed, 6);
    expect(work.revenue.value).toBeCloseTo(earned, 5);
    expect(causes(work)).toEqual({ capacity: round(missed) });
  });

  test("along a series each band of the shortfall is shared by those below it, and the design's goes to the bottleneck", () => {
    const degrading = (id, derate) => ({ id, modes: [{ id: "worn", life: 90, derate }] });
    const work = simulate({
      horizon: 100,
      items: [degrading("a", 0.3), degrading("b", 0.6), { id: "pipe", life: NEVER, capacity: 0.9 }],
    });
    expect(blame(work)).toEqual({ pipe: 10, a: 10 * 0.1, b: 10 * (0.1 + 0.3) });
  });

  test("a degraded item runs on through its waits, and another mode's repair mends it too", () => {
    const fouled = { id: "fouled", life: 100, derate: 0.25, delay: 40, repair: 4, spare: "kit" };
    const model = (shaft) => ({
      horizon: 200,
      stores: [{ id: "kit", stock: 0, leadTime: 20, unitCost: 9 }],
      items: [{ id: "a", repair: 30, modes: [fouled, { id: "shaft", life: shaft }] }],
    });
    const alone = simulate(model(NEVER));
    expect(spells(alone, "a")).toEqual(["degraded 100-160", "repair 160-164"]);
    expect([causes(alone), alone.cost.value]).toEqual([{ degraded: 15, repair: 4 }, 9]);
    const overtaken = simulate(model(150));
    expect(spells(overtaken, "a")).toEqual(["degraded 100-150", "repair 150-180"]);
    expect(nonZero(overtaken.explanation.items[0].modes, "lostProduction")).toEqual({ fouled: 12.5, shaft: 30 });
    expect(overtaken.cost.value).toBe(0);
  });

  test("a hidden degradation waits for an inspection", () => {
    const modes = [{ id: "fouled", life: 100, derate: 0.5 }];
    const work = simulate({
      horizon: 200,
      items: [{ id: "a", repair: 5, hidden: true, inspection: { every: 130 }, modes }],
    });
    expect(spells(work, "a")).toEqual(["degraded 100-130", "repair 130-135"]);
  });

  test("modes that share an ageing life keep their own repairs", () => {
    const modes = [
      { id: "seal", share: 0.8, repair: 2, repairCost: 1 },
      { id: "shaft", share: 0.2 },
    ];
    const work = simulate({
      horizon: 150,
      items: [{ id: "a", life: { type: "uniform", min: 90, max: 110 }, repair: 30, repairCost: 11, modes }],
    });
    expectAgreement(work.negativeHours, 0.8 * 2 + 0.2 * 30);
    expectAgreement(work.cost, 0.8 + 0.2 * 11);
  });

  test("a ramp that meets a low demand early loses less, and is blamed on the stop", () => {
    const work = simulate({
      horizon: 130,
      rampUp: 12,
      demand: { profile: [0.5] },
      items: [{ id: "a", life: 100, repair: 10 }],
    });
    expect(causes(work)).toEqual({ repair: 5, rampUp: 1.5 });
    expect(round(work.shortfallHours.value)).toBe(16);
    expect(byId(work.levels, "50").share.value).toBeCloseTo(0.12 / 130, 12);
  });

  test("a network carries its maximum flow, and a broken link that is bypassed takes no blame", () => {
    const link = (id, from, to) => ({ id, from, to, through: id });
    const work = simulate({
      horizon: 100,
      ageWhileDown: true,
      items: [
        { id: "a", life: 70, capacity: 1 },
        { id: "b", life: NEVER, capacity: 1 },
        { id: "c", life: 80, capacity: 0.7 },
        { id: "d", life: 90, capacity: 0.4 },
      ],
      structure: {
        source: "in",
        sink: "out",
        network: [link("a", "in", "x"), link("b", "in", "x"), link("c", "x", "out"), link("d", "x", "out")],
      },
    });
    expect(blame(work)).toEqual({ c: 6 + 5, d: 5 });
  });

  test("the mean curve holds a stop that the points miss, and the years add up", () => {
    const work = simulate({ horizon: "2 y", items: [{ id: "a", life: 9000, repair: 2 }] });
    expect(work.curve.every(({ value }) => value === 1)).toBe(true);
    expect(
      work.meanCurve.reduce((hours, { from, to, availability }) => hours + (to - from) * (1 - availability.value), 0),
    ).toBeCloseTo(2, 8);
    expect(nonZero(work.years, "lostProduction")).toEqual({ 2: 2 });
    expect([work.meanTimeBetweenFailures.value, work.meanTimeToRestore.value]).toEqual([17518, 2]);
  });

  test("the errors of the MTBF and the MTTR are those of a mean of so many failures", () => {
    const work = simulate(
      { horizon: 20_000, items: [{ id: "a", life: exponential(10), repair: exponential(2) }] },
      256,
    );
    const failures = 256 * work.items[0].failures.value;
    for (const { value, error } of [work.meanTimeBetweenFailures, work.meanTimeToRestore])
      expect(Math.abs((error * Math.sqrt(failures)) / value - 1)).toBeLessThan(0.3);
  });

  test("production has an error of its own, though the system never stops", () => {
    const items = [
      { id: "a", life: exponential(100), repair: 10, capacity: 0.5 },
      { id: "b", life: NEVER, capacity: 0.5 },
    ];
    const work = simulate({ horizon: 1000, items, structure: { parallel: ["a", "b"] } }, 2000);
    expect(work.negativeHours.value).toBe(0);
    expect(work.production.error).toBeCloseTo(work.explanation.lostProduction.error / 1000, 12);
  });
});

describe("tanks", () => {
  const line = (well, extra = {}) => ({
    horizon: 200,
    ageWhileDown: true,
    buffers: [{ id: "tank", size: 20 }],
    items: [{ id: "well", life: 100, repair: 30, ...well }],
    structure: { series: ["well", { buffer: "tank" }] },
    ...extra,
  });

  test("a tank bridges a stop until it is empty, and refills with what is left over", () => {
    const work = simulate(line({ capacity: 1.5 }));
    const [{ emptyHours, fullHours, meanLevel }] = work.buffers;
    expect([lost(work), round(emptyHours.value), round(fullHours.value)]).toEqual([10, 10, 130]);
    expect(meanLevel.value).toBeCloseTo((130 * 20 + 20 * 10 + 40 * 10) / 200, 9);
    expect(blame(work, "systemFailures")).toEqual({ well: 1 });
  });

  test("what has no capacity fills it at once, and what has none to spare never does", () => {
    expect(round(simulate(line({})).buffers[0].fullHours.value)).toBe(170);
    expect(round(simulate(line({ capacity: 1 })).buffers[0].emptyHours.value)).toBe(80);
  });

  test("a repair that ends as the tank runs dry is no stop", () => {
    expect(simulate(line({ capacity: 2, repair: 20 })).reliability.value).toBe(1);
  });

  test("a tank levels a demand that peaks above the supply", () => {
    const model = (size) =>
      line(
        { capacity: 0.75, life: NEVER },
        { horizon: 240, demand: { step: 12, profile: [1, 0.5] }, buffers: [{ id: "tank", size }] },
      );
    expect(lost(simulate(model(3)))).toBe(0);
    expect(causes(simulate(model(2)))).toEqual({ capacity: 10 });
  });

  test("a series within a series is only a heading", () => {
    const items = [...line({}).items, { id: "pump", life: NEVER }];
    expect(
      lost(simulate(line({}, { items, structure: { series: ["well", { series: ["pump", { buffer: "tank" }] }] } }))),
    ).toBe(10);
  });

  test("trains deliver what they make before one draws on its own tank", () => {
    const items = [
      { id: "well", life: 100, capacity: 0.6 },
      { id: "other", life: NEVER, capacity: 0.6 },
    ];
    const work = simulate(
      line({}, { items, structure: { parallel: [{ series: ["well", { buffer: "tank" }] }, "other"] } }),
    );
    expect(blame(work)).toEqual({ well: 0.4 * 100 - 20 });
  });

  test("a ramp draws less on the tank", () => {
    const work = simulate(line({ capacity: 1 }, { rampUp: 10 }));
    expect(causes(work)).toEqual({ repair: 10, rampUp: 5 });
    expect(work.buffers[0].meanLevel.value).toBeGreaterThan((100 * 20 + 200 + 60 * 5) / 200);
  });
});

describe("planned work", () => {
  const service = { id: "service", every: 100, duration: 6 };
  const pump = (id, extra = {}) => ({ id, life: NEVER, repair: 24, capacity: 0.5, tasks: [service], ...extra });

  test("a task waits for a failed partner, and leaves the crew free to repair it", () => {
    const items = [pump("a", { crew: "x" }), { id: "b", life: 95, repair: 10, delay: 10, crew: "x" }];
    const work = simulate({ horizon: 150, items, crews: [{ id: "x", size: 1 }], structure: { parallel: ["a", "b"] } });
    expect(spells(work, "a")).toEqual(["preventive 115-121"]);
  });

  test("two duty pumps and a standby are serviced in turn, with no loss even at part load", () => {
    const structure = { standby: ["a", "b", "c"], need: 2, partLoad: true, revert: true };
    const work = simulate({ horizon: 350, items: ["a", "b", "c"].map((id) => pump(id)), structure });
    expect([lost(work), ...work.items.map(({ preventives }) => preventives.value)]).toEqual([0, 3, 3, 3]);
  });

  test("a spare that fails to start puts the task off", () => {
    const items = [pump("a"), { id: "b", life: NEVER, repair: 500 }];
    const work = simulate({ horizon: 150, items, structure: { standby: ["a", "b"], startFailure: 1 } });
    expect([work.negativeHours.value, work.items[0].preventives.value, work.items[1].failures.value]).toEqual([
      0, 0, 1,
    ]);
  });

  test("the item runs until the part is there and the shift starts", () => {
    const work = simulate({
      horizon: 150,
      crews: [{ id: "x", size: 1, costPerHour: 1, shifts: [{ id: "day", start: 8, duration: 8 }] }],
      stores: [{ id: "kit", stock: 0, leadTime: 15, unitCost: 10 }],
      items: [pump("a", { crew: "x", tasks: [{ ...service, spare: "kit", cost: 100 }] })],
    });
    expect(spells(work, "a")).toEqual(["preventive 128-134"]);
    expect(work.explanation.items[0]).toMatchObject({ cost: { value: 116 }, downHours: { value: 6 } });
  });

  test("a task by age that a repair has made needless is dropped", () => {
    const tasks = [{ id: "overhaul", atAge: 90, duration: 5, spare: "kit" }];
    const work = simulate({
      horizon: 160,
      stores: [{ id: "kit", stock: 0, leadTime: 50 }],
      items: [{ id: "a", life: 100, repair: 10, tasks }],
    });
    expect([spells(work, "a"), work.items[0].preventives.value]).toEqual([["repair 100-110"], 0]);
  });

  test("a task that removes no age comes again after as many running hours", () => {
    const tasks = [{ id: "grease", atAge: 40, duration: 1, restoration: 0 }];
    const work = simulate({ horizon: 160, items: [{ id: "a", life: 100, repair: 10, tasks }] });
    expect(spells(work, "a")).toEqual(["preventive 40-41", "preventive 81-82", "repair 102-112", "preventive 152-153"]);
  });

  test("an inspection starts the task that it names", () => {
    const item = {
      id: "a",
      life: 100,
      repair: 50,
      tasks: [{ id: "swap", duration: 5 }],
      inspection: { every: 40, warning: 30, task: "swap" },
    };
    expect(spells(simulate({ horizon: 100, items: [item] }), "a")).toEqual(["preventive 80-85"]);
  });

  test("a shutdown takes over a repair, frees its crew, and has a row of its own", () => {
    const work = simulate({
      horizon: 150,
      ageWhileDown: true,
      crews: [{ id: "x", size: 1, costPerHour: 1 }],
      shutdowns: [{ id: "turnaround", first: 100, duration: 10, cost: 1000, renews: ["a"] }],
      items: [
        { id: "a", life: 90, repair: 500, crew: "x" },
        { id: "b", life: 95, repair: 5, crew: "x" },
      ],
    });
    expect([spells(work, "a"), spells(work, "b")]).toEqual([
      ["repair 90-100", "shutdown 100-110"],
      ["waitingForCrew 95-100", "repair 100-105"],
    ]);
    expect([blame(work), work.cost.value]).toEqual([{ a: 7.5, b: 2.5, "shutdown:turnaround": 10 }, 1015]);
  });

  test("nobody is assigned off shift, so the more urgent job goes first in the morning", () => {
    const lost = (crew) =>
      simulate({
        horizon: 48,
        crews: [{ id: "x", size: 1, shifts: [{ id: "day", start: 8, duration: 8 }], ...crew }],
        items: [
          { id: "lamp", life: 15, repair: 8, crew: "x" },
          { id: "pump", life: 30, repair: 1, crew: "x", priority: 9 },
        ],
        structure: "pump",
      }).negativeHours.value;
    expect(lost({ callOutTime: 2 })).toBe(2 + 2 + 1);
    expect(lost({ shifts: [{ id: "day", start: 8, duration: 6 }] })).toBe(2 + 1);
  });
});

describe("redundancy", () => {
  test("the generator hands back to the grid only if the block reverts", () => {
    const items = [
      { id: "grid", life: 100, repair: 5 },
      { id: "diesel", life: 500, repair: 5 },
    ];
    const diesel = (revert) =>
      spells(simulate({ horizon: 150, items, structure: { standby: ["grid", "diesel"], revert } }), "diesel");
    expect([diesel(true), diesel(false)]).toEqual([["standby 0-100", "standby 105-150"], ["standby 0-100"]]);
  });

  test("an exclusive spare serves the first caller, and the next when it is released", () => {
    const down = (exclusive) =>
      simulate({
        horizon: 150,
        items: [
          { id: "a", life: 100, repair: 20 },
          { id: "b", life: 110, repair: 30 },
          { id: "spare", life: NEVER, exclusive },
        ],
        structure: { series: ["a", "b"].map((duty) => ({ standby: [duty, "spare"], revert: true })) },
      });
    expect([blame(down(true)), blame(down(false))]).toEqual([{ b: 10 }, {}]);
  });

  test("the survivor of a shared load ages faster", () => {
    const items = [
      { id: "a", life: 100 },
      { id: "b", life: 180 },
    ];
    expect(
      simulate({ horizon: 300, items, structure: { parallel: ["a", "b"], loadExponent: 2 } }).positiveHours.value,
    ).toBe(120);
  });

  test("a phase finds what failed while it was not needed", () => {
    const work = simulate({
      horizon: 30,
      items: [
        { id: "engine", life: NEVER },
        { id: "gear", life: 15 },
      ],
      seasons: [
        { id: "cruise", duration: 25, structure: "engine" },
        { id: "landing", duration: 5, structure: { series: ["engine", "gear"] } },
      ],
    });
    expect([blame(work), blame(work, "systemFailures")]).toEqual([{ gear: 5 }, { gear: 1 }]);
  });

  test("like items in like places get like blame, and a failure to start falls on any of a train's items", () => {
    const like = (id) => ({ id, life: weibull(300, 2), repair: exponential(40) });
    const pair = simulate({ horizon: 2000, items: ["a", "b"].map(like), structure: { parallel: ["a", "b"] } }, 500);
    expect(pair.explanation.items[0].lostHours.value).toBeCloseTo(pair.explanation.items[1].lostHours.value, 9);
    const items = [{ id: "duty", life: 100 }, ...["motor", "pump"].map((id) => ({ id, life: NEVER }))];
    const train = simulate({
      horizon: 150,
      items,
      structure: { standby: ["duty", { series: ["motor", "pump"] }], startFailure: 0.6 },
    });
    for (const id of ["motor", "pump"]) expectAgreement(byId(train.items, id).failures, 0.3);
  });

  test("waiting is shown under the failure that caused it", () => {
    const modes = [{ id: "seal", name: "Seal leak", life: 100, spare: "kit" }];
    const work = simulate({
      horizon: 150,
      stores: [{ id: "kit", stock: 0, leadTime: 20 }],
      items: [{ id: "a", repair: 5, modes }],
    });
    const [reason] = work.explanation.items[0].reasons;
    expect([reason.name, nonZero(reason.causes, "lostHours")]).toEqual([
      "Seal leak",
      { waitingForPart: 20, repair: 5 },
    ]);
  });
});
