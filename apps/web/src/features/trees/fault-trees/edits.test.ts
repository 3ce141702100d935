import { expect, test } from "vitest";
import { canLink, removeFrom } from "./edits";
import { litBy } from "./lit";
import { layOut, logicOf, SPACING } from "./outline";

const gate = (id, type, ...inputs) => ({ id, type, inputs });
const tree = {
  id: "t",
  top: "top",
  gates: [
    gate("top", "or", "left", "right"),
    gate("left", "and", "shared", "a", "b", "lent"),
    gate("right", "and", "shared", "in"),
    gate("shared", "or", "c", "d"),
    { id: "in", type: "transfer", faultTree: "u" },
  ],
  events: ["a", "b", "c", "d", "lent", "spare"].map((id) => ({ id, probability: 0.1 })),
};
const trees = [tree, { id: "u", top: "top", gates: [gate("top", "or", "lent")] }];
const logic = logicOf(tree, trees);

test("a shared gate is drawn in full once, loose events are shown, and no two nodes overlap", () => {
  const { nodes } = layOut(logic, () => true);
  expect(nodes.filter(({ id }) => id === "shared").map(({ repeated }) => repeated)).toEqual([false, true]);
  expect(nodes.some(({ id, parent }) => id === "spare" && !parent)).toBe(true);
  for (const one of nodes)
    expect(nodes.filter(({ x, y }) => y === one.y && Math.abs(x - one.x) < SPACING.across - 1e-6)).toEqual([one]);
});

test("a cut set lights the gates that it makes true, through transfers", () => {
  expect([...litBy(logic, trees, ["c", "lent"])].sort()).toEqual(["c", "in", "lent", "right", "shared", "top"]);
});

test("removing a gate deletes only what nothing else uses", () => {
  const [after] = removeFrom(
    { model: { faultTrees: trees, commonCauseGroups: [{ id: "g", members: ["b", "c"] }] } },
    "t",
    "top",
    "left",
  ).model.faultTrees;
  expect(after.gates.map(({ id }) => id)).toEqual(["top", "right", "shared", "in"]);
  expect(after.events.map(({ id }) => id)).toEqual(["b", "c", "d", "lent", "spare"]);
});

test("a link that would make a loop is not offered", () => {
  expect([canLink(logic, "shared", "left"), canLink(logic, "right", "left")]).toEqual([false, true]);
});
