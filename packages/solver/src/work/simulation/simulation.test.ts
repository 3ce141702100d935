import { resolveStudy } from "@meantime/model";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createBlockRunner, solve, solveSync } from "../../index";
import { exponential, simulate, weibull, workOf } from "../../testing/work";
import { buildSystem } from "../system/build";
import { EventHeap } from "./engine/event-heap";
import { Plant } from "./engine/plant";
import { Simulator } from "./engine/simulator";
import { Draws } from "./random/draws";
import { Laws } from "./random/streams";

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
  const work = simulate({ horizon: 10, items: [{ id: "a", life: exponential(1e12), repair: 1 }] }, 1000);
  expect(work.negativeHours).toEqual({ value: 0, error: expect.closeTo((10 * 3) / 1000 / 1.96, 12) });
  expect(work.items[0].failures.error).toBeGreaterThan(0);
  expect(work.warnings.join()).toMatch(/bound, not a zero/);
});

test.each([false, true])("lone outages come out as they do event by event (ageWhileDown: %s)", (ageWhileDown) => {
  const seasons = [
    { id: "wet", duration: 300, ageing: 2 },
    { id: "dry", duration: 400 },
  ];
  const extra = {
    id: "d",
    life: weibull(500, 1.5),
    modes: [{ id: "m", rate: 1e-3 }],
    repair: 30,
    ageWhileDown: !ageWhileDown,
  };
  const mixed = {
    ...model,
    ageWhileDown,
    seasons,
    items: [...items, extra],
    structure: { series: [model.structure, "d"] },
  };
  const plant = new Plant(buildSystem(resolveStudy({ format: 1, model: mixed }).options[0].model), new Laws());
  const [quick, slow] = [true, false].map((shortcut) => {
    const simulator = new Simulator(plant, new Draws(plant.streams, "seed"));
    expect(simulator.loneOutages).toBeDefined();
    if (!shortcut) simulator.loneOutages = undefined;
    simulator.startBlock(0);
    for (let history = 0; history < 300; history++) simulator.playHistory();
    const { outages, accounts } = simulator.fleet;
    return [
      simulator.failures,
      outages.lostByCause,
      outages.lostByState,
      outages.stopsByCause,
      outages.curveSteps,
      accounts.costs,
      accounts.yearRevenues,
    ].flatMap((sums) => [...sums]);
  });
  expect(quick).toEqual(slow.map((value) => expect.closeTo(value, 6)));
});

test("the event heap gives events by time and then by slot, whatever was cancelled", () => {
  const times = fc.array(fc.oneof(fc.nat(5), fc.constant(Infinity)), { maxLength: 30 });
  fc.assert(
    fc.property(times, fc.array(fc.nat(29)), (due, cancelled) => {
      const heap = new EventHeap(30);
      heap.due.set(due);
      for (const slot of [...due.keys()].reverse()) heap.place(slot);
      for (const slot of cancelled) heap.cancel(slot);
      const expected = [...due.keys()]
        .filter((slot) => !cancelled.includes(slot))
        .sort((a, b) => due[a] - due[b] || a - b);
      expect(expected.map(() => heap.pop())).toEqual(expected);
    }),
    { seed: 1, numRuns: 300 },
  );
});
