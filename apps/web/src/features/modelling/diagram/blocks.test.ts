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
} from "../structure/blocks";
import { junctionsOf } from "../structure/network";
import { dropAt, foldsToFit, layOut } from "./layout";
import { changedPart } from "./structure-changes";
import { clipOf, deleteTank, joinGroup, unpack, withRoot } from "./structure-edits";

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
const nodesOf = (root) => layOut(root).nodes;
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
    expect(wrapped).toEqual({ series: [{ standby: ["a", "c"], revert: true }, "b"] });
    expect(shift(wrapped, [0, 0], 1).root.series[0]).toEqual({ standby: ["c", "a"], revert: true });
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
      const layout = layOut(root);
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

describe("a network", () => {
  const link = (through, from, to) => ({ id: through, from, to, through });
  const bridge = {
    source: "in",
    sink: "out",
    network: [
      link("a", "in", "m"),
      link("b", "in", "n"),
      link("c", "m", "out"),
      link("d", "n", "out"),
      link("e", "m", "n"),
    ],
  };

  it("starts out as the arrangement that it replaces", () => {
    const ends = (root) => changeKind(root, [], "network").network.map(({ from, to }) => `${from} to ${to}`);
    expect(ends({ series: ["a", "b"] })).toEqual(["In to Junction 1", "Junction 1 to Out"]);
    expect(ends({ parallel: ["a", "b"] })).toEqual(["In to Out", "In to Out"]);
  });

  it("keeps each link's ends when blocks come and go", () => {
    expect(remove(bridge, [[1]]).network).toEqual(bridge.network.toSpliced(1, 1));
    expect(insert(bridge, [4], "below", ["x"]).network[4]).toEqual({
      ...link("e", "m", "n"),
      through: { parallel: ["e", "x"] },
    });
    expect(insert(bridge, [], "inside", ["x"]).network[5]).toMatchObject({ from: "in", to: "out", through: "x" });
  });

  it("draws a bridge with its cross-link between the two branches", () => {
    expect(junctionsOf(bridge)).toEqual(["in", "m", "n", "out"]);
    const [a, b, , , e] = layOut(bridge).nodes.slice(1);
    expect((e.y - a.y) * (b.y - e.y)).toBeGreaterThan(0);
    expect(e.path).toBe("/network/e/through");
  });
});

it("copies a tank with its block, and deletes it from every phase", () => {
  const structure = { series: ["a", { buffer: "tank-a" }, "b"] };
  const study = {
    model: { buffers: [{ id: "tank-a", name: "Tank A", size: 5 }], structure, seasons: [{ id: "wet", structure }] },
  };
  const pasted = unpack(study, clipOf(study, [{ buffer: "tank-a" }]));
  expect(pasted.blocks).toEqual([{ buffer: "tank-b" }]);
  expect(pasted.document.model.buffers[1]).toEqual({ id: "tank-b", name: "Tank B", size: 5 });
  expect(deleteTank(study, "tank-a").model.seasons[0].structure).toEqual({ series: ["a", "b"] });
});

it("shows of a changed structure only the part that differs", () => {
  const before = { series: ["a", { parallel: ["b", "c"] }, "d", "e"] };
  const wider = changedPart({ series: ["a", { parallel: ["b", "c", "x"] }, "d", "e"] }, before);
  expect(wider.block).toEqual({ parallel: ["b", "c", "x"] });
  expect(["b", "x"].map(wider.isNew)).toEqual([false, true]);
  const longer = { series: before.series.toSpliced(3, 0, "x") };
  expect(changedPart(longer, before).block).toEqual({ series: ["d", "x", "e"] });
  expect(changedPart(before, longer).block).toEqual({ series: ["d", "e"] });
});

it("folds the widest subsystems of a wide diagram, but not the one that a link leads into", () => {
  const line = (count) => ({ series: Array.from({ length: count }, (_, index) => `item ${count}.${index}`) });
  const root = { series: [line(2), line(9), line(7)] };
  expect([...foldsToFit(root, {})]).toEqual(["1", "2"]);
  expect([...foldsToFit(root, {}, "/series/1/series/0")]).not.toContain("1");
  expect(foldsToFit(line(3), {}).size).toBe(0);
});
