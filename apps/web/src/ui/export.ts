export type CellValue = string | number | null | undefined;

export interface TableData {
  headers: string[];
  rows: CellValue[][];
}

export function download(name: string, content: Blob | string, type = "text/plain"): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(typeof content === "string" ? new Blob([content], { type }) : content);
  link.download = name.replace(/[\\/:*?"<>|]/g, "-");
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. Numbers keep their sign. */
export async function toDelimited(rows: CellValue[][], delimiter = ","): Promise<string> {
  const { default: Papa } = await import("papaparse");
  return Papa.unparse(rows, { delimiter, escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ });
}

export async function downloadCsv(name: string, { headers, rows }: TableData): Promise<void> {
  // The byte-order mark makes Excel read it as UTF-8.
  download(`${name}.csv`, `\uFEFF${await toDelimited([headers, ...rows])}\r\n`, "text/csv");
}

export async function downloadXlsx(name: string, { headers, rows }: TableData): Promise<void> {
  const { default: writeXlsx } = await import("write-excel-file/browser");
  const cell = (value: CellValue): { value: string | number } | null =>
    value == null ? null : { value: typeof value === "number" && Number.isFinite(value) ? value : String(value) };
  const head = headers.map((value) => ({ value, fontWeight: "bold" as const }));
  download(`${name}.xlsx`, await writeXlsx([head, ...rows.map((row) => row.map(cell))]).toBlob());
}
