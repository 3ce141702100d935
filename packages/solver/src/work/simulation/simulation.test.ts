import { resolveStudy } from "@meantime/model";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createBlockRunner, solve, solveSync } from "../../index";
import { exponential, simulate, weibull, workOf } from "../../testing/work";
import { buildSystem } from "../system/build";
import { EventQueue } from "./engine/event-queue";
import { Plant } from "./engine/plant";
import { Simulator } from "./engine/simulator";
import { Draws } from "./random/draws";
import { TimeDistributions } from "./random/streams";
import { RULES } from "./rules";

const items = ["a", "b", "c"].map((id, index) => ({
  id,
  life: weibull(300 + 100 * index, 2),
  repair: exponential(20),
  repairCost: 10,
}));
const model = {
  horizon: 2000,
  items,
  structure: { series: ["a", { parallel: ["b", "c"] }] },
  economics: { revenuePerHour: 1, discountRate: 0.3 },
};
const study = {
  format: 1,
  model,
  optionSet: { options: [{ id: "as-is" }, { id: "better", scale: { "/model/items/a/repair": 0.99 } }] },
};
const settings = { method: "simulation", histories: 3001 };

test("blocks give the same bits wherever and in whatever order they are computed", async () => {
  const runners = [];
  const runBlock = async (job, index) => {
    runners[index % 3] ??= createBlockRunner(JSON.parse(JSON.stringify(job)));
    await new Promise((resolve) => setTimeout(resolve, (index * 7) % 4));
    return runners[index % 3](index);
  };
  expect(await solve(study, settings, { runBlock, concurrency: 9 })).toEqual(solveSync(study, settings));
});

test("the order of items and blocks changes no bit, and the seed does", () => {
  const reordered = { ...model, items: items.toReversed(), structure: { series: [{ parallel: ["c", "b"] }, "a"] } };
  expect(workOf(reordered, settings)).toEqual(workOf(model, settings));
  expect(workOf(model, { ...settings, seed: "other" }).positiveHours.value).not.toBe(
    workOf(model, settings).positiveHours.value,
  );
});

test("options share their luck, so a small difference is sharp", () => {
  const { comparison, options } = solveSync(study, settings);
  expect(comparison).toMatchObject({ best: "better", clear: true });
  expect(comparison.margin.error).toBeLessThan(options[0].work.positiveHours.error / 5);
});

test("given a precision, it runs until the estimate is that tight", () => {
  const rare = {
    horizon: 900,
    items: ["a", "b"].map((id) => ({ id, life: weibull(700, 2), repair: 9 })),
    structure: { parallel: ["a", "b"] },
  };
  const messages = new Set();
  const { work } = solveSync(
    { format: 1, model: rare },
    { method: "simulation", precision: 0.01 },
    { onProgress: ({ fraction }) => messages.add(fraction) },
  ).options[0];
  expect(messages.size).toBeGreaterThan(100);
  expect((1.96 * work.negativeHours.error) / work.negativeHours.value).toBeLessThanOrEqual(0.01);
});

test("95% intervals cover the exact value about 95% of the time", () => {
  const independent = { ...model, ageWhileDown: true };
  const truth = workOf(independent, { method: "exact" }).negativeHours.value;
  const scores = Array.from({ length: 100 }, (_, seed) => {
    const { value, error } = workOf(independent, {
      method: "simulation",
      histories: 640,
      seed: String(seed),
    }).negativeHours;
    return (value - truth) / error;
  });
  expect(scores.filter((score) => Math.abs(score) < 1.96).length).toBeGreaterThanOrEqual(88);
  expect(scores.filter((score) => Math.abs(score) < 1).length).toBeLessThanOrEqual(82);
});

