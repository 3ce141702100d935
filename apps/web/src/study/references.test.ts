import { checkStudy } from "@meantime/model";
import { expect, it } from "vitest";
import { renameEntry } from "./references";

const study = (item, parameter) => ({
  format: 1,
  parameters: [{ id: parameter, value: "1 y" }],
  model: {
    horizon: "1 y",
    items: [
      { id: item, name: "pump", life: `$${parameter}`, repair: "1 h" },
      { id: "pump-2", life: "1 y", repair: "1 h" },
    ],
    structure: { parallel: [item, "pump-2"] },
  },
  optionSet: {
    options: [
      {
        id: "a",
        scale: { [`/model/items/${item}/life`]: 2, "/model/items/pump-2/life": 2 },
        remove: [`/model/items/${item}/repair`],
      },
      { id: "b", set: { "/model/groups/all": { items: [item, "pump-2"] }, "/model/horizon": `$${parameter}` } },
    ],
  },
});

it("carries references, uses and paths along with a new id, and leaves names alone", () => {
  const renamed = renameEntry(
    renameEntry(study("pump", "pump"), "/model/items/pump", "p-101"),
    "/parameters/pump",
    "life",
  );
  expect(renamed).toEqual(study("p-101", "life"));
  expect(checkStudy(renamed)).toEqual([]);
});
