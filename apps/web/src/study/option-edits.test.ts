import { diff, getAt, resolveStudy, setAt } from "@meantime/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { put } from "./entries";
import { addOption, placeOf, recordInOption, withOption } from "./option-edits";

const study = {
  format: 1,
  parameters: [{ id: "life", value: "1000 h" }],
  model: {
    horizon: "1 y",
    items: [
      { id: "a/b", life: { type: "exponential", mean: "$life" }, repair: "8 h" },
      { id: "__proto__", life: { type: "weibull", scale: "1 y", shape: 2 }, repair: "1 d" },
    ],
  },
  optionSet: {
    options: [
      { id: "as-is" },
      { id: "parent", set: { "/model/items/a~1b/repair": "4 h" } },
      { id: "child", extends: "parent", scale: { "/model/items/a~1b/life": 2 } },
    ],
  },
};
const editing = (whole, path, value) => recordInOption(whole, "child", put(withOption(whole, "child"), path, value));
const child = (whole) => getAt(whole, "/optionSet/options/child");

describe("editing under an option", () => {
  it("leaves the study as it was edited, and every other option as it was", () => {
    const edit = fc.constantFrom(
      ["/model/items/a~1b/repair", "2 h"],
      ["/model/items/a~1b/repair", "8 h"],
      ["/model/items/a~1b/repair", undefined],
      ["/model/items/a~1b/life", { type: "weibull", scale: "9 h", shape: 3 }],
      ["/model/items/a~1b/life", undefined],
      ["/model/items/__proto__", undefined],
      ["/model/items/__proto__", { id: "__proto__", life: "5 h" }],
      ["/model/items/new", { life: "1 h" }],
      ["/model/items/new", undefined],
      ["/model/groups/all", { items: ["a/b"] }],
      ["/model/economics/revenuePerHour", 5],
      ["/model/structure", { parallel: ["a/b", "a/b"] }],
      ["/model/horizon", undefined],
    );
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 8 }), (edits) => {
        let whole = study;
        for (const [path, value] of edits) {
          const wanted = put(withOption(whole, "child"), path, value);
          whole = editing(whole, path, value);
          const apart = diff({ model: wanted.model }, { model: withOption(whole, "child").model });
          expect(apart.filter(({ kind }) => kind !== "reordered")).toEqual([]);
          expect(withOption(whole, "parent").model).toEqual(withOption(study, "parent").model);
        }
      }),
      { seed: 8, numRuns: 80 },
    );
  });

  it("keeps a factor as a factor until the value that it scales is edited", () => {
    const whole = editing(study, "/parameters/life/value", "3000 h");
    expect(child(whole)).toEqual({ ...child(study), set: { "/parameters/life/value": "3000 h" } });
    expect(resolveStudy(whole).options[2].model.items[0].life).toEqual({ type: "exponential", rate: 1 / 6000 });
    expect(child(editing(study, "/model/items/a~1b/life/mean", "5 h"))).toEqual({
      id: "child",
      extends: "parent",
      set: { "/model/items/a~1b/life/mean": "5 h" },
    });
  });

  it("forgets a change that is typed back, in any spelling", () => {
    const path = "/model/items/__proto__/repair";
    expect(child(editing(editing(study, path, "2 d"), path, "24 h"))).toEqual(child(study));
  });

  it("keeps the order of seasons, and leaves positions in diagrams to the shared model", () => {
    const seasons = ["winter", "autumn"].map((id) => ({ id, duration: "1 mo" }));
    expect(withOption(editing(study, "/model/seasons", seasons), "child").model.seasons).toEqual(seasons);
    expect(editing(study, "/model/layout", { x: 1 })).toEqual(setAt(study, "/model/layout", { x: 1 }));
  });
});

it("gives the first option a baseline to be compared with", () => {
  expect(addOption({ model: {} }, "As is").document.optionSet.options.map(({ id }) => id)).toEqual([
    "as-is",
    "as-is-2",
  ]);
});

it("places a mistake in an option's value at the field that shows it", () => {
  expect(placeOf("/optionSet/options/x/set/~1model~1items~1a~01b~1life/mean")).toEqual({
    path: "/model/items/a~1b/life/mean",
    option: "x",
  });
});
