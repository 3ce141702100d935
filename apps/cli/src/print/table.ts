/** Users' text without the control characters by which it could drive a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

/** Aligned columns under their headings. The first `textColumns` go left, and the numbers right. */
export function table(headings: string[], rows: string[][], textColumns = 1): string[] {
  const cells = [headings, ...rows].map((row) => row.map(printable));
  const widths = headings.map((_, column) => cells.reduce((width, row) => Math.max(width, row[column].length), 0));
  const line = (row: string[]): string =>
    row
      .map((cell, column) => (column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column])))
      .join("  ")
      .trimEnd();
  return [line(cells[0]), line(widths.map((width) => "-".repeat(width))), ...cells.slice(1).map(line)];
}
