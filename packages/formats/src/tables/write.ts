import Papa from "papaparse";
import type { Cell as WorkbookCell } from "write-excel-file/universal";

export type ExportCell = string | number | boolean | null | undefined;

/**
 * CSV that Excel opens as UTF-8. Text that a spreadsheet would take for a formula gets an apostrophe before it,
 * which the table reader takes off again. The first row is the headings.
 */
export function writeCsv(rows: readonly (readonly ExportCell[])[]): string {
  return `\uFEFF${Papa.unparse(rows as ExportCell[][], { escapeFormulae: /^('*[=+\-@]|\s+[=+\-@]|[\t\r])/ })}\r\n`;
}

const MAX_CELL_LENGTH = 32_767;

/** A cell that the spreadsheet computes, with its present value for readers that compute nothing. */
export interface Formula {
  formula: string;
  value: number | "";
  format?: string;
  bold?: boolean;
}

export type SheetCell = ExportCell | Formula;
type Rows = readonly (readonly SheetCell[])[];

const isFormula = (cell: SheetCell): cell is Formula => typeof cell === "object" && cell !== null;

/** The library writes a formula without its value. Each sheet has its formulas in the order of its rows. */
async function withFormulaValues(workbook: Uint8Array, sheets: readonly { rows: Rows }[]): Promise<Uint8Array> {
  const { strFromU8, strToU8, unzipSync, zipSync } = await import("fflate");
  const files = unzipSync(workbook);
  for (const [index, { rows }] of sheets.entries()) {
    const path = `xl/worksheets/sheet${index + 1}.xml`;
    const formulas = rows.flat().filter(isFormula).values();
    const xml = strFromU8(files[path]).replace(/><f>[^<]*<\/f>/g, (written) => {
      const value = formulas.next().value?.value ?? "";
      return `${value === "" ? ' t="str"' : ""}${written}<v>${value}</v>`;
    });
    files[path] = strToU8(xml);
  }
  return zipSync(files);
}

function workbookCell(cell: SheetCell, isHeading: boolean): WorkbookCell {
  if (cell === null || cell === undefined) return null;
  if (isFormula(cell))
    return { type: "Formula", value: cell.formula, format: cell.format, ...(cell.bold && { fontWeight: "bold" }) };
  if (typeof cell === "number" && Number.isFinite(cell)) return { type: Number, value: cell };
  if (typeof cell === "boolean") return { type: Boolean, value: cell };
  return { type: String, value: String(cell).slice(0, MAX_CELL_LENGTH), ...(isHeading && { fontWeight: "bold" }) };
}

const lengthOf = (cell: SheetCell): number => (isFormula(cell) ? 10 : String(cell ?? "").length);

/** Text is typed as text, and so is never a formula. Each sheet's first row is its headings. */
export async function writeWorkbook(sheets: readonly { name: string; rows: Rows }[]): Promise<Uint8Array> {
  const { default: writeXlsxFile } = await import("write-excel-file/universal");
  const parts = sheets.map(({ name, rows }) => ({
    sheet:
      name
        .replace(/[\\/?*[\]:']/g, " ")
        .slice(0, 31)
        .trim() || "Table",
    data: rows.map((cells, row) => cells.map((cell) => workbookCell(cell, row === 0))),
    columns: (rows[0] ?? []).map((_, column) => ({
      width: Math.min(60, 2 + Math.max(8, ...rows.slice(0, 200).map((cells) => lengthOf(cells[column])))),
    })),
    stickyRowsCount: 1,
  }));
  const workbook = new Uint8Array(await (await writeXlsxFile(parts).toBlob()).arrayBuffer());
  return sheets.some(({ rows }) => rows.some((cells) => cells.some(isFormula)))
    ? withFormulaValues(workbook, sheets)
    : workbook;
}

export function writeXlsx(rows: Rows, name = "Table"): Promise<Uint8Array> {
  return writeWorkbook([{ name, rows }]);
}
