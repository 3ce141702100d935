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

export async function downloadCsv(name: string, { headers, rows }: TableData): Promise<void> {
  const { writeCsv } = await import("./table-files");
  download(`${name}.csv`, writeCsv([headers, ...rows]), "text/csv");
}

export async function downloadXlsx(name: string, { headers, rows }: TableData): Promise<void> {
  const { writeXlsx } = await import("./table-files");
  download(`${name}.xlsx`, new Blob([new Uint8Array(await writeXlsx([headers, ...rows], name))]));
}
