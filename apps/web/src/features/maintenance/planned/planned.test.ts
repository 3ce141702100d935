import { checkStudy, resolveStudy } from "@meantime/model";
import { expect, it } from "vitest";
import { preventiveToTasks } from "./conversion";
import { scheduleOf } from "./schedule";

const life = { type: "weibull", scale: 900, shape: 2 };
const studyOf = (model, optionSet = {}) => ({ format: 1, model: { horizon: 1000, ...model }, optionSet });

it("converts preventive work with its triggers, its inspection and the options that change it", () => {
  const items = [
    { id: "a", life, preventive: { every: 100, duration: 6, cost: 9 } },
    { id: "b", life, preventive: { duration: 2 }, inspection: { every: 50, warning: 80 } },
    { id: "c", life, preventive: { atAge: 300, opportunisticAge: 200, cost: 1 } },
  ];
  const options = [{ id: "as-is" }, { id: "sooner", set: { "/model/items/a/preventive/every": 50 } }];
  const converted = preventiveToTasks(studyOf({ items }, { options }));
  expect(checkStudy(converted)).toEqual([]);
  const [asIs, sooner] = resolveStudy(converted).options.map(({ model }) => model.items);
  expect(asIs[0].tasks).toMatchObject([{ every: 100, cost: 9, duration: { value: 6 } }]);
  expect(asIs.map(({ preventive }) => preventive?.opportunisticAge)).toEqual([undefined, undefined, 200]);
  expect(asIs[1].inspection.task).toBe(asIs[1].tasks[0].id);
  expect(asIs[2].preventive.atAge).toBeUndefined();
  expect(sooner[0].tasks[0].every).toBe(50);
});

it("gives each item of a template the work that it had, once", () => {
  const templates = [{ id: "pump", life, preventive: { every: 100 } }];
  const items = [
    { id: "a", template: "pump" },
    { id: "b", template: "pump", preventive: { every: 200 } },
    { id: "c", template: "pump", tasks: [{ id: "oil", every: 30 }] },
  ];
  const converted = preventiveToTasks(studyOf({ templates, items }));
  expect(converted.model.items[0]).toEqual(items[0]);
  const resolved = resolveStudy(converted).options[0].model.items;
  expect(resolved.map(({ tasks }) => tasks.map(({ every }) => every))).toEqual([[100], [200], [30, 100]]);
  expect(resolved.some(({ preventive }) => preventive)).toBe(false);
});

it("places work on the calendar, by its first date, its interval and the item's age", () => {
  const tasks = [
    { id: "oil", first: 100, every: 450 },
    { id: "rebuild", atAge: 600 },
  ];
  const shutdowns = [{ id: "once", first: 700, duration: 5 }];
  const { model } = resolveStudy(studyOf({ items: [{ id: "a", life, age: 250, tasks }], shutdowns })).options[0];
  expect(scheduleOf(model, 1000).map(({ times }) => times)).toEqual([[700], [100, 550], [350, 950]]);
});
