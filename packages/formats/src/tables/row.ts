import type { Dimension, Quantity } from "@meantime/model";
import type { Conventions } from "./conventions";
import { HOUR_MS, readDate, readTimeOfDay, zoneClock } from "./dates";
import type { Field } from "./field";
import type { Mapping } from "./mapping";
import { markOf, type Numeral, readAmount, readNumeral, scaled } from "./numbers";
import { entryOf, type Question, type TableSettings } from "./settings";
import { type Cell, isBlank, type SheetRow } from "./sheet";
import { readUnit, type SplitHeading } from "./units";
import { labelsOf, meaningOf, NOTHING, type Vocabulary } from "./vocabulary";

/** Stops the reading of one row. It is no Error, because a stack trace for each of a million rows is slow. */
export class RowStop {
  constructor(
    readonly message: string,
    readonly question?: Omit<Question, "row" | "message">,
  ) {}
}

const UNIT_CHOICES = {
  duration: { h: "Hours", min: "Minutes", s: "Seconds", d: "Days", wk: "Weeks", mo: "Months", y: "Years" },
  rate: { "/h": "Per hour", "/y": "Per year", FPMH: "Per million hours (FPMH)", FIT: "Per billion hours (FIT)" },
};

const choicesOf = (labels: Record<string, string>): Question["choices"] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));
const shown = (cell: Cell): string => `"${String(cell).slice(0, 60)}"`;

/** The row in hand, read field by field. A cell that cannot be read stops the row with its cause. */
export class Row {
  source: SheetRow = { number: 0, cells: [], progress: 0 };
  /** The row after it, if there is one. */
  next?: SheetRow;
  private readonly headings = new Map<string, SplitHeading & { full: string }>();
  private readonly columns = new Map<string, number>();
  private readonly units = new Map<string, Quantity | undefined>();
  private readonly toMoment: (shown: number) => number;

  constructor(
    fields: readonly Field[],
    readonly mapping: Mapping,
    private readonly settings: TableSettings,
    readonly conventions: Conventions,
    private readonly notes: Set<string>,
  ) {
    this.toMoment = zoneClock(settings.timeZone);
    for (const { id, label } of fields) {
      const column = mapping.get(id);
      this.headings.set(id, column ? { ...column.split, full: column.heading } : { name: label, full: label });
      if (column) this.columns.set(id, column.index);
    }
  }

  hasColumn(field: string): boolean {
    return this.columns.has(field);
  }

  has(field: string): boolean {
    return this.hasColumn(field) || entryOf(this.settings.defaults, field) !== undefined;
  }

  heading(field: string): SplitHeading & { full: string } {
    return this.headings.get(field) ?? { name: field, full: field };
  }

  /** Whether the cell is the lower part of a merged one. */
  continues(field: string): boolean {
    return this.source.continued?.has(this.columns.get(field) ?? -1) ?? false;
  }

  note(text: string): void {
    this.notes.add(text);
  }

  fail(field: string | undefined, message: string): never {
    throw new RowStop(field ? `${this.heading(field).full}: ${message}` : message);
  }

  ask(setting: string[], message: string, labels: Record<string, string>): never {
    throw new RowStop(message, { setting, choices: choicesOf(labels) });
  }

  /** The user's answer about a word, which is asked for if there is none. */
  answer(field: string, word: string, message: string, labels: Record<string, string>): string {
    const given = entryOf(entryOf(this.settings.values, field), word);
    return given !== undefined && Object.hasOwn(labels, given)
      ? given
      : this.ask(["values", field, word], message, labels);
  }

  private cell(field: string): Cell | undefined {
    const cell = this.source.cells[this.columns.get(field) ?? -1];
    return isBlank(cell) ? entryOf(this.settings.defaults, field) : cell;
  }

  /** As `cell`, but a dash or "n/a" is nothing too. */
  private value(field: string): Cell | undefined {
    const cell = this.cell(field);
    return typeof cell === "string" && NOTHING.test(cell) ? undefined : cell;
  }

