import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  applyChanges,
  canonicalJson,
  contentHash,
  describeChange,
  describePlace,
  diff,
  getAt,
  merge,
  removeAt,
  setAt,
  solvedHash,
} from "../index";

const base = {
  format: 1,
  parameters: [{ id: "beta", value: 0.05 }],
  model: {
    horizon: "1 y",
    items: [
      {
        id: "p",
        name: "Pump P-101",
        life: { type: "weibull", scale: "2 y", shape: 2 },
        repair: { type: "exponential", mean: 168 },
      },
      { id: "v", life: "5 y" },
    ],
  },
  optionSet: { options: [{ id: "a" }, { id: "b", set: { "/model/horizon": "7 d" } }] },
};
const MEAN = "/model/items/p/repair/mean";
const told = (to) => diff(base, to).map((change) => describeChange(change, base, to));

describe("diff", () => {
  test("speaks in the model's own terms", () => {
    expect(told(setAt(base, MEAN, "84 h"))).toEqual(["Pump P-101: mean repair 168 h → 84 h"]);
    expect(told(setAt(base, "/model/crews/fitters", { size: 2 }))).toEqual(["Crew fitters: added"]);
    expect(told(setAt(base, "/parameters/beta/value", 0.1))).toEqual(["Parameter beta: value 0.05 → 0.1"]);
    expect(told(setAt(base, "/model/items/p/life", { type: "exponential", mean: 9 }))).toEqual([
      "Pump P-101: life weibull (scale 2 y, shape 2) → exponential (mean 9 h)",
    ]);
  });

  test("calls blocks, and what a key refers to, by their names", () => {
    const items = ["a", "b", "c"].map((id) => ({ id, name: `Pump ${id.toUpperCase()}` }));
    const crews = [{ id: "day", name: "Day fitters", size: 1 }];
    const from = {
      format: 1,
      model: { items, crews, structure: { series: [{ name: "Pumps", standby: ["a", "b"] }] } },
    };
    const said = (path, value) => {
      const to = setAt(from, path, value);
      return diff(from, to).map((change) => describeChange(change, from, to));
    };
    expect(said("/model/items/a/crew", "day")).toEqual(["Pump A: crew set to Day fitters"]);
    expect(said("/model/structure/series/0/standby", ["a", "b", "c"])).toEqual([
      "Pumps: blocks Pump A, Pump B → Pump A, Pump B, Pump C",
    ]);
    expect(said("/model/structure/series/0/revert", true)).toEqual(["Pumps: hands back set to yes"]);
    expect(describePlace(from, "/model/structure/series/0/need")).toBe("Pumps: number on duty");
  });

  test("7 d and 168 h are the same, inside an option too, but not in a name", () => {
    expect(diff(base, setAt(base, MEAN, "7 d"))).toEqual([]);
    expect(diff(base, setAt(base, "/optionSet/options/b/set/~1model~1horizon", "168 h"))).toEqual([]);
    expect(diff(setAt(base, "/name", "7 d"), setAt(base, "/name", "168 h"))).toHaveLength(1);
  });
});

describe("merge", () => {
  const [ours, theirs] = [setAt(base, MEAN, 84), setAt(base, MEAN, 42)];

  test("one field changed in two ways is a conflict, until it is settled", () => {
    expect(merge(base, ours, theirs).conflicts).toEqual([
      { path: MEAN, kind: "value", base: 168, ours: 84, theirs: 42 },
    ]);
    expect(merge(base, ours, theirs, { [MEAN]: "theirs" })).toEqual({ document: theirs, conflicts: [] });
  });

  test("the same change in two spellings is none", () => {
    expect(merge(base, ours, setAt(base, MEAN, "3.5 d")).conflicts).toEqual([]);
  });

  test("an edit to what the other side removed, or gave another type, is a conflict", () => {
    expect(merge(base, ours, removeAt(base, "/model/items/p")).conflicts).toMatchObject([{ path: "/model/items/p" }]);
    const retyped = setAt(base, "/model/items/p/repair", { type: "normal", mean: 168, sd: 5 });
    expect(merge(base, ours, retyped).conflicts).toMatchObject([{ path: "/model/items/p/repair" }]);
  });

  test("both sides may start the same list", () => {
    const { document } = merge(
      base,
      setAt(base, "/model/crews/a", { size: 1 }),
      setAt(base, "/model/crews/b", { size: 2 }),
    );
    expect(getAt(document, "/model/crews")).toHaveLength(2);
  });
});

