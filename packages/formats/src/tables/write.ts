import Papa from "papaparse";

export type ExportCell = string | number | boolean | null | undefined;

/**
 * CSV that Excel opens as UTF-8. Text that a spreadsheet would take for a formula gets an apostrophe before it,
 * which the table reader takes off again. The first row is the headings.
 */
export function writeCsv(rows: readonly (readonly ExportCell[])[]): string {
  return `\uFEFF${Papa.unparse(rows as ExportCell[][], { escapeFormulae: /^('*[=+\-@]|\s+[=+\-@]|[\t\r])/ })}\r\n`;
}

const MAX_CELL_LENGTH = 32_767;

/** A workbook of one sheet, in which text is typed as text and so is never a formula. The first row is the headings. */
export async function writeXlsx(rows: readonly (readonly ExportCell[])[], name = "Table"): Promise<Uint8Array> {
  const { default: writeXlsxFile } = await import("write-excel-file/universal");
  const data = rows.map((cells, row) =>
    cells.map((cell) => {
      if (cell === null || cell === undefined) return null;
      if (typeof cell === "number" && Number.isFinite(cell)) return { type: Number, value: cell };
      if (typeof cell === "boolean") return { type: Boolean, value: cell };
      return {
        type: String,
        value: String(cell).slice(0, MAX_CELL_LENGTH),
        ...(row === 0 && { fontWeight: "bold" as const }),
      };
    }),
  );
  const width = (column: number): number =>
    Math.min(60, 2 + Math.max(8, ...rows.slice(0, 200).map((cells) => String(cells[column] ?? "").length)));
  const sheet =
    name
      .replace(/[\\/?*[\]:']/g, " ")
      .slice(0, 31)
      .trim() || "Table";
  const columns = (rows[0] ?? []).map((_, column) => ({ width: width(column) }));
  const blob = await writeXlsxFile(data, { sheet, columns, stickyRowsCount: 1 }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
