import { type Mistake, StudyError, suggest } from "@meantime/model";
import type { Account, RowGroup, RowProblem, TableReport } from "./account";
import { Conventions } from "./conventions";
import { furnitureOf } from "./furniture";
import { LeftOut, type RowReader, type TableKind } from "./kind";
import type { Layout } from "./layout";
import type { Mapping } from "./mapping";
import { openSheets } from "./open";
import { Row, RowStop } from "./row";
import { entryOf, type Question, type TableSettings } from "./settings";
import { isBlank, refuse, type Sheet, type SheetRow, TABLE_LIMITS } from "./sheet";
import { surveyOf } from "./survey";

const MAX_QUESTIONS = 50;
const MAX_PROBLEMS = 10_000;
const LISTED_ROWS = 5;

/** A file read as one kind of table. */
export class TableReading<T> {
  readonly sheet: Sheet;
  readonly layout: Layout;
  readonly mapping: Mapping;
  stoppedEarly = false;
  private readonly unmet: string[][];
  private readonly notes = new Set<string>();
  private readonly questions = new Map<string, Question>();
  private readonly problems: RowProblem[] = [];
  private readonly leftOut = { merged: new Map<string, RowGroup>(), passed: new Map<string, RowGroup>() };
  private readonly totals = new Map<string, number>();
  private rows = 0;
  private read = 0;
  private bad = 0;
  private waiting = 0;

  constructor(
    source: Uint8Array | Sheet[],
    private readonly kind: TableKind<T>,
    private readonly settings: TableSettings = {},
    private readonly names: ReadonlyMap<string, string> = new Map(),
  ) {
    const ids = kind.fields.map(({ id }) => id);
    for (const id of [settings.columns, settings.units, settings.defaults, settings.values].flatMap((map) =>
      Object.keys(map ?? {}),
    )) {
      if (!ids.includes(id)) refuse(`${kind.label} have no field "${id}".`, suggest(id, ids));
    }
    const sheets = Array.isArray(source) ? source : openSheets(source, settings);
    const tried = sheets.length > 1 ? sheets.flatMap((sheet) => surveyOf(sheet, kind) ?? []) : [];
    tried.sort((a, b) => a.unmet.length - b.unmet.length || b.mapping.score - a.mapping.score);
    const best = tried[0]?.sheet ?? sheets[0];
    const survey = (best && surveyOf(best, kind, settings)) ?? refuse("The file has no rows.");
    this.sheet = survey.sheet;
    this.layout = survey.layout;
    this.mapping = survey.mapping;
    this.unmet = survey.unmet;
    for (const note of this.sheet.notes) this.notes.add(note);
    if (tried.length > 1) this.notes.add(`Of ${tried.length} sheets, only "${this.sheet.name}" was read.`);
    if (this.layout.headerRow === 0) this.notes.add("The table has no headings.");
  }

  private *filledRows(): Generator<SheetRow> {
    for (const row of this.sheet.rows()) {
      if (row.cells.every(isBlank)) continue;
      if (row.number > TABLE_LIMITS.rows)
        refuse(`The table has more than ${TABLE_LIMITS.rows} rows.`, "Split the file.");
      yield row;
    }
  }

  private *body(): Generator<SheetRow> {
    for (const row of this.filledRows()) if (row.number > this.layout.headerRow) yield row;
  }

  private *withNext(): Generator<{ source: SheetRow; next?: SheetRow }> {
    let source: SheetRow | undefined;
    for (const next of this.filledRows()) {
      if (source) yield { source, next };
      source = next;
    }
    if (source) yield { source };
  }

  private leaveOut(row: number, { how, reason }: LeftOut): void {
    const group = this.leftOut[how].get(reason) ?? { reason, count: 0, rows: [] };
    if (group.count++ < LISTED_ROWS) group.rows.push(row);
    this.leftOut[how].set(reason, group);
  }

  /** Whether the stop is a question that is now being asked. */
  private ask(row: number, { message, question }: RowStop): boolean {
    if (!question) return false;
    const key = question.setting.join("\n");
    if (!this.questions.has(key) && this.questions.size < MAX_QUESTIONS)
      this.questions.set(key, { ...question, message, row });
    return this.questions.has(key);
  }

  /** A needed column is asked for if any could be it. */
  private requireColumns(): void {
    const { kind, layout, mapping } = this;
    const missing = this.unmet.flatMap((ids): Mistake[] => {
      const field = kind.fields.find(({ id }) => id === ids[0]);
      if (!field || mapping.questions.some(({ setting }) => ids.includes(setting[1]))) return [];
      const message = `No column was found for "${field.label}".`;
      const columns = mapping.likeliest(field);
      if (columns.length > 0) {
        mapping.ask(field.id, columns, `${message} Is it "${columns[0].heading}"?`);
        return [];
      }
      const fix = `Add one, headed "${field.headings.split(",").slice(0, 3).join('" or "')}".`;
      return [{ path: "", line: layout.headerRow || undefined, message, fix }];
    });
    if (missing.length === 0) return;
    const asked = mapping.questions.map(({ row, message }) => ({ path: "", line: row, message }));
    throw new StudyError([...missing, ...asked]);
  }

