import { type DecimalMark, markOf, type Numeral, readNumeral } from "./numbers";
import { openSheets } from "./open";
import { type Cell, isBlank, refuse, type SheetRow } from "./sheet";

const MOST_VALUES = 100_000;
/** Labels a row at the foot that sums the others up. */
const SUMMARY = /^(grand )?(total|sum|mean|average|max(imum)?|min(imum)?|peak)\b/i;
const NO_VALUE = /^(n\/?a|nan|null|inf(inity)?|[-–?]|#[A-Z/0]+[!?]?)$/i;

/** A column of a table, read as one number for each row. */
export interface NumberColumn {
  heading: string;
  /** Percentages are divided by 100. */
  values: number[];
  /** Why the column cannot be used, with the row. */
  problem?: string;
}

type Row = Pick<SheetRow, "number" | "cells">;

function numeralOf(cell: Cell | undefined): Numeral | undefined {
  const numeral = typeof cell === "number" ? { point: cell, comma: cell, unit: "" } : readNumeral(cell ?? "");
  // A clock time or a date starts like a number.
  return numeral && /^($|[%\p{L}])/u.test(numeral.unit) ? numeral : undefined;
}

function rowsOf(bytes: Uint8Array, separator?: string): { rows: Row[]; separator?: string } {
  const [sheet] = openSheets(bytes, { separator });
  const rows: Row[] = [];
  for (const { number, cells, damage } of sheet.rows()) {
    if (damage) refuse(`Row ${number} cannot be read: ${damage}`);
    if (!cells.every(isBlank)) rows.push({ number, cells: [...cells] });
    if (rows.length > MOST_VALUES + 10)
      refuse(`A profile can have at most ${MOST_VALUES.toLocaleString("en")} values.`);
  }
  return { rows, separator: sheet.separator };
}

/** "0,85" and "1,250" on lines of their own look like two columns, but only a count of the rows would go up by one. */
function isSplitAtComma(rows: Row[]): boolean {
  const body = rows.filter(({ cells }) => numeralOf(cells[0]));
  const pairs = body.filter(({ cells }) => cells.length > 1);
  const counts = body.every(({ cells }, index) => Number(cells[0]) === Number(body[0].cells[0]) + index);
  const headed = rows.length > body.length && rows[0].cells.length > 1;
  const halves = ({ cells }: Row): boolean =>
    cells.length === 2 && /^[\d.]+$/.test(`${cells[0]}`) && /^(\d+|\d{3}\.\d+) ?%?$/.test(`${cells[1]}`);
  return pairs.length > 0 && pairs.every(halves) && !headed && !(counts && pairs.length === body.length);
}

/** A first value that is missing or spoiled must not pass for a heading, or the profile would start a step late. */
function isSpoiledValue(row: Row, below: Row): boolean {
  const shapeOf = (cell: Cell | undefined): string => String(cell ?? "").replace(/\d+/g, "9");
  const isLikeBelow = (cell: Cell, column: number): boolean =>
    /\d/.test(String(cell)) && shapeOf(cell) === shapeOf(below.cells[column]);
  return row.cells.some((cell, column) => NO_VALUE.test(String(cell)) || isLikeBelow(cell, column));
}

function readColumn(heading: string, rows: Row[], column: number): NumberColumn {
  const refused = (problem: string): NumberColumn => ({ heading, values: [], problem });
  const numerals: Numeral[] = [];
  for (const { number, cells } of rows) {
    const numeral = numeralOf(cells[column]);
    if (!numeral)
      return refused(
        isBlank(cells[column]) ? `Row ${number} is empty.` : `Row ${number}: "${cells[column]}" is not a number.`,
      );
    if (numeral.unit !== (numerals[0] ?? numeral).unit)
      return refused(`Row ${number} is not in the unit of the first row.`);
    numerals.push(numeral);
  }
  const marks = new Set<DecimalMark | undefined>(numerals.map(markOf));
  if (marks.has(".") && marks.has(","))
    return refused("Some numbers have a decimal point, and others a decimal comma.");
  const unclear =
    marks.size === 1 && marks.has(undefined) ? numerals.findIndex(({ point, comma }) => point !== comma) : -1;
  if (unclear >= 0)
    return refused(
      `Row ${rows[unclear].number}: "${rows[unclear].cells[column]}" may be thousands or decimals. Write the numbers without grouping, or with fewer decimals.`,
    );
  const inPercent = numerals[0].unit === "%" || heading.includes("%");
  return {
    heading,
    values: numerals.map((numeral) => (marks.has(",") ? numeral.comma : numeral.point) / (inPercent ? 100 : 1)),
  };
}

/** The columns of a pasted or saved table that hold numbers, such as a load profile. One row alone is read as a column. */
export function readNumberColumns(bytes: Uint8Array): NumberColumn[] {
  const first = rowsOf(bytes);
  let { rows } = first.separator === "," && isSplitAtComma(first.rows) ? rowsOf(bytes, ";") : first;
  if (rows.length === 1) rows = rows[0].cells.map((cell, index) => ({ number: index + 1, cells: [cell] }));
  while (rows.length > 1 && rows[rows.length - 1].cells.some((cell) => SUMMARY.test(String(cell)))) rows.pop();
  let start = rows.findIndex(({ cells }) => cells.some(numeralOf));
  if (start < 0) refuse("There are no numbers in it.", "Give one value for each step, in a column or a row.");
  while (start > 0 && isSpoiledValue(rows[start - 1], rows[start])) start--;
  const body = rows.slice(start);
  const width = body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  return Array.from({ length: width }, (_, column) => column)
    .filter((column) => 2 * body.filter(({ cells }) => numeralOf(cells[column])).length >= body.length)
    .map((column) => readColumn(String(rows[start - 1]?.cells[column] || `Column ${column + 1}`), body, column));
}
