import { checkStudy } from "@meantime/model";
import { describe, expect, it } from "vitest";
import { Hierarchy } from "./hierarchy";
import { applyCells, toCells } from "./item-cells";
import { deleteItems } from "./item-edits";

const study = {
  format: 1,
  model: {
    horizon: "1 y",
    items: [{ id: "pump", name: "Feed pump", life: { type: "normal", mean: "1 y", sd: "1 mo" } }],
  },
};
const typed = (id, cells, document = study) => applyCells(document, [{ id, cells: new Map(Object.entries(cells)) }]);
const life = (cells) => typed("pump", cells).model.items[0].life;

describe("the item table", () => {
  it("adds a pasted row, finding its assembly by name", () => {
    const cells = {
      name: "Seal",
      "life.type": "Weibull",
      "life.size": "6 months",
      "life.spread": "2,5",
      "repair.size": "8",
      parent: "feed PUMP",
    };
    expect(typed(undefined, cells).model.items[1]).toEqual({
      id: "seal",
      name: "Seal",
      parent: "pump",
      life: { type: "weibull", scale: "6 months", shape: "2,5" },
      repair: { type: "exponential", mean: 8 },
    });
  });

  it("updates the item whose id is pasted, and adds none", () => {
    expect(typed(undefined, { id: "pump", quantity: "2" }).model.items).toEqual([
      { ...study.model.items[0], quantity: 2 },
    ]);
  });

  it("never turns a standard deviation into a shape, or drops one in silence", () => {
    expect(life({ "life.type": "weibull" })).toEqual({ type: "weibull", scale: "1 y" });
    expect(life({ "life.type": "lognormal" })).toEqual({ type: "lognormal", mean: "1 y", sd: "1 mo" });
    expect(checkStudy(typed("pump", { "life.type": "exponential", "life.spread": "3" }))[0].path).toBe(
      "/model/items/pump/life/sd",
    );
  });

  it("tells a rate from a mean, also when a bare rate is written back", () => {
    expect(life({ "life.type": "exponential", "life.size": "1.2E-6/hr" })).toEqual({
      type: "exponential",
      rate: "1.2E-6/hr",
    });
    expect(toCells({ type: "exponential", rate: 0.001 }).size).toBe("0.001 /h");
  });

  it("clears a distribution with its type, and only describes one that does not fit", () => {
    expect(life({ "life.type": "" })).toBeUndefined();
    expect(toCells({ type: "lognormal", median: "2 h", sigma: 1 })).toMatchObject({
      fits: false,
      size: "median 2 h, sigma 1",
    });
  });
});

it("deletes an assembly with its parts, from the diagram and the groups too", () => {
  const items = [{ id: "a" }, { id: "part", parent: "a" }, { id: "b" }];
  const model = { items, structure: { parallel: ["a", "b"] }, groups: [{ id: "g", items: ["part", "b"] }] };
  expect(deleteItems({ model }, ["a"]).model).toEqual({
    items: [{ id: "b" }],
    structure: "b",
    groups: [{ id: "g", items: ["b"] }],
  });
});

it("lists every item in the tree, even those in a loop, and finds a part with its assembly", () => {
  const hierarchy = new Hierarchy({
    model: { items: [{ id: "x", parent: "y" }, { id: "y", parent: "x" }, { id: "seal", parent: "a" }, { id: "a" }] },
  });
  const listed = (...how) => hierarchy.rows(...how).map(({ item, depth }) => item.id + depth);
  expect([listed(), listed(new Set(["a"])), listed(new Set(["a"]), "SEA")]).toEqual([
    ["a0", "seal1", "x0", "y0"],
    ["a0", "x0", "y0"],
    ["a0", "seal1"],
  ]);
});

it("keeps the rest of an inherited life when one of its cells is typed over", () => {
  const templates = [{ id: "pump", life: { type: "weibull", scale: "2 y", shape: 2 } }];
  const study = { format: 1, model: { templates, items: [{ id: "a", template: "pump" }] } };
  const { model } = applyCells(study, [{ id: "a", cells: new Map([["life.spread", "3"]]) }]);
  expect(model.items[0].life).toEqual({ type: "weibull", scale: "2 y", shape: 3 });
  expect(model.templates).toEqual(templates);
});