  private start(): Row {
    const { kind, mapping, settings, notes } = this;
    this.requireColumns();
    for (const question of mapping.questions) this.questions.set(question.setting.join("\n"), question);
    const columnsOf = (types: string[]): number[] =>
      kind.fields.flatMap(({ id, type }) => (types.includes(type) ? (mapping.get(id)?.index ?? []) : []));
    const columns = { numbers: columnsOf(["number", "duration", "rate"]), dates: columnsOf(["date"]) };
    const conventions = new Conventions(() => this.body(), columns, settings, this.sheet.separator, notes);
    return new Row(kind.fields, mapping, settings, conventions, notes);
  }

  private outcomeOf(row: Row, reader: RowReader<T>, width: number): T | T[] | LeftOut | RowStop {
    const { source } = row;
    if (source.number < this.layout.headerRow) return new LeftOut("passed", "standing above the headings");
    const furniture = furnitureOf(source, this.layout);
    const isTotal = furniture === "totals" && this.kind.readsTotals === true;
    if (furniture && !isTotal) return new LeftOut("passed", furniture);
    const [open] = this.mapping.questions;
    if (open) return new RowStop(open.message, open);
    if (source.damage) return new RowStop(source.damage);
    if (this.sheet.separator && source.cells.length > width && !source.cells.slice(width).every(isBlank))
      return new RowStop(
        `The row has more cells than the ${width} headings. Put quotes round a cell that holds the separator.`,
      );
    return stopOf(() => reader.read(isTotal));
  }

  /** The records of the first `mostRows` rows, once. The other rows go to the report. */
  *records(mostRows = Infinity): Generator<{ record: T; row: number; progress: number }> {
    const row = this.start();
    const reader = this.kind.reader(row, this.names);
    const { headerRow, written, headings } = this.layout;
    const width = Math.max(0, ...written.map(({ length }) => length)) || headings.length;
    const add = (what: string, value: number): unknown => this.totals.set(what, (this.totals.get(what) ?? 0) + value);
    for (const { source, next } of this.withNext()) {
      const { number, progress } = source;
      if (number <= headerRow && number > headerRow - written.length) continue;
      this.stoppedEarly = number > headerRow + mostRows;
      if (this.stoppedEarly) return;
      this.rows++;
      row.source = source;
      row.next = next;
      const outcome = this.outcomeOf(row, reader, width);
      if (outcome instanceof LeftOut) this.leaveOut(number, outcome);
      else if (outcome instanceof RowStop) {
        if (this.ask(number, outcome)) this.waiting++;
        else if (++this.bad <= MAX_PROBLEMS) this.problems.push({ row: number, message: outcome.message });
      } else {
        this.read++;
        for (const record of Array.isArray(outcome) ? outcome : [outcome]) {
          this.kind.totals?.(record, add);
          yield { record, row: number, progress };
        }
      }
    }
    const stop = stopOf(() => reader.finish?.());
    if (stop && !this.ask(headerRow || 1, stop)) refuse(stop.message);
  }

  private columns(): Account["columns"] {
    return this.mapping.columns.flatMap((column): Account["columns"] => {
      const { heading, split } = column;
      const found = this.mapping.fieldOf(column);
      if (!found) return column.filled.length > 0 || this.layout.forms[column.index]?.[0] ? [{ heading }] : [];
      const { field, evidence } = found;
      const parts = [
        split.factor && `× ${split.factor.toLocaleString("en", { maximumSignificantDigits: 1 })}`,
        entryOf(this.settings.units, field.id) ?? split.unit ?? split.use,
      ];
      const unit = field.type === "text" || field.type === "date" ? "" : parts.filter(Boolean).join(" ");
      return [{ heading, field: field.label, unit: unit === "" || unit === heading ? undefined : unit, evidence }];
    });
  }

  report(): TableReport {
    const { rows, read, bad, waiting, problems, leftOut } = this;
    const account = {
      rows,
      merged: [...leftOut.merged.values()],
      passed: [...leftOut.passed.values()],
      waiting,
      columns: this.columns(),
      totals: Object.fromEntries(this.totals),
    };
    return { read, bad, problems, questions: [...this.questions.values()], notes: [...this.notes], account };
  }
}

function stopOf<T>(work: () => T): T | RowStop {
  try {
    return work();
  } catch (stop) {
    if (stop instanceof RowStop) return stop;
    throw stop;
  }
}
