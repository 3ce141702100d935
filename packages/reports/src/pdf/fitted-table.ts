import { captionOf, headingOf, type Table } from "../content/parts";
import { CELL_PADDING, MUTED, type Report, TABLE_SIZE } from "./writer";

/** Rows that are measured for the columns' widths. */
const MEASURED = 300;
const WIDEST_WORD = 130;
const ROW_HEIGHT = 16;

interface Width {
  index: number;
  /** Below this its text would break badly. */
  least: number;
  /** With this nothing wraps. */
  natural: number;
}

function measure(report: Report, { columns, rows }: Table): Width[] {
  const widest = (texts: string[], bold: boolean): number => {
    const pdf = report.style(TABLE_SIZE, { bold });
    return (
      texts.reduce((most, text) => Math.max(most, pdf.widthOfString(text.slice(0, 200))), 0) + 2 * CELL_PADDING + 1
    );
  };
  return columns.map((column, index) => {
    const lines = [...new Set(rows.slice(0, MEASURED).flatMap((row) => row[index].text.split("\n")))];
    const heading = headingOf(column);
    // A heading may take three lines.
    const overhead = Math.max(widest(heading.split(" "), true), widest([heading], true) / 2.4);
    const natural = Math.max(overhead, widest(lines, false));
    const word = widest([...new Set(lines.flatMap((line) => line.split(" ")))], false);
    const wrapped = Math.min(WIDEST_WORD, Math.max(overhead, word, index === 0 ? 95 : 75, natural / 2.2));
    const isNumber = column.numeric && natural < WIDEST_WORD;
    return {
      index,
      natural: Math.max(natural, Math.min(widest([heading], true), 90)),
      least: isNumber ? natural : Math.min(natural, wrapped),
    };
  });
}

/** As many columns as fit go together, and the next lot repeats the first column. */
function lots([first, ...others]: Width[], room: number): Width[][] {
  const all = [[first]];
  for (const column of others) {
    const last = all[all.length - 1];
    const used = last.reduce((sum, { least }) => sum + least, 0);
    if (last.length > 1 && used + column.least > room) all.push([first, column]);
    else last.push(column);
  }
  return all;
}

/** What is spare goes first to the columns that wrap, and then to all alike. */
function shareOut(lot: Width[], room: number): number[] {
  const spare = room - lot.reduce((sum, { least }) => sum + least, 0);
  const wanted = lot.reduce((sum, { least, natural }) => sum + natural - least, 0);
  const given = Math.max(0, Math.min(spare, wanted));
  return lot.map(
    ({ least, natural }) =>
      least + (wanted > 0 ? (given * (natural - least)) / wanted : 0) + Math.max(0, spare - given) / lot.length,
  );
}

/** The room that a table needs on its first page: all of a short one, and the start of a long one. */
export function tableRoom({ rows }: Table): number {
  return 50 + ROW_HEIGHT * (rows.length <= 8 ? rows.length : 4);
}

/** A table with columns as wide as their text needs, in several parts if it is too wide for the page. */
export function fittedTable(report: Report, table: Table, captioned: boolean): void {
  for (const [part, lot] of lots(measure(report, table), report.width).entries()) {
    const widths = shareOut(lot, report.width);
    const rows = table.rows
      .map((row) => lot.map(({ index }) => row[index].text))
      .filter((row) => part === 0 || row.slice(1).some(Boolean));
    report.makeRoom(tableRoom(table));
    if (captioned || part > 0)
      report.paragraph(captionOf(table) + (part > 0 ? ", continued" : ""), { size: 9, bold: true });
    const columns = lot.map(({ index }, place) => ({
      title: headingOf(table.columns[index]),
      width: widths[place],
      align: table.columns[index].numeric ? ("right" as const) : ("left" as const),
    }));
    report.table(columns, rows, rows.length);
  }
  if (table.leftOut) {
    report.pdf.y -= 4;
    report.paragraph(`The workbook has the other ${table.leftOut.toLocaleString("en")}.`, { size: 8, colour: MUTED });
  }
}