describe("properties", () => {
  const time = fc.oneof(
    fc.integer({ min: 1, max: 4 }),
    fc.record(
      {
        type: fc.constantFrom("normal", "lognormal"),
        mean: fc.integer({ min: 1, max: 3 }),
        sd: fc.integer({ min: 1, max: 2 }),
      },
      { noNullPrototype: true },
    ),
  );
  const ids = fc.constantFrom("a", "b", "c/d", "0", "1", "-", "__proto__");
  const item = fc.record(
    { id: ids, life: time, repair: time, name: fc.constantFrom("x", "y") },
    { requiredKeys: ["id"], noNullPrototype: true },
  );
  const items = fc.uniqueArray(item, { selector: ({ id }) => id });
  const study = fc
    .tuple(items, fc.array(ids, { minLength: 1 }))
    .map(([list, series]) => ({ format: 1, model: { items: list, structure: { series } } }));

  test("applying a diff gives its target", () => {
    fc.assert(
      fc.property(study, study, (from, to) => canonicalJson(applyChanges(from, diff(from, to))) === canonicalJson(to)),
      { seed: 3, numRuns: 500 },
    );
  });

  test("edits to different fields merge the same in either order, and both are kept", () => {
    const edit = fc.tuple(fc.nat(20), fc.constantFrom("life", "repair", "add"), time, fc.boolean());
    fc.assert(
      fc.property(study, fc.array(edit), (start, edits) => {
        const list = start.model.items;
        const sides = [start, start];
        const wanted = new Map();
        for (const [index, field, value, side] of edits) {
          const adds = field === "add" || list.length === 0;
          const path = adds
            ? `/model/items/new-${index}`
            : `/model/items/${list[index % list.length].id.replace("/", "~1")}/${field}`;
          if (wanted.has(path)) continue;
          wanted.set(path, adds ? { id: `new-${index}`, life: value } : value);
          sides[Number(side)] = setAt(sides[Number(side)], path, wanted.get(path));
        }
        const [one, other] = [merge(start, sides[0], sides[1]), merge(start, sides[1], sides[0])];
        expect(one.conflicts).toEqual([]);
        expect(one).toEqual(other);
        for (const [path, value] of wanted) expect(getAt(one.document, path)).toEqual(value);
      }),
      { seed: 4, numRuns: 300 },
    );
  });

  test("settling every conflict one way gives the same study from either side", () => {
    const all = (conflicts, side) => Object.fromEntries(conflicts.map(({ path }) => [path, side]));
    fc.assert(
      fc.property(study, study, study, (start, a, b) => {
        const { conflicts } = merge(start, a, b);
        expect(merge(start, a, b, all(conflicts, "ours"))).toEqual(merge(start, b, a, all(conflicts, "theirs")));
      }),
      { seed: 5, numRuns: 300 },
    );
  });
});

test("a hash ignores the order of keys, and that of what is solved ignores the layout", () => {
  expect(contentHash({ a: 1, b: [2] })).toBe(contentHash({ b: [2], a: 1 }));
  expect(contentHash("abc")).toBe("6cc43f858fbb763301637b5af970e2a46b46f461f27e5a0f41e009c59b827b25");
  expect(solvedHash(setAt(base, "/model/layout", { p: [1, 2] }))).toBe(solvedHash(base));
  expect(solvedHash(setAt(base, MEAN, 1))).not.toBe(solvedHash(base));
});
