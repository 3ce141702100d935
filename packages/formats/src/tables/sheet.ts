import { StudyError } from "@meantime/model";

export const TABLE_LIMITS = {
  bytes: 200_000_000,
  /** Of one part of a workbook, once it is unpacked. */
  unpackedBytes: 1_500_000_000,
  rows: 2_000_000,
  columns: 1000,
} as const;

/** A workbook knows its numbers; in a text file everything is text. */
export type Cell = string | number;

export interface SheetRow {
  /** As a spreadsheet numbers it, from 1. */
  number: number;
  cells: Cell[];
  /** The columns that belong to a merged cell which began in an earlier row. */
  continued?: Set<number>;
  /** How far each column's text is indented, where any is. */
  indents?: number[];
  /** Why the row could not be split into cells. */
  damage?: string;
  /** The share of the file that has been read. */
  progress: number;
}

/** A grid of cells. Each pass reads it anew, so that a large file is never held as rows. */
export interface Sheet {
  rows(): Iterable<SheetRow>;
  /** All the sheets of its workbook. */
  names: string[];
  name?: string;
  separator?: string;
  /** What had to be assumed to read it. */
  notes: string[];
}

export function refuse(message: string, fix?: string, line?: number): never {
  throw new StudyError([{ path: "", message, fix, line }]);
}

export const isBlank = (cell: Cell | undefined): boolean => cell === undefined || cell === "";

/** Without the spaces and invisible marks that pasting leaves. */
export function tidy(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.trim();
  return text
    .replace(/[\u200B\uFEFF\0]/g, "")
    .replace(/[\u00A0\u202F]/g, " ")
    .normalize("NFC")
    .trim();
}

/** The spaces before a text, which `tidy` takes away. */
export const indentOf = (text: string): number =>
  text.charCodeAt(0) <= 32 || text[0] === "\u00A0" ? Math.max(0, text.search(/\S/)) : 0;
