import { readDate } from "./dates";
import { type DecimalMark, markOf, readNumeral } from "./numbers";
import type { TableSettings } from "./settings";
import type { SheetRow } from "./sheet";
import { codeOf, NOTHING } from "./vocabulary";

const MOST_CODES = 100;

type DateOrder = NonNullable<TableSettings["dateOrder"]>;

/** How a file writes numbers, dates and codes: what the user says, or else what one of its own cells proves. */
export class Conventions {
  private mark?: DecimalMark | null;
  private order?: DateOrder | null;

  constructor(
    private readonly rows: () => Iterable<SheetRow>,
    private readonly columns: { numbers: number[]; dates: number[] },
    private readonly settings: TableSettings,
    private readonly separator: string | undefined,
    private readonly notes: Set<string>,
  ) {}

  private *texts(columns: number[]): Generator<[text: string, row: number]> {
    for (const { cells, number } of this.rows()) {
      for (const column of columns) {
        const cell = cells[column];
        if (typeof cell === "string" && cell !== "") yield [cell, number];
      }
    }
  }

  decimalMark(): DecimalMark | null {
    if (this.mark === undefined) this.mark = this.settings.decimalMark ?? this.provenMark();
    return this.mark;
  }

  dateOrder(): DateOrder | null {
    if (this.order === undefined) this.order = this.settings.dateOrder ?? this.provenOrder();
    return this.order;
  }

  /** The codes that a column uses, from top to bottom: what one of them means depends on the others. */
  codesIn(column: number): Set<string> {
    const codes = new Set<string>();
    for (const { cells } of this.rows()) {
      const text = String(cells[column] ?? "");
      if (text !== "" && !NOTHING.test(text) && codes.add(codeOf(text)).size >= MOST_CODES) break;
    }
    return codes;
  }

  private provenMark(): DecimalMark | null {
    const marks = new Set<DecimalMark>();
    let commas = false;
    for (const [text] of this.texts(this.columns.numbers)) {
      const numeral = readNumeral(text);
      const mark = numeral && markOf(numeral);
      if (mark) marks.add(mark);
      commas ||= numeral !== undefined && text.includes(",");
    }
    // Where the comma marks decimals, spreadsheets separate cells by something else.
    if (marks.size === 0 && this.separator === "," && !commas) return ".";
    return marks.size === 1 ? [...marks][0] : null;
  }

  private provenOrder(): DateOrder | null {
    let dotted = true;
    for (const [text, row] of this.texts(this.columns.dates)) {
      const date = readDate(text);
      if (!date || date.dayFirst === date.monthFirst) continue;
      dotted &&= /^\d+\./.test(text);
      if (!Number.isNaN(date.dayFirst + date.monthFirst)) continue;
      const order = Number.isNaN(date.dayFirst) ? "month-first" : "day-first";
      this.notes.add(`Dates have the ${order.replace("-", " ")}, as "${text}" in row ${row} shows.`);
      return order;
    }
    if (dotted) this.notes.add("Dates with dots were read with the day first.");
    return dotted ? "day-first" : null;
  }
}
