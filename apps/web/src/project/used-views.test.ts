import { expect, it } from "vitest";
import { isUsed } from "./used-views";

const fmeca = { offer: "An FMECA.", usedAt: ["/model/items/*/modes/*/effect"] };
const trees = { offer: "Trees.", paths: ["/model/faultTrees"] };
const withOption = (set) => ({ format: 1, model: {}, optionSet: { options: [{ id: "a", set }] } });

it("lists an analysis only where the model uses it", () => {
  const model = { faultTrees: [], items: [{ id: "a" }, { id: "b", modes: [{ id: "leak", effect: "safe" }] }] };
  expect([fmeca, trees, {}].map((view) => isUsed(view, { format: 1, model }))).toEqual([true, false, true]);
});

it("lists an analysis that only an option uses", () => {
  expect(isUsed(trees, withOption({ "/model/faultTrees/top": { id: "top" } }))).toBe(true);
  expect(isUsed(fmeca, withOption({ "/model/items/a": { modes: [{ effect: "safe" }] } }))).toBe(true);
  expect(isUsed(fmeca, withOption({ "/model/items/a": { life: 5 } }))).toBe(false);
});
