import { captionOf, headingOf, type Part, type Table } from "@meantime/reports";
import { printable } from "./table";

const WIDTH = 120;
const BETWEEN = "  ";

interface Column {
  heading: string[];
  cells: string[];
  numeric: boolean;
  width: number;
}

function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** With `narrow`, a heading takes up to about three lines, so as to be no wider than its figures. */
function columnsOf({ columns, rows }: Table, narrow: boolean): Column[] {
  return columns.map((column, index) => {
    const cells = rows.map((row) => printable(row[index].text));
    const longest = (lines: string[]): number => lines.reduce((most, line) => Math.max(most, line.length), 0);
    const title = printable(headingOf(column));
    const heading = narrow ? wrapped(title, Math.max(longest(cells), title.length / 2.4)) : [title];
    return { heading, cells, numeric: column.numeric ?? false, width: longest([...heading, ...cells]) };
  });
}

const widthOf = (columns: Column[]): number => columns.reduce((sum, { width }) => sum + width + BETWEEN.length, 0);

function aligned(columns: Column[]): string[] {
  const line = (textOf: (column: Column) => string): string =>
    columns
      .map((column) => (column.numeric ? textOf(column).padStart(column.width) : textOf(column).padEnd(column.width)))
      .join(BETWEEN)
      .trimEnd();
  const depth = Math.max(...columns.map(({ heading }) => heading.length));
  return [
    ...Array.from({ length: depth }, (_, row) => line(({ heading }) => heading[row - depth + heading.length] ?? "")),
    line(({ width }) => "-".repeat(width)),
    ...columns[0].cells.map((_, row) => line(({ cells }) => cells[row])),
  ];
}

/** A table that is too wide goes on below, with its first column again. */
function tableLines(table: Table): string[] {
  const plain = columnsOf(table, false);
  const [first, ...others] = widthOf(plain) <= WIDTH ? plain : columnsOf(table, true);
  const lots = [[first]];
  for (const column of others) {
    const last = lots[lots.length - 1];
    if (last.length > 2 && widthOf([...last, column]) > WIDTH) lots.push([first, column]);
    else last.push(column);
  }
  return [
    printable(captionOf(table)),
    ...lots.flatMap((lot, place) => (place > 0 ? ["", ...aligned(lot)] : aligned(lot))),
    ...(table.leftOut ? [`and ${table.leftOut.toLocaleString("en")} more; --json lists them all.`] : []),
  ];
}

/** Tables and sentences as text, with an empty line around each table. Charts are left out. */
export function partsText(parts: Part[]): string {
  const lines: string[] = [];
  let afterTable = false;
  for (const part of parts) {
    if (part.kind !== "table" && part.kind !== "text") continue;
    if (lines.length > 0 && (afterTable || part.kind === "table" || part.tone === "strong")) lines.push("");
    afterTable = part.kind === "table";
    if (part.kind === "table") lines.push(...tableLines(part));
    else lines.push((part.tone === "bullet" ? "  " : "") + printable(part.text));
  }
  return lines.join("\n");
}
