import { readGalileo, writeGalileo } from "@meantime/formats";
import { resolveStudy } from "@meantime/model";
import { selfContainedTrees, solveSync } from "@meantime/solver";
import fc from "fast-check";
import { expect, test } from "vitest";
import { randomDynamicTree } from "../../../../packages/solver/src/trees/testing/random-dynamic-tree";

function exported(model, tree) {
  const [option] = resolveStudy({ format: 1, model }).options;
  return writeGalileo({ ...option, model: selfContainedTrees(option.model) }, tree).text;
}

const imported = (text) => readGalileo({ name: "export.dft", bytes: Buffer.from(text) }).document.model;
const probabilityOf = (model) =>
  solveSync({ format: 1, model }, { cutSets: false }).options[0].faultTrees[0].probability;

test("an export of a random dynamic tree reads back to the same probability", () => {
  fc.assert(
    fc.property(randomDynamicTree, (tree) => {
      const model = { horizon: 0.7, faultTrees: [tree] };
      expect(probabilityOf(imported(exported(model)))).toBeCloseTo(probabilityOf(model), 12);
    }),
    { seed: 24, numRuns: 100 },
  );
});

test("an export takes along items' rates, transfers, and what other trees do to its events", () => {
  const model = {
    horizon: "1 y",
    items: [{ id: "pump", rate: "1 /y" }],
    faultTrees: [
      {
        id: "one",
        top: "top",
        gates: [
          { id: "top", type: "or", inputs: ["pair", 'the "bus"'] },
          { id: "pair", type: "transfer", faultTree: "two" },
        ],
        events: [{ id: 'the "bus"', probability: 0.01 }],
      },
      {
        id: "two",
        top: "top",
        gates: [
          { id: "top", type: "spare", inputs: ["a", "s"] },
          { id: "rival", type: "spare", inputs: ["b", "s"] },
          { id: "loss", type: "dependency", inputs: ["power", "s"] },
        ],
        events: ["a", "b", "s", "power"].map((id) => ({ id, item: "pump", dormantAgeing: 0.5 })),
      },
    ],
  };
  expect(probabilityOf(imported(exported(model, "one")))).toBeCloseTo(probabilityOf(model), 12);
  expect(() => exported(model)).toThrow(/holds one fault tree, and the model has 2/);
});

test.each([
  [{ rate: 1, repairTime: 1 }, /no repairs or tests, which "e" needs/],
  [{ life: { type: "weibull", scale: 1, shape: 2 } }, /no lives that age/],
])("%j is refused by name", (keys, message) => {
  expect(() => exported({ horizon: 1, faultTrees: [{ id: "t", top: "e", events: [{ id: "e", ...keys }] }] })).toThrow(
    message,
  );
});
