import Papa from "papaparse";
import { type RefObject, useEffect } from "react";

/** Cells as a spreadsheet puts them on the clipboard: tabs between them, and quotes round those that hold a line break. */
export function readClipboard(text: string): string[][] {
  const lines = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const { data, errors } = Papa.parse<string[]>(lines, { delimiter: "\t", newline: "\n" });
  // Text from elsewhere may start with a quote that closes nothing.
  const cells = errors.length > 0 || data.length === 0 ? lines.split("\n").map((line) => line.split("\t")) : data;
  return cells.map((line) => line.map((cell) => cell.replace(/^'(?=[=+\-@])/, "").trim()));
}

export function writeClipboard(cells: string[][]): string {
  return Papa.unparse(cells, { delimiter: "\t", escapeFormulae: /^[=@]|^[+-](?![\d.,]+(e[+-]?\d+)?$)/i });
}

interface Handlers {
  copy(): string | undefined;
  clear(): void;
  paste(text: string): void;
}

/** Cut, copy and paste while an element has the focus. Browsers send these events to the document unless text is being edited. */
export function useClipboard(element: RefObject<HTMLElement | null>, { copy, clear, paste }: Handlers): void {
  useEffect(() => {
    const handle = (event: ClipboardEvent): void => {
      if (document.activeElement !== element.current || !event.clipboardData) return;
      event.preventDefault();
      if (event.type === "paste") paste(event.clipboardData.getData("text/plain"));
      else event.clipboardData.setData("text/plain", copy() ?? "");
      if (event.type === "cut") clear();
    };
    const done = new AbortController();
    for (const type of ["copy", "cut", "paste"] as const)
      document.addEventListener(type, handle, { signal: done.signal });
    return () => done.abort();
  });
}
