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

type Rows = readonly (readonly ExportCell[])[];

function workbookCell(cell: ExportCell, isHeading: boolean): WorkbookCell {
  if (cell === null || cell === undefined) return null;
  if (typeof cell === "number" && Number.isFinite(cell)) return { type: Number, value: cell };
  if (typeof cell === "boolean") return { type: Boolean, value: cell };
  return { type: String, value: String(cell).slice(0, MAX_CELL_LENGTH), ...(isHeading && { fontWeight: "bold" }) };
}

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
      width: Math.min(60, 2 + Math.max(8, ...rows.slice(0, 200).map((cells) => String(cells[column] ?? "").length))),
    })),
    stickyRowsCount: 1,
  }));
  return new Uint8Array(await (await writeXlsxFile(parts).toBlob()).arrayBuffer());
}

export function writeXlsx(rows: Rows, name = "Table"): Promise<Uint8Array> {
  return writeWorkbook([{ name, rows }]);
}
