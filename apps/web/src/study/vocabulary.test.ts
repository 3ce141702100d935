import { checkStudy } from "@meantime/model";
import { expect, it } from "vitest";
import { nextName } from "./entries";
import { fieldVocabulary, inFormWords } from "./vocabulary";

it("knows a field by the words that engineers use for it", () => {
  const life = fieldVocabulary().find(({ steps }) => steps.join("/") === "model/items/*/life");
  expect(life.also).toEqual(expect.arrayContaining(["MTBF", "Weibull"]));
});

it("words a mistake as the form does", () => {
  const items = [{ id: "p-2", name: "Pump D", rate: 1e-4 }];
  const groups = [{ id: "g", items: ["p-2", "p-2"] }];
  const study = { format: 1, model: { horizon: 10, items, groups, structure: { standby: ["p-2"], need: 2 } } };
  const told = inFormWords(checkStudy(study), study)
    .map(({ message, fix }) => `${message} ${fix}`)
    .join("\n");
  expect(told).toContain('Lower "Number on duty"');
  expect(told).toContain('"Pump D" is listed twice');
});

it("names a copy as a plant numbers its equipment", () => {
  const next = (name) => nextName(name, ["Pump D"]);
  expect(["Pump C", "P-101A", "Fan 09", "Seal", "PLC"].map(next)).toEqual([
    "Pump E",
    "P-101B",
    "Fan 10",
    "Seal 2",
    "PLC 2",
  ]);
});
