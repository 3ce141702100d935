import type { Dimension, Quantity } from "@meantime/model";
import { type Field, keyOf, type Layout } from "./columns";
import type { Conventions } from "./conventions";
import { HOUR_MS, readDate, readTimeOfDay, zoneClock } from "./dates";
import { markOf, type Numeral, readNumeral } from "./numbers";
import { entryOf, type Question, type TableSettings } from "./settings";
import { type Cell, isBlank, type SheetRow } from "./sheet";
import { readUnit, type SplitHeading, splitHeading } from "./units";

/** Stops the reading of one row. It is no Error, because a stack trace for each of a million rows is slow. */
export class RowStop {
  constructor(
    readonly message: string,
    readonly question?: Omit<Question, "row" | "message">,
  ) {}
}

/** Each meaning, with its label and its usual words separated by commas. */
export type Vocabulary<T extends string> = Record<T, [label: string, words: string]>;

const NOTHING = /^([-–—]+|#?n\/?a|n\.a\.|null|none|nan|\\n|00\.00\.0000|00\/00\/0000|0000-00-00|0{8})$/i;
const SIGNS = new Map(
  Object.entries({ "✓": "yes", "✔": "yes", "☑": "yes", "+": "yes", "✗": "no", "✘": "no", "☐": "no" }),
);
export const YES = "1,yes,y,true,t,x,ja,j,wahr,oui,vrai,si";
export const NO = "0,no,n,false,f,nein,falsch,non,faux";
const UNIT_CHOICES = {
  duration: { h: "Hours", min: "Minutes", s: "Seconds", d: "Days", wk: "Weeks", mo: "Months", y: "Years" },
  rate: { "/h": "Per hour", "/y": "Per year", FPMH: "Per million hours (FPMH)", FIT: "Per billion hours (FIT)" },
};

const choicesOf = (labels: Record<string, string>): Question["choices"] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));
const shown = (cell: Cell): string => `"${String(cell).slice(0, 60)}"`;

const dictionaries = new WeakMap<object, Map<string, string>>();

export function meaningOf<T extends string>(vocabulary: Vocabulary<T>, word: string): T | undefined {
  const entries = (): [string, string][] =>
    Object.entries<[string, string]>(vocabulary).flatMap(([meaning, [label, words]]) =>
      [meaning, label, ...words.split(",")].filter(Boolean).map((one): [string, string] => [keyOf(one), meaning]),
    );
  const dictionary = dictionaries.get(vocabulary) ?? new Map(entries());
  dictionaries.set(vocabulary, dictionary);
  return dictionary.get(SIGNS.get(word) ?? keyOf(word)) as T | undefined;
}

/** The row in hand, read field by field. A cell that cannot be read stops the row with its cause. */
export class Row {
  source: SheetRow = { number: 0, cells: [], progress: 0 };
  private readonly headings: Map<string, SplitHeading & { full: string }>;
  private readonly units = new Map<string, Quantity | undefined>();
  private readonly toMoment: (shown: number) => number;

  constructor(
    fields: readonly Field[],
    private readonly layout: Layout,
    private readonly sample: SheetRow[],
    private readonly settings: TableSettings,
    private readonly conventions: Conventions,
    private readonly notes: Set<string>,
  ) {
    this.toMoment = zoneClock(settings.timeZone);
    this.headings = new Map(
      fields.map(({ id, label }) => {
        const full = layout.headings[layout.columns.get(id) ?? -1] ?? label;
        return [id, { ...splitHeading(full), full }];
      }),
    );
  }

  hasColumn(field: string): boolean {
    return this.layout.columns.has(field);
  }

  has(field: string): boolean {
    return this.hasColumn(field) || entryOf(this.settings.defaults, field) !== undefined;
  }

  heading(field: string): SplitHeading & { full: string } {
    return this.headings.get(field) ?? { name: field, full: field };
  }

  /** The column's first cells, which tell what a heading with several senses means here. */
  samples(field: string): string[] {
    const column = this.layout.columns.get(field) ?? -1;
    return this.sample.flatMap(({ cells }) => (isBlank(cells[column]) ? [] : [String(cells[column])]));
  }

  /** The headings that no field has taken. */
  unused(): string[] {
    const taken = new Set(this.layout.columns.values());
    return this.layout.headings.filter((_, column) => !taken.has(column));
  }

  /** Whether the cell is the lower part of a merged one. */
  continues(field: string): boolean {
    return this.source.continued?.has(this.layout.columns.get(field) ?? -1) ?? false;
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

  private cell(field: string): Cell | undefined {
    const cell = this.source.cells[this.layout.columns.get(field) ?? -1];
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

  /** The number as it is written, and whatever follows it. */
  figure(field: string): { value: number; unit: string } | undefined {
    const cell = this.value(field);
    if (typeof cell !== "string") return cell === undefined ? undefined : { value: cell, unit: "" };
    const numeral =
      readNumeral(cell.replace(/^[$€£¥] ?| ?[$€£¥]$/, "")) ?? this.fail(field, `${shown(cell)} is not a number.`);
    return { value: this.decide(field, cell, numeral), unit: numeral.unit };
  }

  private unit(written: string): Quantity | undefined {
    if (!this.units.has(written)) this.units.set(written, readUnit(written));
    return this.units.get(written);
  }

  /** The unit of a field's bare numbers: the user's, else that in the column `unitField`, else the heading's. */
  unitOf(field: string, unitField?: string): string | undefined {
    return entryOf(this.settings.units, field) ?? (unitField && this.text(unitField)) ?? this.heading(field).unit;
  }

  private convert(field: string, value: number, written: string, dimension: Dimension): number {
    const unit = this.unit(written) ?? this.fail(field, `The unit ${shown(written)} is not known.`);
    if (unit.dimension !== dimension) this.fail(field, `${shown(written)} is not a unit of a ${dimension}.`);
    if (value < 0) this.fail(field, `${value} is negative.`);
    return unit.value === 1 ? value : Number((value * unit.value).toPrecision(15));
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

  /** A share between 0 and 1, which may be written in percent. */
  share(field: string): number | undefined {
    const figure = this.figure(field);
    if (!figure) return undefined;
    const unit = figure.unit || this.unitOf(field) || "1";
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
    const unit =
      (figure.unit || this.unitOf(field, unitField) || usual) ??
      this.ask(
        ["units", field],
        `The heading "${this.heading(field).full}" gives no known unit. What is its unit?`,
        UNIT_CHOICES[dimension],
      );
    return this.convert(field, figure.value, unit, dimension);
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

export function labelsOf<T extends string>(vocabulary: Vocabulary<T>): Record<string, string> {
  return Object.fromEntries(Object.entries<[string, string]>(vocabulary).map(([meaning, [label]]) => [meaning, label]));
}
