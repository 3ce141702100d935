import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  changeKind,
  childrenOf,
  GATE_KINDS,
  gateOf,
  insert,
  itemsOf,
  mapItems,
  move,
  remove,
  shift,
  unwrapGate,
  wrap,
} from "./blocks";
import { dropAt, layOut } from "./layout";
import { clipOf, joinGroup, unpack, withRoot } from "./structure-edits";

const abc = { series: ["a", "b", "c"] };
const { gate } = fc.letrec((tie) => ({
  gate: fc
    .tuple(fc.constantFrom(...GATE_KINDS), fc.array(tie("block"), { minLength: 1, maxLength: 4 }))
    .map(([kind, blocks]) => gateOf(kind, blocks)),
  block: fc.oneof({ maxDepth: 3 }, fc.constant("x"), tie("gate")),
}));
const structures = gate.map((root) => {
  let count = 0;
  return mapItems(root, () => `item ${count++}`);
});
const nodesOf = (root) => layOut(root, new Set(), 900).nodes;
const hasEmptyGate = (block) =>
  typeof block === "object" && (childrenOf(block).length === 0 || childrenOf(block).some(hasEmptyGate));

describe("editing a structure", () => {
  it("puts a block in series or in parallel by the side that it is dropped on", () => {
    expect(insert(abc, [1], "before", ["x"])).toEqual({ series: ["a", "x", "b", "c"] });
    expect(move(abc, [[0]], [2], "below")).toEqual({ series: ["b", { parallel: ["c", "a"] }] });
    expect(insert({ standby: ["a", "b"] }, [0], "above", ["x"])).toEqual({ standby: ["x", "a", "b"] });
    expect(insert({ standby: ["a", "b"] }, [0], "after", ["x"])).toEqual({ standby: [{ series: ["a", "x"] }, "b"] });
  });

  it("drops a plain gate that is left with one block, but not a named one or a vote", () => {
    const left = (inner) => remove({ series: ["a", inner] }, [[1, 0]]).series[1];
    expect(left({ parallel: ["b", "c"] })).toBe("c");
    expect(left({ name: "Pumps", parallel: ["b", "c"] })).toEqual({ name: "Pumps", parallel: ["c"] });
    expect(left({ atLeast: 2, of: ["b", "c"] })).toEqual({ atLeast: 2, of: ["c"] });
  });

  it("wraps, changes, reorders and dissolves", () => {
    const wrapped = wrap(abc, [[2], [0]], "standby");
    expect(wrapped).toEqual({ series: [{ standby: ["a", "c"] }, "b"] });
    expect(shift(wrapped, [0, 0], 1).root.series[0]).toEqual({ standby: ["c", "a"] });
    expect(changeKind(abc, [], "atLeast")).toEqual({ atLeast: 2, of: ["a", "b", "c"] });
    expect(unwrapGate(wrapped, [0])).toEqual({ series: ["a", "c", "b"] });
  });

  it("never loses or repeats an item, or leaves an empty gate, in a move or a wrap", () => {
    const side = fc.constantFrom("before", "after", "above", "below");
    fc.assert(
      fc.property(structures, fc.array(fc.nat(), { minLength: 2, maxLength: 4 }), side, (root, picks, where) => {
        const nodes = nodesOf(root);
        const [target, ...chosen] = picks.map((pick) => nodes[pick % nodes.length].address);
        for (const next of [move(root, chosen, target, where), wrap(root, chosen, "parallel")]) {
          expect(itemsOf(next).sort()).toEqual(itemsOf(root).sort());
          expect(hasEmptyGate(next)).toBe(false);
        }
      }),
      { seed: 8, numRuns: 300 },
    );
  });
});

it("lays out any structure inside its bounds, with every block where a drop finds it", () => {
  fc.assert(
    fc.property(structures, (root) => {
      const layout = layOut(root, new Set(), 700);
      const blocks = layout.nodes.filter(({ solid }) => solid);
      expect(blocks.map(({ block }) => block)).toEqual(itemsOf(root));
      for (const node of blocks) {
        expect(node.x + node.width < layout.width && node.y + node.height < layout.height).toBe(true);
        expect(dropAt(layout, node.x + 2, node.y + node.height / 2)).toEqual({ node, side: "before" });
        expect(dropAt(layout, node.x + node.width / 2, node.y + node.height - 2)).toEqual({ node, side: "below" });
      }
    }),
    { seed: 8, numRuns: 60 },
  );
});

describe("a study's diagram", () => {
  const study = { model: { items: [{ id: "a", life: "1 y" }, { id: "seal", parent: "a" }, { id: "b" }] } };

  it("writes no structure while it is the default one", () => {
    expect(withRoot(study, { series: ["a", "b"] })).toBe(study);
    expect(withRoot(study, { parallel: ["a", "b"] }).model.structure).toEqual({ parallel: ["a", "b"] });
  });

  it("pastes a copy of an item with its parts, but the very item that was cut", () => {
    const clip = clipOf(study, ["a"]);
    expect(unpack(study, clip).document.model.items.slice(3)).toEqual([
      { id: "a-2", name: "a 2", life: "1 y" },
      { id: "seal-2", name: "seal 2", parent: "a-2" },
    ]);
    const cut = withRoot(study, "b");
    expect(unpack(cut, clip)).toEqual({ document: cut, blocks: ["a"] });
  });

  it("keeps an item in one replacement group", () => {
    expect(joinGroup(joinGroup(study, ["a", "b"]), ["b"]).model.groups.map(({ items }) => items)).toEqual([
      ["a"],
      ["b"],
    ]);
  });
});
