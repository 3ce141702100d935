import { expect, it } from "vitest";
import { suggestionsAt } from "./completion";

const HEAD = "parameters: [{ id: beta, value: 0.1 }]\nmodel:\n  items:\n    - id: pump\n";
const at = (text) => suggestionsAt(...(HEAD + text).split("|")).map(({ label }) => label);

it("offers the keys that an entry does not have yet", () => {
  expect(at("      life: 1 y\n      |\n")).toEqual(expect.arrayContaining(["repair", "preventive"]));
  expect(at("      life: 1 y\n      |\n")).not.toContain("life");
  expect(at("      life: { type: weibull, scale: 1 y, | }\n")).toEqual(["shape", "location"]);
});

it("offers types, references and parameters as values", () => {
  expect(at("      life:\n        type: |\n")).toContain("weibull");
  expect(at("      repairCost: |\n")).toEqual(["$beta"]);
  expect(at("  groups: [{ id: g, items: [|] }]\n")).toEqual(["pump"]);
});

it("reads an option's value like the place that it goes to", () => {
  expect(
    at("optionSet:\n  options:\n    - id: o\n      set:\n        /model/items/pump/inspection:\n          |\n"),
  ).toContain("warning");
});

it("offers nothing in text that cannot be parsed", () => {
  expect(at("      life: [|\n")).toEqual([]);
});
