import { readDate } from "./dates";
import { readAmount, readNumeral } from "./numbers";
import type { SheetRow } from "./sheet";
import { readUnit, type SplitHeading, splitHeading, useIn } from "./units";
import { codeOf, meaningOf, NOTHING, type Vocabulary } from "./vocabulary";
import { hasAny, wordsOf } from "./words";

const IDENTIFIERS = "id serial sn number tag index row ref reference code";

/** A cell's number, if that and a unit are all that it holds. Percent becomes a share. */
export function numberIn(text: string): number | undefined {
  const numeral = readNumeral(text) ?? readAmount(text);
  if (!numeral) return undefined;
  const { point, comma, unit } = numeral;
  if (!/^(|\+|(:\d\d)+)$/.test(unit) && !readUnit(unit) && !useIn(unit)) return undefined;
  return (Number.isNaN(point) ? comma : point) / (unit === "%" ? 100 : 1);
}

/** One column's heading and first cells: the evidence for what it holds. */
export class Column {
  readonly split: SplitHeading;
  readonly words: string[];
  /** One for each row of the sample; empty where the row has no value. */
  readonly cells: string[];
  readonly filled: string[];
  private parsed?: (number | undefined)[];
  private dated?: number;

  constructor(
    readonly index: number,
    readonly heading: string,
    sample: readonly SheetRow[],
  ) {
    this.split = splitHeading(heading);
    this.words = wordsOf(heading);
    this.cells = sample.map(({ cells }) => String(cells[index] ?? "")).map((cell) => (NOTHING.test(cell) ? "" : cell));
    this.filled = this.cells.filter(Boolean);
  }

  /** Whether the heading has any of these words. */
  says(words: string): boolean {
    return hasAny(this.words, words);
  }

  /** The share of the filled cells that pass. */
  share(test: (cell: string) => unknown): number {
    return this.filled.filter(test).length / Math.max(1, this.filled.length);
  }

  get numbers(): (number | undefined)[] {
    this.parsed ??= this.cells.map((cell) => (cell === "" ? undefined : numberIn(cell)));
    return this.parsed;
  }

  get values(): number[] {
    return this.numbers.filter((value) => value !== undefined);
  }

  get numeric(): number {
    return this.values.length / Math.max(1, this.filled.length);
  }

  /** The share of dates. A spreadsheet's serial numbers count, though they are only numbers. */
  get dates(): number {
    this.dated ??= this.share(readDate);
    return this.dated;
  }

  get isDates(): boolean {
    return this.dates >= 0.8 && this.numeric < 0.5;
  }

  get isNumbers(): boolean {
    return this.numeric >= 0.8;
  }

  get isWords(): boolean {
    return this.filled.length > 0 && this.numeric < 0.5 && this.dates < 0.5;
  }

  get distinct(): number {
    return new Set(this.filled.map(codeOf)).size;
  }

  get repeats(): boolean {
    return this.distinct < this.filled.length;
  }

  /** Whether it only tells the rows apart: it counts them, or its heading says so. */
  get isIdentifier(): boolean {
    const { values } = this;
    const counts = values.length > 2 && values.every((value, at) => value === values[0] + at);
    return counts || (this.says(IDENTIFIERS) && !this.repeats);
  }

  /** The share of the cells that are numbers from `min` to `max`. */
  within(min: number, max: number): number {
    return this.values.filter((value) => value >= min && value <= max).length / Math.max(1, this.filled.length);
  }

  isWhole(min: number, max = Infinity): boolean {
    return this.within(min, max) >= 0.9 && this.values.every(Number.isInteger);
  }

  /** The share of the cells that are words of a vocabulary. */
  speaks(vocabulary: Vocabulary<string>): number {
    return this.share((cell) => meaningOf(vocabulary, cell));
  }

  /** As `speaks`, leaving out digits and single letters, which could mean anything. */
  spellsOut(vocabulary: Vocabulary<string>): boolean {
    return this.share((cell) => /\p{L}{2}/u.test(cell) && meaningOf(vocabulary, cell)) >= 0.8;
  }

  measures(dimension: "duration" | "rate"): boolean {
    const has = (unit: string | undefined): boolean => readUnit(unit ?? "")?.dimension === dimension;
    return this.isNumbers && (has(this.split.unit) || this.share((cell) => has(readNumeral(cell)?.unit)) > 0.5);
  }
}

/** Whether `test` holds in nearly all the rows where each of the columns has a number. */
export function holdsAcross(columns: Column[], test: (...values: number[]) => boolean, share = 0.8): boolean {
  const rows = columns[0].cells
    .map((_, row) => columns.map(({ numbers }) => numbers[row]))
    .filter((values): values is number[] => !values.includes(undefined));
  return rows.length > 0 && rows.filter((values) => test(...values)).length >= share * rows.length;
}

export const isNear = (a: number, b: number, tolerance = 0.02): boolean => Math.abs(a - b) <= tolerance * Math.abs(b);
