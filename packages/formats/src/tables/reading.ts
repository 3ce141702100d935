import { LIMITS, type Mistake, StudyError, suggest } from "@meantime/model";
import { type Field, keyOf, type Layout, layoutOf } from "./columns";
import { Conventions } from "./conventions";
import { readNumeral } from "./numbers";
import { openSheets } from "./open";
import { Row, RowStop } from "./row";
import type { Question, TableSettings } from "./settings";
import { type Cell, isBlank, refuse, type Sheet, type SheetRow, TABLE_LIMITS } from "./sheet";

const TOP_ROWS = 40;
const MAX_QUESTIONS = 50;
const MAX_PROBLEMS = 10_000;
const TOTAL =
  /^[* ]*((grand|sub|overall|system)[- ]?)?(totals?|sum|summe|gesamt(summe)?|zwischensumme|σ|∑)([ :]+(failure )?(rate|λ|fit|system|result))?[ :*]*$|^\*+$/i;
const FOOTER = /^(#|(notes?|source|generated|exported|printed|page \d|end of)\b|\(?\d+ (rows?|records?)\b)/i;

/** One sort of table: its fields, and how a row becomes a record. */
export interface TableKind<T> {
  label: string;
  fields: readonly Field[];
  /** From each list, one field must have a column. */
  needs: string[][];
  /** The fields of a table without headings, in order. */
  positions?: string[];
  /** Whether `read` is also given the rows of totals. */
  readsTotals?: boolean;
  /** Makes the reader for one pass, which may remember earlier rows. */
  reader(): (row: Row, isTotal: boolean) => T | undefined;
}

export interface RowProblem {
  row: number;
  message: string;
}

export interface TableReport {
  /** Rows that became records. */
  read: number;
  bad: number;
  /** The first 10,000 of the bad rows. */
  problems: RowProblem[];
  questions: Question[];
  /** What was assumed or passed over. */
  notes: string[];
}

export function topRows(sheet: Sheet, lastRow = 0): SheetRow[] {
  const top: SheetRow[] = [];
  for (const row of sheet.rows()) {
    if (!row.cells.every(isBlank)) top.push(row);
    if (top.length >= TOP_ROWS && row.number >= lastRow) break;
  }
  return top.slice(-2 * TOP_ROWS);
}

export function unmetNeeds({ needs }: TableKind<unknown>, has: (field: string) => boolean): string[][] {
  return needs.filter((fields) => !fields.some(has));
}

const listed = (rows: number[]): string => `${rows.slice(0, 5).join(", ")}${rows.length > 5 ? ", …" : ""}`;

/** A file read as one kind of table. */
export class TableReading<T> {
  readonly sheet: Sheet;
  readonly layout: Layout;
  /** The first rows under the headings. */
  readonly sample: SheetRow[];
  stoppedEarly = false;
  private readonly notes = new Set<string>();
  private readonly questions = new Map<string, Question>();
  private readonly problems: RowProblem[] = [];
  private readonly passed = new Map<string, number[]>();
  private read = 0;
  private bad = 0;

  constructor(
    source: Uint8Array | Sheet[],
    private readonly kind: TableKind<T>,
    private readonly settings: TableSettings = {},
  ) {
    const ids = kind.fields.map(({ id }) => id);
    for (const id of [settings.columns, settings.units, settings.defaults, settings.values].flatMap((map) =>
      Object.keys(map ?? {}),
    )) {
      if (!ids.includes(id)) refuse(`${kind.label} have no field "${id}".`, suggest(id, ids));
    }
    const tried = (Array.isArray(source) ? source : openSheets(source, settings)).flatMap((sheet) => {
      const top = topRows(sheet, settings.headerRow);
      return top.length === 0 ? [] : [{ sheet, top, fields: layoutOf(top, kind.fields, {}).columns.size }];
    });
    const { sheet, top } = tried.sort((a, b) => b.fields - a.fields)[0] ?? refuse("The file has no rows.");
    this.sheet = sheet;
    this.layout = layoutOf(top, kind.fields, settings);
    this.sample = top.filter(({ number }) => number > this.layout.headerRow);
    for (const note of sheet.notes) this.notes.add(note);
    if (tried.length > 1) this.notes.add(`Of ${tried.length} sheets, only "${sheet.name}" was read.`);
    if (kind.positions && this.layout.headerRow === 0 && this.layout.columns.size === 0)
      this.byPosition(kind.positions);
  }

  private byPosition(fields: string[]): void {
    const used = fields.slice(0, this.layout.headings.length);
    for (const [column, field] of used.entries()) this.layout.columns.set(field, column);
    this.notes.add(`There are no headings, so the columns were read as: ${used.join(", ")}.`);
  }

  private *body(): Generator<SheetRow> {
    for (const row of this.sheet.rows()) {
      if (row.number <= this.layout.headerRow || row.cells.every(isBlank)) continue;
      if (row.number > TABLE_LIMITS.rows)
        refuse(`The table has more than ${TABLE_LIMITS.rows} rows.`, "Split the file.");
      yield row;
    }
  }

  /** Why a row is no record, if it is not. */
  private furniture({ cells }: SheetRow): string | undefined {
    const start = cells.findIndex((cell) => !isBlank(cell));
    const first = String(cells[start]);
    const rest = (check: (cell: Cell) => boolean): boolean =>
      cells.every((cell, at) => at <= start || isBlank(cell) || check(cell));
    const same = (a: Cell = "", b: Cell = ""): boolean =>
      a === b || (String(a).length === String(b).length && keyOf(String(a)) === keyOf(String(b)));
    if (
      this.layout.written.some(
        (heading) => same(heading[start], first) && heading.every((cell, at) => same(cell, cells[at])),
      )
    )
      return "repeated headings";
    if (
      TOTAL.test(first) &&
      rest((cell) => TOTAL.test(String(cell)) || /^(|%|[a-z/ ]{1,8})$/i.test(readNumeral(String(cell))?.unit ?? "!"))
    )
      return "totals";
    if (/^[-=_:+|` ]{3,}$/.test(first) && rest((cell) => /^[-=_:+| ]+$/.test(String(cell)))) return "rules";
    return this.layout.headings.length > 1 && FOOTER.test(first) && rest(() => false) ? "remarks" : undefined;
  }

  private stop(row: number, { message, question }: RowStop): void {
    const key = question?.setting.join("\n");
    if (question && key && (this.questions.has(key) || this.questions.size < MAX_QUESTIONS)) {
      if (!this.questions.has(key)) this.questions.set(key, { ...question, message, row });
    } else if (++this.bad <= MAX_PROBLEMS) this.problems.push({ row, message });
  }

  private start(): Row {
    const { kind, layout, settings, notes } = this;
    const columnsOf = (types: string[]): number[] =>
      kind.fields.flatMap(({ id, type }) => (types.includes(type) ? (layout.columns.get(id) ?? []) : []));
    const columns = { numbers: columnsOf(["number", "duration", "rate"]), dates: columnsOf(["date"]) };
    const conventions = new Conventions(() => this.body(), columns, settings, this.sheet.separator, notes);
    const row = new Row(kind.fields, layout, this.sample, settings, conventions, notes);
    const missing = unmetNeeds(kind, (field) => row.has(field)).map((fields): Mistake => {
      const { label = "", headings = "" } = kind.fields.find(({ id }) => id === fields[0]) ?? {};
      const usual = headings.split(",").slice(0, 3).join('", "');
      const fix = `Head it "${usual}", or choose it among: ${layout.headings.slice(0, 30).join(", ")}.`;
      return { path: "", line: layout.headerRow || undefined, message: `No column was found for "${label}".`, fix };
    });
    if (missing.length > 0) throw new StudyError(missing);
    const unused = row.unused();
    if (unused.length > 0)
      notes.add(`Columns not used: ${unused.slice(0, 20).join(", ")}${unused.length > 20 ? ", …" : "."}`);
    return row;
  }

  /** The good rows among the first `mostRows`, once. The others go to the report. */
  *records(mostRows = Infinity): Generator<{ record: T; row: number; progress: number }> {
    const row = this.start();
    const read = this.kind.reader();
    const width = Math.max(0, ...this.layout.written.map(({ length }) => length)) || this.layout.headings.length;
    for (const source of this.body()) {
      this.stoppedEarly = source.number > this.layout.headerRow + mostRows;
      if (this.stoppedEarly) return;
      const furniture = source.damage ? undefined : this.furniture(source);
      const isTotal = furniture === "totals" && this.kind.readsTotals === true;
      if (furniture && !isTotal) {
        this.passed.set(furniture, [...(this.passed.get(furniture) ?? []), source.number].slice(0, 6));
        continue;
      }
      row.source = source;
      try {
        if (source.damage) row.fail(undefined, source.damage);
        if (this.sheet.separator && source.cells.length > width && !source.cells.slice(width).every(isBlank))
          row.fail(
            undefined,
            `The row has more cells than the ${width} headings. Put quotes round a cell that holds the separator.`,
          );
        const record = read(row, isTotal);
        if (record === undefined) continue;
        this.read++;
        yield { record, row: source.number, progress: source.progress };
      } catch (stop) {
        if (!(stop instanceof RowStop)) throw stop;
        this.stop(source.number, stop);
      }
    }
  }

  report(): TableReport {
    const passed = [...this.passed].map(
      ([what, rows]) => `Passed over as ${what}: row${rows.length > 1 ? "s" : ""} ${listed(rows)}.`,
    );
    const { read, bad, problems } = this;
    return { read, bad, problems, questions: [...this.questions.values()], notes: [...this.notes, ...passed] };
  }
}

/** What keeps a table from being imported: open questions, and bad rows unless they are to be skipped. */
export function obstacles({ questions, problems, bad, read }: TableReport, skipBadRows = false): Mistake[] {
  const asked = questions.map(({ row, message, setting, choices }) => {
    const values = choices.map(({ value }) => `"${value}"`).join(", ");
    return { path: "", line: row, message, fix: `Set ${setting.join(".")} to one of ${values}.` };
  });
  const wrong = skipBadRows && read > 0 ? [] : problems.slice(0, LIMITS.mistakes);
  const mistakes: Mistake[] = [...asked, ...wrong.map(({ row, message }) => ({ path: "", line: row, message }))];
  if (wrong.length > 0 && bad > wrong.length)
    mistakes.push({ path: "", message: `${bad - wrong.length} more rows are bad.` });
  return mistakes.length === 0 && read === 0
    ? [{ path: "", message: "There are no rows under the headings." }]
    : mistakes;
}
