import { expect, test } from "vitest";
import { findings } from "../safety/testing";

const RULE = "mode-shares";
const item = (id, share = 0.5, more = {}) => ({ id, rate: 1e-6, modes: [{ id: "m", share }], ...more });

test("a finding keeps its id, and changes its hash only with its inputs", () => {
  const [first] = findings(RULE, { items: [item("a")] });
  const [renamed] = findings(RULE, { items: [item("z", 1), item("a", 0.5, { name: "Valve" })] });
  const [changed] = findings(RULE, { items: [item("a", 0.6)] });
  expect([renamed.id, changed.id]).toEqual([first.id, first.id]);
  expect(renamed.inputHash).toBe(first.inputHash);
  expect(changed.inputHash).not.toBe(first.inputHash);
});

test("one finding covers all options, and leads with the worst", () => {
  const option = (id, share) => ({ id, set: { "/model/items/a/modes/n": { share } } });
  const optionSet = { options: [{ id: "base" }, { id: "same" }, option("mended", 0.5), option("worse", 0.9)] };
  expect(findings(RULE, { items: [item("a")] }, { optionSet })).toMatchObject([
    {
      severity: "error",
      options: ["base", "same", "worse"],
      instances: [{ options: ["worse"] }, { options: ["base", "same"] }],
    },
  ]);
});

test("a rule that fires everywhere gives one finding, whose hash covers the places that it does not list", () => {
  const found = (last) =>
    findings(RULE, { items: [...Array.from({ length: 999 }, (_, n) => item(`i${n}`)), item("z", last)] });
  expect(found(0.5)).toMatchObject([
    { id: "mode-shares:*", path: "/model/items", instanceCount: 1000, instances: { length: 200 } },
  ]);
  expect(found(0.6)[0].inputHash).not.toBe(found(0.5)[0].inputHash);
});
