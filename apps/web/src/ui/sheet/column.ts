import type { CellValue } from "../export";
import type { Column } from "../table";

export interface SheetColumn<Row> extends Omit<Column<Row>, "value" | "hidden"> {
  id: string;
  /** What is edited, copied and exported; and shown, if there is no `cell`. */
  value(row: Row): CellValue;
  /** Default: `value`. */
  sortBy?(row: Row): CellValue;
  /** In pixels; default 130. */
  width?: number;
  readOnly?: boolean | ((row: Row) => boolean);
  /** Suggested while typing. */
  choices?: readonly string[];
  path?(row: Row): string;
  error?(row: Row): string | undefined;
  /** Shown below the sheet for the active cell, such as how its text was read. */
  hint?(row: Row): string | undefined;
}

/** The new text of some cells of one row, by column id. `row` is undefined for lines pasted past the end. */
export interface RowEdit<Row> {
  row: Row | undefined;
  cells: Map<string, string>;
}