  text(field: string): string | undefined {
    const cell = this.cell(field);
    return cell === undefined || /^([-–—]|NULL|#?N\/A|\\N)$/.test(String(cell)) ? undefined : String(cell);
  }

  /** Text that identifies something. */
  key(field: string): string | undefined {
    const text = this.text(field);
    if (text === undefined) return undefined;
    if (text.length > 200) this.fail(field, "This is longer than the limit of 200 characters.");
    if (/^\d[.,]\d+E\+\d\d$/.test(text))
      this.fail(field, `A spreadsheet has rounded ${shown(text)}. Export the column as text.`);
    return text;
  }

  private decide(field: string, cell: Cell, numeral: Numeral): number {
    const { point, comma } = numeral;
    if (point === comma) return point;
    const proven = markOf(numeral);
    if (proven && this.settings.decimalMark && proven !== this.settings.decimalMark)
      this.fail(field, `${shown(cell)} is not a number with the decimal mark "${this.settings.decimalMark}".`);
    const mark =
      proven ??
      this.conventions.decimalMark() ??
      this.ask(["decimalMark"], `${shown(cell)} could be ${point} or ${comma}. Which sign marks decimals?`, {
        ".": "Point: 1,234.5",
        ",": "Comma: 1.234,5",
      });
    return mark === "." ? point : comma;
  }

  /** The number, times any multiplier in its heading, and whatever follows it. */
  figure(field: string): { value: number; unit: string } | undefined {
    const cell = this.value(field);
    if (cell === undefined) return undefined;
    // FIT and FPMH have their multiplier in them.
    const factor = /^(fit|fpmh)$/i.test(this.unitOf(field) ?? "") ? 1 : (this.heading(field).factor ?? 1);
    if (typeof cell === "number") return { value: scaled(cell, factor), unit: "" };
    const numeral =
      (/^[\d.,]+$/.test(cell) ? undefined : readAmount(cell)) ??
      readNumeral(cell) ??
      this.fail(field, `${shown(cell)} is not a number.`);
    const isBare = numeral.unit === "" || numeral.unit === "+";
    return { value: scaled(this.decide(field, cell, numeral), isBare ? factor : 1), unit: numeral.unit };
  }

  private unit(written: string): Quantity | undefined {
    if (!this.units.has(written)) this.units.set(written, readUnit(written));
    return this.units.get(written);
  }

  /** The unit of a field's bare numbers: the user's, else that in the column `unitField`, else the heading's. */
  unitOf(field: string, unitField?: string): string | undefined {
    return entryOf(this.settings.units, field) ?? (unitField && this.text(unitField)) ?? this.heading(field).unit;
  }

  convert(field: string, value: number, written: string, dimension: Dimension): number {
    // Physicists head a column "t/h": the time over its unit.
    const over = dimension === "duration" && written === this.heading(field).unit;
    const unit =
      this.unit(over ? written.replace(/^\/ ?/, "") : written) ??
      this.fail(field, `The unit ${shown(written)} is not known.`);
    if (unit.dimension !== dimension) this.fail(field, `${shown(written)} is not a unit of a ${dimension}.`);
    if (value < 0) this.fail(field, `${value} is negative.`);
    return scaled(value, unit.value);
  }

  number(field: string): number | undefined {
    const figure = this.figure(field);
    if (figure?.unit) this.fail(field, `${shown(this.cell(field) ?? "")} is not a plain number.`);
    return figure?.value;
  }

  whole(field: string, min: number, max = 1e12): number | undefined {
    const value = this.number(field);
    if (value !== undefined && !(Number.isInteger(value) && value >= min && value <= max))
      this.fail(field, `${value} is not a whole number ${max < 1e12 ? `from ${min} to ${max}` : `of ${min} or more`}.`);
    return value;
  }

  /** A share between 0 and 1, which may be written in percent. `usual` is the unit that the cells show. */
  share(field: string, usual?: string): number | undefined {
    const figure = this.figure(field);
    if (!figure) return undefined;
    const unit = figure.unit || this.unitOf(field) || usual || "1";
    if (unit === "1" && figure.value > 1 && this.unitOf(field) === undefined)
      this.ask(["units", field], `${this.heading(field).full} holds ${figure.value}. Is the column in percent?`, {
        "%": "Percent, 0 to 100",
        1: "A share, 0 to 1",
      });
    const share = unit === "1" ? figure.value : this.convert(field, figure.value, unit, "number");
    return share >= 0 && share <= 1 ? share : this.fail(field, `${figure.value} is not between 0 and 100%.`);
  }

  /** In hours or per hour. `usual` is the unit where neither the cell, the user nor the heading gives one. */
  quantity(field: string, dimension: "duration" | "rate", usual?: string, unitField?: string): number | undefined {
    const clock = dimension === "duration" && /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(String(this.cell(field)));
    if (clock && clock[3] === undefined && (this.unit(this.unitOf(field) ?? "h")?.value ?? 1) < 1)
      this.fail(field, `"${clock[0]}" could be hours and minutes, or minutes and seconds.`);
    if (clock) return Number(clock[1]) + Number(clock[2]) / 60 + Number(clock[3] ?? 0) / 3600;
    const figure = this.figure(field);
    if (!figure || figure.value === 0) return figure?.value;
    const unit = (figure.unit || this.unitOf(field, unitField) || usual) ?? this.askUnit(field, dimension);
    return this.convert(field, figure.value, unit, dimension);
  }

  askUnit(field: string, dimension: "duration" | "rate"): never {
    const message = `The heading "${this.heading(field).full}" gives no known unit. What is its unit?`;
    return this.ask(["units", field], message, UNIT_CHOICES[dimension]);
  }

  /** Milliseconds since 1970. SAP keeps the time of day in a column of its own. */
  date(field: string, timeField?: string): number | undefined {
    const cell = this.value(field);
    if (cell === undefined) return undefined;
    const date = readDate(String(cell)) ?? this.fail(field, `${shown(cell)} is not a date.`);
    let time = date.dayFirst;
    if (time !== date.monthFirst) {
      const question = `${shown(cell)} could have the day or the month first. Which comes first?`;
      const order =
        this.conventions.dateOrder() ??
        this.ask(["dateOrder"], question, {
          "day-first": "The day: 31/12/2024",
          "month-first": "The month: 12/31/2024",
        });
      time = order === "day-first" ? date.dayFirst : date.monthFirst;
      if (Number.isNaN(time))
        this.fail(field, `${shown(cell)} is not a date with the ${order.replace("-", " ")}, as the others are.`);
    }
    if (date.absolute) return time;
    return this.toMoment(time + (timeField && time % (24 * HOUR_MS) === 0 ? this.timeOfDay(timeField) : 0));
  }

  private timeOfDay(field: string): number {
    const cell = this.value(field) ?? 0;
    if (typeof cell === "number" && cell >= 0 && cell <= 1) return Math.round(cell * 86_400) * 1000;
    const time = readTimeOfDay(String(cell));
    return Number.isNaN(time) ? this.fail(field, `${shown(cell)} is not a time of day.`) : time;
  }

  /** What a word means, if the user has said so or the vocabulary knows it. */
  known<T extends string>(field: string, vocabulary: Vocabulary<T>): T | undefined {
    const word = this.text(field);
    if (word === undefined) return undefined;
    return meaningOf(vocabulary, entryOf(entryOf(this.settings.values, field), word) ?? word);
  }

  /** As `known`, but it asks about any other word. */
  choice<T extends string>(field: string, vocabulary: Vocabulary<T>): T | undefined {
    const word = this.text(field);
    const meaning = this.known(field, vocabulary);
    if (word === undefined || meaning !== undefined || NOTHING.test(word)) return meaning;
    return this.ask(
      ["values", field, word],
      `What does ${shown(word)} under "${this.heading(field).full}" mean?`,
      labelsOf(vocabulary),
    );
  }
}
