import { withTemplates } from "@meantime/model";
import { expect, it } from "vitest";
import { fieldsOf, intoTemplate, setForAll } from "./many-edits";

const life = { type: "weibull", scale: "2 y", shape: 2 };
const tasks = [{ id: "oil", name: "Oil change", every: "1 y" }];
const items = [
  { id: "a", life, tasks, repair: "8 h", age: "1 y" },
  { id: "b", life, tasks, repair: "9 h", age: "1 y" },
  { id: "c", life: { type: "exponential", mean: "3 y" } },
];
const study = { format: 1, model: { items } };

it("offers the keys within an item's keys, and sets one wherever it has a place", () => {
  expect(fieldsOf(study, "a")).toContainEqual({ value: "/tasks/oil/every", label: "tasks › Oil change › every" });
  const edited = setForAll(study, ["a", "b", "c"], "/life/shape", 3).model.items;
  expect(edited.map((item) => item.life.shape)).toEqual([3, 3, undefined]);
});

it("makes a template of what items share, and changes none of them", () => {
  const made = intoTemplate(study, ["a", "b"], "Pump");
  expect(made.model.templates).toEqual([{ id: "pump", name: "Pump", life, tasks }]);
  expect(made.model.items[1]).toEqual({ id: "b", template: "pump", repair: "9 h", age: "1 y" });
  expect(withTemplates(made).model.items.map(({ template: _, ...item }) => item)).toEqual(items);
});

it("edits an inherited key for the chosen items alone", () => {
  const edited = setForAll(intoTemplate(study, ["a", "b"], "Pump"), ["b"], "/tasks/oil/every", "2 y");
  expect(
    withTemplates(edited)
      .model.items.slice(0, 2)
      .map((item) => item.tasks[0].every),
  ).toEqual(["1 y", "2 y"]);
});
