// What a result comes to for people, before it is laid out: the terminal, the PDF and the workbook all show these.
import type { Json } from "@meantime/model";

export interface Cell {
  text: string;
  /** The same for a spreadsheet, in the column's unit or else in its own. */
  value?: number | boolean;
  /** Half its 95% interval. */
  spread?: number;
  unit?: string;
}

export interface Column {
  title: string;
  /** The unit of the cells' text, where they do not carry their own. */
  unit?: string;
  /** The unit of the cells' values, if that is another. */
  valueUnit?: string;
  numeric?: boolean;
}

/** What a table is about, such as an option or a fault tree. */
export interface Subject {
  kind: string;
  name: string;
}

export interface Table {
  kind: "table";
  title: string;
  /** A workbook gathers the tables of one title on one sheet, with a column for each of these. */
  about: Subject[];
  columns: Column[];
  rows: Cell[][];
  /** How many more rows the result has. */
  leftOut?: number;
}

export interface Text {
  kind: "text";
  text: string;
  tone?: "strong" | "muted" | "bullet";
}

export interface Bar {
  label: string;
  /** Where it starts and ends. A bar of one figure starts at zero. */
  from?: number;
  value: number;
  /** Half the width of its interval. */
  spread?: number;
  text: string;
  emphasised?: boolean;
}

export interface Bars {
  kind: "bars";
  title: string;
  bars: Bar[];
  /** The figures cannot be negative, so no whisker is drawn below zero. */
  fromZero?: boolean;
}

export interface Series {
  label: string;
  points: [x: number, y: number][];
}

export interface Lines {
  kind: "lines";
  title: string;
  xTitle: string;
  series: Series[];
}

/** A block diagram, as a study writes it. */
export interface Diagram {
  kind: "diagram";
  title: string;
  structure: Json;
  /** The name of an item or a tank. */
  nameOf(id: string, list: "items" | "buffers"): string;
}

export type Part = Table | Text | Bars | Lines | Diagram;

export interface Section {
  title: string;
  parts: Part[];
}

export const words = (text: string): Cell => ({ text });
export const EMPTY: Cell = { text: "" };

export function text(content: string, tone?: Text["tone"]): Text {
  return { kind: "text", text: content, tone };
}

/** A table without the columns that no row fills; none at all if that leaves only the names. */
export function table(title: string, columns: Column[], rows: Cell[][], more: Partial<Table> = {}): Table[] {
  const kept = columns.flatMap((_, index) => (rows.some((row) => row[index].text !== "") ? [index] : []));
  if (kept.length === 0 || (kept.length === 1 && columns.length > 1)) return [];
  const pick = <T>(cells: T[]): T[] => kept.map((index) => cells[index]);
  return [{ kind: "table", title, about: [], columns: pick(columns), rows: rows.map(pick), ...more }];
}

export function headingOf({ title, unit }: Column): string {
  return unit ? `${title}, ${unit}` : title;
}

/** "Likeliest cut sets: No signal". */
export function captionOf({ title, about }: Table): string {
  return about.length > 0 ? `${title}: ${about.map(({ name }) => name).join(", ")}` : title;
}
