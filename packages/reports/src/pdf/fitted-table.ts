import { captionOf, headingOf, type Table } from "../content/parts";
import { CELL_PADDING, type Report, TABLE_SIZE, unbroken } from "./writer";

/** Rows that are measured for the columns' widths. */
const MEASURED = 300;
const WIDEST_WORD = 130;
const WIDEST_USUAL = 190;
const ROW_HEIGHT = 16;
/** The type is made this much smaller before a table is broken up. */
const SMALLEST = 0.82;
/** The padding, and the space that PDFKit counts after a word. */
const SLACK = 2 * CELL_PADDING + 4;

interface Width {
  index: number;
  /** Below this its text would break badly. */
  least: number;
  /** With this nothing wraps. */
  natural: number;
  /** How much of its text lies beyond the least width. */
  overflow: number;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const widthOf = (lot: Width[]): number => sum(lot.map(({ least }) => least));

function measure(report: Report, { columns, rows }: Table): Width[] {
  const widths = (texts: string[], bold = false): number[] => {
    const pdf = report.style(TABLE_SIZE, { bold });
    return texts.map((text) => pdf.widthOfString(text.slice(0, 300)) + SLACK);
  };
  const widest = (texts: string[], bold = false): number =>
    widths([...new Set(texts)], bold).reduce((most, width) => Math.max(most, width), 0);
  return columns.map((column, index) => {
    const lines = rows.slice(0, MEASURED).flatMap((row) => unbroken(row[index].text).split("\n", 40));
    const heading = headingOf(column);
    // A heading may take three lines.
    const overhead = Math.max(widest(heading.split(" "), true), widest([heading], true) / 2.4);
    const natural = Math.max(overhead, widest(lines));
    const word = widest(lines.flatMap((line) => line.split(" ")));
    const own = widths(lines);
    // A column with many long texts gets room for most of them in two lines.
    const usual = Math.min(WIDEST_USUAL, 0.6 * (own.toSorted((a, b) => a - b)[Math.floor(0.8 * own.length)] ?? 0));
    const wrapped = Math.max(
      usual,
      Math.min(WIDEST_WORD, Math.max(overhead, word, index === 0 ? 100 : 75, natural / 2.5)),
    );
    const least = column.numeric && natural < WIDEST_WORD ? natural : Math.min(natural, wrapped);
    const overflow = sum(own.map((width) => Math.max(0, width - least)));
    return { index, least, natural, overflow };
  });
}

function packed([first, ...others]: Width[], room: number): Width[][] {
  const all = [[first]];
  for (const column of others) {
    const last = all[all.length - 1];
    if (last.length > 1 && widthOf(last) + column.least > room) all.push([first, column]);
    else last.push(column);
  }
  return all;
}

/** The fewest lots of columns that fit, each starting with the first column, and as even as they can be. */
function lotsOf(columns: Width[], room: number): Width[][] {
  const { length } = packed(columns, room);
  let narrowest = room;
  while (length > 1 && narrowest > room / 2 && packed(columns, narrowest - 10).length === length) narrowest -= 10;
  return packed(columns, narrowest);
}

/** What is spare goes first to the columns that have most text to wrap, and then to all alike. */
function shareOut(lot: Width[], room: number): number[] {
  const widths = lot.map(({ least }) => least);
  for (let round = 0; round < lot.length; round++) {
    const spare = Math.max(0, room - sum(widths));
    const claims = lot.map(({ natural, overflow }, place) => (widths[place] < natural ? overflow : 0));
    const total = sum(claims);
    for (const [place, claim] of claims.entries())
      if (claim > 0) widths[place] = Math.min(lot[place].natural, widths[place] + (spare * claim) / total);
  }
  const spare = Math.max(0, room - sum(widths));
  return widths.map((width) => width + spare / lot.length);
}

/** The room that a table needs on its first page: all of a short one, and the start of a long one. */
export function tableRoom({ rows }: Table): number {
  return 50 + ROW_HEIGHT * (rows.length <= 8 ? rows.length : 4);
}

/** A table with columns as wide as their text needs, in several parts if it is too wide for the page. */
export function fittedTable(report: Report, table: Table, captioned: boolean): void {
  const { length } = table.rows;
  const cut = table.leftOut
    ? ` (${length} of ${(length + table.leftOut).toLocaleString("en")}; the workbook has more)`
    : "";
  for (const [part, lot] of lotsOf(measure(report, table), report.width / SMALLEST).entries()) {
    const room = Math.max(report.width, widthOf(lot));
    const widths = shareOut(lot, room);
    const rows = table.rows
      .map((row) => lot.map(({ index }) => unbroken(row[index].text)))
      .filter((row) => part === 0 || row.slice(1).some(Boolean));
    report.makeRoom(tableRoom(table));
    if (captioned || cut || part > 0)
      report.paragraph(captionOf(table) + (part > 0 ? ", continued" : cut), { size: 9, bold: true });
    const columns = lot.map(({ index }, place) => ({
      title: headingOf(table.columns[index]),
      width: widths[place],
      align: table.columns[index].numeric ? ("right" as const) : ("left" as const),
    }));
    report.table(columns, rows, rows.length, report.width / room);
  }
}
