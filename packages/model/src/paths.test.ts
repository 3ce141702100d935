import fc from "fast-check";
import { expect, test } from "vitest";
import { setAt } from "./edit";
import { formatPath, getAt, PathError, parsePath, removeAt } from "./paths";

const study = {
  model: {
    items: [
      { id: "a/b", life: 1 },
      { id: "0", life: 2 },
    ],
    structure: { series: ["a/b", "0"] },
  },
};

test("a list entry is found by its id, and by position only if it has none", () => {
  expect(getAt(study, "/model/items/a~1b/life")).toBe(1);
  expect(getAt(study, "/model/items/0/life")).toBe(2);
  expect(getAt(study, "/model/items/1")).toBeUndefined();
  expect(getAt(study, "/model/structure/series/1")).toBe("0");
  expect(getAt(study, "/model/constructor")).toBeUndefined();
});

test("setting adds entries and the lists that hold them, and leaves the original alone", () => {
  const changed = setAt(setAt(study, "/model/crews/fitters", { size: 2 }), "/model/structure/series/-", "c");
  expect(changed.model).toMatchObject({
    crews: [{ id: "fitters", size: 2 }],
    structure: { series: ["a/b", "0", "c"] },
  });
  expect(study.model).not.toHaveProperty("crews");
});

test("a misspelt entry is refused, not created", () => {
  expect(() => setAt(study, "/model/items/a~1c/life", 5)).toThrow('There is no "a/c" in /model/items.');
  expect(() => setAt(study, "/model/items/x", { id: "y" })).toThrow('has the id "y"');
  expect(() => removeAt(study, "/model/items/0/repair")).toThrow(PathError);
});

test("__proto__ is a key like any other", () => {
  const changed = setAt(study, "/model/__proto__", { polluted: true });
  expect(getAt(changed, "/model/__proto__/polluted")).toBe(true);
  expect(changed.model.polluted).toBeUndefined();
});

test("any steps survive being written as a path", () => {
  const steps = fc.array(fc.oneof(fc.string(), fc.constantFrom("~", "/", "~1", "~01")));
  fc.assert(
    fc.property(steps, (given) => {
      expect(parsePath(formatPath(given))).toEqual(given);
    }),
    { seed: 1 },
  );
});

test("any path is set where it says, or refused cleanly", () => {
  const step = fc.constantFrom(
    "model",
    "items",
    "structure",
    "series",
    "life",
    "0",
    "1",
    "9",
    "a~1b",
    "",
    "~",
    "__proto__",
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 6 }), (steps) => {
      const path = steps.map((name) => `/${name}`).join("");
      let changed: object;
      try {
        changed = setAt(study, path, { mark: 7 });
      } catch (error) {
        return error instanceof PathError;
      }
      return getAt(changed, `${path}/mark`) === 7;
    }),
    { seed: 1, numRuns: 2000 },
  );
});
