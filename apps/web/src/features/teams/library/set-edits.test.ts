import { expect, test } from "vitest";
import { editParameters } from "./set-edits";

const beta = { id: "beta", value: 0.05, source: "Survey", uncertainty: { type: "uniform", min: 0.02, max: 0.1 } };
const edit = (row: typeof beta | undefined, cells: object) => ({ row, cells: new Map(Object.entries(cells)) });

test("changes and clears cells, and keeps what the sheet does not show", () => {
  expect(editParameters([beta], [edit(beta, { value: "0.07", source: " " })])).toEqual([
    { id: "beta", value: 0.07, uncertainty: beta.uncertainty },
  ]);
});

test("adds pasted lines, naming those without an id and passing over blank ones", () => {
  const lines = [
    { id: "$mttr", value: "8 h" },
    { id: "", value: "" },
    { name: "Beta", value: "2 FIT" },
  ];
  expect(
    editParameters(
      [beta],
      lines.map((cells) => edit(undefined, cells)),
    ),
  ).toEqual([beta, { id: "mttr", value: "8 h" }, { id: "beta-2", name: "Beta", value: "2 FIT" }]);
});

test("refuses an id that is taken", () => {
  expect(editParameters([beta], [edit(undefined, { id: "beta", value: "1" })])).toMatch(/Two parameters.*“beta”/);
});
