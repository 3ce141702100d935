import { suggest } from "@meantime/model";
import { damaged, unpack, xmlParser } from "./archive";
import { fromSerial } from "./dates";
import { type Cell, indentOf, isBlank, refuse, type Sheet, type SheetRow, TABLE_LIMITS, tidy } from "./sheet";
import { type Meaning, readWorkbook, storedText, type Workbook } from "./workbook";

const DAYS_1900_TO_1904 = 1462;

interface Merge {
  top: number;
  bottom: number;
  column: number;
  value?: Cell;
}

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + reference.charCodeAt(at) - 64;
  return column - 1;
}

/** Cells that span rows, by their first row. They are listed after the rows, so they take a pass of their own. */
function mergesOf(zip: Uint8Array, path: string): Merge[] {
  const merges = new Map<string, Merge>();
  let tail = "";
  for (const piece of unpack(zip, path)) {
    const text = tail + piece.text;
    tail = text.slice(-60);
    if (!text.includes("mergeCell")) continue;
    for (const [range, column, top, bottom] of text.matchAll(/mergeCell\s+ref=["']([A-Z]+)(\d+):[A-Z]+(\d+)["']/g)) {
      if (top !== bottom) merges.set(range, { top: Number(top), bottom: Number(bottom), column: columnOf(column) });
    }
  }
  return [...merges.values()].sort((a, b) => a.top - b.top);
}

function numberCell(value: number, meaning: Meaning | undefined, from1904: boolean): Cell {
  if (meaning === "percent") return `${Number((100 * value).toPrecision(15))}%`;
  if (meaning === "date" && value >= 1 && value < 2_900_000)
    return new Date(fromSerial(value + (from1904 ? DAYS_1900_TO_1904 : 0)))
      .toISOString()
      .slice(0, 19)
      .replace("T", " ");
  if (meaning !== "clock" || value < 0) return Number(value.toPrecision(15));
  const seconds = Math.round(value * 86_400);
  const two = (part: number): string => String(Math.floor(part) % 60).padStart(2, "0");
  return `${Math.floor(seconds / 3600)}:${two(seconds / 60)}:${two(seconds)}`;
}

function cellOf(book: Workbook, { t: type, s: style }: Record<string, string>, text: string): Cell {
  if (type === "s") return book.strings[Number(text)] ?? damaged();
  if (type === "b") return text === "1" ? "TRUE" : "FALSE";
  if ((type ?? "n") !== "n" || Number.isNaN(Number(text))) return storedText(text);
  return numberCell(Number(text), book.meanings[Number(style ?? 0)], book.from1904);
}

function* plainRows(zip: Uint8Array, book: Workbook, path: string): Generator<SheetRow> {
  let ready: SheetRow[] = [];
  let row: SheetRow = { number: 0, cells: [], progress: 0 };
  let cell: Record<string, string> = {};
  let text = "";
  let column = -1;
  let progress = 0;
  let inValue = false;
  let formula = false;
  let hasValue = false;
  const parser = xmlParser({
    open(name, attributes) {
      inValue = name === "v" || name === "t";
      hasValue ||= inValue;
      formula ||= name === "f";
      if (name === "c") {
        cell = attributes();
        text = "";
        formula = false;
        hasValue = false;
        column = cell.r ? columnOf(cell.r) : column + 1;
      } else if (name === "row") {
        row = { number: Number(attributes().r ?? row.number + 1), cells: [], progress };
        column = -1;
      }
    },
    text(part) {
      if (inValue) text += part;
    },
    close(name) {
      inValue = false;
      if (name === "row") ready.push(row);
      if (name !== "c") return;
      // A formula that no spreadsheet has computed must not pass for an empty cell.
      const uncomputed = formula && text === "" && !(hasValue && cell.t === "str");
      if (text === "" && !uncomputed) return;
      if (column >= TABLE_LIMITS.columns) refuse(`The table has more than ${TABLE_LIMITS.columns} columns.`);
      while (row.cells.length < column) row.cells.push("");
      const value = uncomputed ? "#FORMULA NOT COMPUTED" : cellOf(book, cell, text);
      row.cells[column] = typeof value === "string" ? tidy(value) : value;
      const indent = (book.indents[Number(cell.s ?? 0)] ?? 0) + (typeof value === "string" ? indentOf(value) : 0);
      if (indent === 0) return;
      row.indents ??= [];
      row.indents[column] = indent;
    },
  });
  for (const piece of unpack(zip, path)) {
    progress = piece.progress;
    parser.write(piece.text);
    yield* ready;
    ready = [];
  }
}

function* withMerges(rows: Iterable<SheetRow>, merges: Merge[]): Generator<SheetRow> {
  let open: Merge[] = [];
  let next = 0;
  for (const row of rows) {
    if (open.length > 0) open = open.filter(({ bottom }) => bottom >= row.number);
    for (const { column, value } of row.cells.every(isBlank) ? [] : open) {
      if (value === undefined) continue;
      while (row.cells.length < column) row.cells.push("");
      row.cells[column] = value;
      row.continued = (row.continued ?? new Set()).add(column);
    }
    for (; merges[next]?.top <= row.number; next++) {
      if (merges[next].top === row.number) open.push({ ...merges[next], value: row.cells[merges[next].column] });
    }
    yield row;
  }
}

/** Every visible sheet, or the one that is named. */
export function xlsxSheets(zip: Uint8Array, wanted?: string): Sheet[] {
  const book = readWorkbook(zip);
  const names = book.sheets.map(({ name }) => name);
  if (wanted !== undefined && !names.includes(wanted)) refuse(`There is no sheet "${wanted}".`, suggest(wanted, names));
  return book.sheets
    .filter(({ name }) => wanted === undefined || name === wanted)
    .map(({ name, path }) => {
      let merges: Merge[] | undefined;
      const rows = (): Iterable<SheetRow> => {
        merges ??= mergesOf(zip, path);
        return withMerges(plainRows(zip, book, path), merges);
      };
      return { name, names, notes: [], rows };
    });
}
