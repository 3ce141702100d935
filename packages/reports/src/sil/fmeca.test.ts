import { fmecaSheets, studyOfTable } from "@meantime/formats";
import { resolveStudy, setAt } from "@meantime/model";
import { solveSync } from "@meantime/solver";
import { expect, test } from "vitest";
import { fmecaWorkbook } from "./fmeca";

const study = {
  format: 1,
  name: "Rack",
  model: {
    items: [
      {
        id: "k1",
        name: "Relay",
        parent: "card",
        quantity: 3,
        rate: "100 FIT",
        modes: [{ id: "welds", share: 0.4, effect: "dangerous", detected: 0.9 }],
      },
      {
        id: "psu",
        name: "=Supply",
        modes: [
          { id: "low", rate: "70 FIT", effect: "safe", detected: true },
          { id: "led", rate: "5 FIT", effect: "none" },
        ],
      },
      { id: "card", name: "Output card", quantity: 2 },
      {
        id: "k2",
        name: "Relay",
        parent: "card",
        modes: [{ id: "opens", rate: "30 FIT", effect: "safe", ratings: { severity: 2, occurrence: 3, detection: 4 } }],
      },
      { id: "frame", name: "Frame" },
    ],
  },
};
const sheetsOf = (document) =>
  fmecaSheets(resolveStudy(document).options[0].model.items, solveSync(document).options[0].rates, []);

/** Computes a cell as a spreadsheet would, from the formulas alone. */
function computed(sheets, sheet, column, row) {
  const cell = sheets[sheet].rows[row - 1][column.charCodeAt(0) - 65];
  if (!cell?.formula) return cell ?? 0;
  const code = cell.formula
    .replaceAll("=", "===")
    .replace(/(FMECA!)?([A-Z])(\d+)(?::[A-Z](\d+))?/g, (_, other, letter, first, last) => {
      const at = (number) => computed(sheets, other ? 0 : sheet, letter, number);
      return JSON.stringify(
        last ? Array.from({ length: last - first + 1 }, (_, n) => at(Number(first) + n)) : at(Number(first)),
      );
    });
  return new Function("IF", "OR", "SUMPRODUCT", "ROUNDDOWN", `return ${code}`)(
    (condition, yes, no) => (condition ? yes : no),
    (a, b) => a || b,
    (a, b) => a.reduce((sum, value, n) => sum + value * b[n], 0),
    (value, digits) => Math.floor(value * Number(`1e${digits}`)) / Number(`1e${digits}`),
  );
}

test("after a cell is changed, every formula gives what the solver gives for that change", () => {
  const sheets = sheetsOf(study);
  const [headings, ...rows] = sheets[0].rows;
  rows.find((cells) => cells.includes("welds"))[headings.indexOf("Detected")] = 0.25;
  const wanted = sheetsOf(setAt(study, "/model/items/k1/modes/welds/detected", 0.25));
  const formulas = wanted.flatMap(({ rows: all }, sheet) =>
    all.flatMap((cells, row) =>
      cells.flatMap((cell, column) => (cell?.formula ? [{ sheet, row, column, ...cell }] : [])),
    ),
  );
  expect(formulas.length).toBeGreaterThan(50);
  for (const { sheet, row, column, value, formula } of formulas)
    expect(computed(sheets, sheet, String.fromCharCode(65 + column), row + 1), formula).toEqual(
      value === "" ? "" : expect.closeTo(value, 9),
    );
});

test("items stand by their names, each assembly with its parts", () => {
  expect(sheetsOf(study)[1].rows.map(([name]) => name)).toEqual([
    "One copy of",
    "=Supply",
    "Output card",
    "Relay",
    "Relay 2",
    "The whole system",
  ]);
});

test("the workbook reads back as a worksheet with the same totals", async () => {
  const result = solveSync(study);
  const workbook = await fmecaWorkbook({
    study,
    result,
    option: result.options[0],
    record: [["Revision", "Version 3"]],
  });
  const again = solveSync(studyOfTable(workbook, "fmeca.xlsx").study);
  expect(again.options[0].rates.system.dangerousUndetected * 1e9).toBeCloseTo(6 * 64, 9);
  expect(again.claims.length).toBeGreaterThan(0);
  expect(again.claims.filter(({ holds }) => !holds)).toEqual([]);
});
