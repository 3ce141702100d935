import { setAt } from "@meantime/model";
import { expect, test } from "vitest";
import { solveSync } from "../solve";
import { exponential, weibull } from "../testing/work";
import { search } from "./search";

const settings = { histories: 32 };
const link = (id, from, to) => ({ id, from, to, through: id });
const plant = {
  format: 1,
  model: {
    horizon: "60 d",
    demand: { unit: "t/h", peak: 100, step: "12 h", profile: [1, 0.7] },
    rampUp: 4,
    buffers: [{ id: "silo", size: 300, initial: 200 }],
    shutdowns: [{ id: "turnaround", every: "40 d", duration: 24 }],
    templates: [
      {
        id: "mill",
        capacity: 60,
        life: weibull(400, 3),
        repair: exponential(30),
        modes: [{ id: "wear", rate: 2e-3, derate: 0.4, delay: 20, repair: 5 }],
        tasks: [{ id: "service", every: 300, duration: 3 }],
      },
    ],
    items: [
      { id: "a", template: "mill" },
      { id: "b", template: "mill" },
      { id: "belt", capacity: 80, rate: 2e-3, repair: 10 },
      { id: "truck", capacity: 30, rate: 2e-3, repair: 10 },
    ],
    structure: {
      series: [
        { parallel: ["a", "b"], loadExponent: 1 },
        { buffer: "silo" },
        { source: "in", sink: "out", network: [link("belt", "in", "out"), link("truck", "in", "out")] },
      ],
    },
  },
  optionSet: { goal: "production" },
};
const lostWith = (path, value) => solveSync(setAt(plant, path, value), settings).options[0].work.lostProduction;

test.each([
  ["/model/demand/peak", 80, 110],
  ["/model/rampUp", 1, 9],
  ["/model/buffers/silo/size", 200, 900],
  ["/model/shutdowns/turnaround/every", 500, 900],
  ["/model/templates/mill/capacity", 50, 70],
  ["/model/templates/mill/modes/wear/derate", 0.1, 0.9],
  ["/model/items/a/tasks/service/every", 100, 700],
  ["/model/items/a/life/scale", 200, 900],
  ["/model/structure/series/0/loadExponent", 0, 3],
])("a sweep of %s gives the lost production of the study with each value", (path, ...values) => {
  const { points, result } = search(plant, { type: "sweep", path, values, settings });
  const lost = values.map((value) => lostWith(path, value));
  expect(result).toBe("/work/lostProduction");
  expect(points.map(({ options }) => options[0].figure)).toEqual(lost);
  expect(lost[0].value).not.toBe(lost[1].value);
});

test("the optimiser takes the least lost production, over a template's and an inherited key", () => {
  const choices = [
    { id: "size", type: "values", path: "/model/templates/mill/capacity", values: [40, 90] },
    { id: "life", type: "range", path: "/model/items/a/life/scale", from: 100, to: 900, step: 800 },
  ];
  const { winner, verdict, gain, base } = search(setAt(plant, "/optionSet/choices", choices), {
    type: "optimise",
    settings: { histories: 128 },
  });
  expect(winner.decisions.map(({ value }) => value)).toEqual(["90", "900 h"]);
  expect(gain.value).toBeCloseTo(base.goal.value - winner.goal.value, 6);
  expect(verdict).toMatch(/ t more production/);
});

test("a tornado chart varies a plant's own keys, by name", () => {
  const { bars, notVaried } = search(plant, { type: "tornado", settings: { histories: 4 } });
  expect(bars.map(({ path }) => path)).toEqual(
    expect.arrayContaining([
      "/model/buffers/silo/size",
      "/model/templates/mill/tasks/service/every",
      "/model/structure/series/0/loadExponent",
    ]),
  );
  expect(notVaried.map(({ path }) => path)).toEqual(["/model/horizon", "/model/demand/step", "/model/demand/profile"]);
  expect(new Set(bars.map(({ label }) => label)).size).toBe(bars.length);
});