test("a loss too rare to be seen is a bound, never zero with no error", () => {
  // A life of fixed times cannot be forced.
  const life = { type: "mixture", of: [5, 1e9], weights: [1e-11, 1 - 1e-11] };
  const work = simulate({ horizon: 10, items: [{ id: "a", life, repair: 1 }] }, 1000);
  expect(work.negativeHours).toEqual({ value: 0, error: expect.closeTo((10 * 3) / 1000 / 1.96, 12) });
  expect(work.items[0].failures.error).toBeGreaterThan(0);
  expect(work.warnings.join()).toMatch(/bound, not a zero/);
});

test("lone outages come out as they do event by event, which any listener brings back", () => {
  const extra = { id: "d", parent: "skid", life: weibull(500, 1.5), repair: 30 };
  const mixed = {
    ...model,
    economics: { downtimeCostPerHour: 3, discountRate: 0.3 },
    seasons: [
      { id: "wet", duration: 300, ageing: 2 },
      { id: "dry", duration: 400 },
    ],
    items: [...items, { id: "skid" }, extra],
    structure: { series: [model.structure, "skid"] },
  };
  const system = buildSystem(resolveStudy({ format: 1, model: mixed }).options[0].model);
  const listening = () => (history) => history.on.failure.push(() => false);
  const [quick, slow] = [RULES, [...RULES, listening]].map((rules) => {
    const plant = new Plant(system, new TimeDistributions(), rules);
    const simulator = new Simulator(plant, new Draws(plant.streams, "seed"));
    expect(simulator.loneOutages !== undefined).toBe(rules === RULES);
    simulator.startBlock(0);
    for (let history = 0; history < 300; history++) simulator.playHistory();
    return [...simulator.closeTallies(300)];
  });
  expect(quick).toEqual(slow.map((value) => expect.closeTo(value, 6)));
});

test("reading ahead in a large plant changes no bit", () => {
  const many = Array.from({ length: 2600 }, (_, n) => ({
    id: `i${n}`,
    life: weibull(900 + n, 2),
    repair: exponential(2),
  }));
  const structure = { atLeast: 2590, of: many.map(({ id }) => id) };
  const { model: large } = resolveStudy({ format: 1, model: { horizon: 5000, items: many, structure } }).options[0];
  const plant = new Plant(buildSystem(large), new TimeDistributions(), RULES);
  const [ahead, plain] = [true, false].map((readsAhead) => {
    const simulator = new Simulator(plant, new Draws(plant.streams, "seed"));
    if (!readsAhead) simulator.prefetcher = undefined;
    simulator.startBlock(0);
    for (let history = 0; history < 3; history++) simulator.playHistory();
    expect(simulator.prefetcher?.checksum).toBe(readsAhead ? 1 : undefined);
    return simulator.closeTallies(3);
  });
  expect(ahead).toEqual(plain);
});

test.each([0, 7, 200])("the queue gives events by time and then by slot, with %i buckets", (buckets) => {
  const step = fc.record({
    slot: fc.nat(29),
    wait: fc.oneof(fc.nat(5), fc.nat(120)),
    next: fc.constantFrom("", "", "pop", "postpone", "cancel"),
  });
  const queue = new EventQueue(30, 100, 30, buckets);
  fc.assert(
    fc.property(fc.array(step, { maxLength: 80, size: "max" }), (steps) => {
      queue.clear();
      const pending = new Map();
      let now = 0;
      for (const { slot, wait, next } of steps) {
        queue.cancel(slot);
        pending.delete(slot);
        if (next === "cancel") continue;
        queue.due[slot] = now + wait;
        queue.place(slot);
        if (now + wait < 100) pending.set(slot, now + wait);
        if (next === "" || pending.size === 0) continue;
        const [first] = [...pending].sort((a, b) => a[1] - b[1] || a[0] - b[0]);
        queue.prepare();
        now = queue.time;
        expect([queue.next, now]).toEqual(first);
        pending.delete(first[0]);
        if (next === "pop") expect(queue.pop()).toBe(first[0]);
        else {
          queue.due[first[0]] = now + wait;
          queue.postponeNext();
          if (now + wait < 100) pending.set(first[0], now + wait);
        }
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});
