import { expect, test } from "vitest";
import { checkStudy, resolveStudy } from "./study";

const pump = { id: "pump", name: "Any pump", life: 100, repair: 10, tasks: [{ id: "service", every: 50 }] };
const study = (model, options = []) => ({
  format: 1,
  model: {
    horizon: 1000,
    templates: [pump],
    items: [
      { id: "a", template: "pump" },
      { id: "b", template: "pump", repair: 20 },
    ],
    ...model,
  },
  optionSet: { options },
});
const itemsOf = (document) => resolveStudy(document).options[0].model.items;
const mistakes = (model) => checkStudy(study(model)).map(({ path, message }) => `${path}: ${message}`);

test("an item takes each key that it does not give, but not the template's name or a second way to fail", () => {
  const [a, b] = itemsOf(study({}));
  expect([a.name, a.repair.value, b.repair.value, b.life.value]).toEqual([undefined, 10, 20, 100]);
  const [c] = itemsOf(
    study({ templates: [pump, { id: "big", template: "pump", rate: 0.5 }], items: [{ id: "c", template: "big" }] }),
  );
  expect([c.rate, c.life, c.repair.value]).toEqual([0.5, undefined, 10]);
});

test("an option changes all of a kind through the template, and one alone through the item", () => {
  const changed = (edits) => itemsOf(study({}, [{ id: "x", ...edits }]));
  const lives = changed({ scale: { "/model/templates/pump/life": 2, "/model/items/b/life": 3 } });
  expect(lives.map(({ life }) => life.value)).toEqual([200, 600]);
  expect(changed({ set: { "/model/items/a/tasks/service/every": 70 } }).map(({ tasks }) => tasks[0].every)).toEqual([
    70, 50,
  ]);
  const [a, b] = changed({ remove: ["/model/items/a/tasks"] });
  expect([a.tasks.length, a.life.value, b.tasks.length]).toEqual([0, 100, 1]);
});

test("a mistake in a template is reported once, where it is written", () => {
  expect(mistakes({ templates: [{ ...pump, life: -1 }] })).toEqual([
    expect.stringMatching(/^\/model\/templates\/pump\/life/),
  ]);
  expect(mistakes({ templates: [{ ...pump, tasks: [{ id: "service" }] }] })).toEqual([
    "/model/templates/pump/tasks/service: Nothing triggers this task.",
  ]);
  expect(mistakes({ templates: [{ ...pump, template: "pump" }] })).toEqual([expect.stringMatching(/built on itself/)]);
});

test.each([
  [{ buffers: [{ id: "t", size: 1 }], structure: { series: [{ buffer: "t" }, "a"] } }, /series\/0: Nothing fills/],
  [{ buffers: [{ id: "t", size: 1 }], structure: { parallel: ["a", { buffer: "t" }] } }, /parallel\/1: Nothing fills/],
  [{ buffers: [{ id: "t", size: 1, initial: 2 }] }, /initial: The tank holds only 1/],
  [{ demand: { profile: [1, 0.5] } }, /step: Nothing says how long/],
  [{ shutdowns: [{ id: "s", every: 10, duration: "1 d" }] }, /duration: The shutdown lasts until the next/],
  [
    { items: [{ id: "a", life: 1, inspection: { every: 1, warning: 1, task: "servce" }, tasks: pump.tasks }] },
    /no task "servce"/,
  ],
  [
    {
      structure: {
        source: "in",
        sink: "out",
        network: [
          { id: "one", from: "in", to: "out", through: "a" },
          { id: "two", from: "in", to: "otu", through: "b", bothWays: true },
        ],
      },
    },
    /network\/two: No path .* can use the link from "in" to "otu"/,
  ],
])("a plant's slip is named with its place: %#", (model, message) => {
  expect(mistakes(model)).toEqual([expect.stringMatching(message)]);
});
