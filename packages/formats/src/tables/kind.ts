import type { Field } from "./field";
import type { Mapping } from "./mapping";
import type { Row } from "./row";

/** A row that makes no record of its own, and why. */
export class LeftOut {
  constructor(
    readonly how: "merged" | "passed",
    readonly reason: string,
  ) {}
}

/** Reads the rows of one pass, and may remember earlier ones. */
export interface RowReader<T> {
  /** `isTotal` says that the row is plainly labelled as one. */
  read(isTotal: boolean): T | T[] | LeftOut;
  /** Checks what only the whole table shows. */
  finish?(): void;
}

/** One sort of table: its fields, and how a row becomes a record. */
export interface TableKind<T> {
  label: string;
  fields: readonly Field[];
  /** From each list, one field must have a column. */
  needs: string[][];
  /** The fields that hardly another kind of table has. */
  marks: string[];
  /** The fields of a table without headings, in order. */
  positions?: string[];
  /** Whether its reader is also given the rows of totals. */
  readsTotals?: boolean;
  /** Finds the columns that show only beside others, and asks about unused ones that could change the result. */
  examine?(mapping: Mapping): void;
  /** `row` is moved down the table. `names` holds the spellings of the items that a study has already. */
  reader(row: Row, names: ReadonlyMap<string, string>): RowReader<T>;
  /** Adds a record to the account's totals. */
  totals?(record: T, add: (what: string, value: number) => void): void;
}
