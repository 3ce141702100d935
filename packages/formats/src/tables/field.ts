import type { Column } from "./column";

/** What tells a field's column from others, besides its usual headings. */
export interface Clues {
  /** The share of a column's cells that suit the field. Without it, the field's type decides. */
  suits?(column: Column): number;
  /** Whether a column holds the field whatever its heading says. */
  proves?(column: Column): boolean;
  /** Words, separated by spaces, that turn a heading which only resembles a usual one into something else. */
  never?: string;
  /** Set where even a usual heading has other senses, so that the cells must suit. */
  strict?: boolean;
}

export interface Field extends Clues {
  id: string;
  label: string;
  type: "text" | "number" | "duration" | "rate" | "date";
  /** Its usual headings, the likeliest first, separated by commas. */
  headings: string;
}

export function field(id: string, label: string, type: Field["type"], headings: string, clues: Clues = {}): Field {
  return { id, label, type, headings, ...clues };
}
