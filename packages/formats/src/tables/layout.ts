import type { Field } from "./field";
import { matchHeading } from "./headings";
import { type Cell, isBlank, refuse, type SheetRow, TABLE_LIMITS } from "./sheet";
import { readUnit, splitHeading } from "./units";

/** Where a table's headings are, and what they say. */
export interface Layout {
  /** The last row of the headings; 0 if there are none. */
  headerRow: number;
  /** Unique: a repeated one gets a number. */
  headings: string[];
  /** Each column's heading alone, and joined to one that spans it. */
  forms: string[][];
  /** The heading rows as they were written, to know them when they come again. */
  written: Cell[][];
}

type Candidate = Omit<Layout, "headings">;

const letterOf = (column: number): string =>
  (column >= 26 ? letterOf(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));

function uniqueHeadings(cells: string[], width: number): string[] {
  const seen = new Map<string, number>();
  return Array.from({ length: width }, (_, column) => {
    const heading = cells[column]?.replace(/\s+/g, " ") || `Column ${letterOf(column)}`;
    const count = (seen.get(heading) ?? 0) + 1;
    seen.set(heading, count);
    return count === 1 ? heading : `${heading} #${count}`;
  });
}

const isData = (cell: Cell): boolean =>
  typeof cell === "number" || /^[+-]?[\d.,]+(e[+-]?\d+)?$|^\d+[-/.]\d+[-/.]\d/i.test(cell);
const filledIn = ({ cells }: SheetRow): number => cells.filter((cell) => !isBlank(cell)).length;
const unbracketed = (cell: Cell): string => String(cell).replace(/^[([]|[)\]]$/g, "");

/** The layouts that a row could be the headings of: alone, and under the row above. */
function candidates(row: SheetRow, above?: SheetRow): Candidate[] {
  const lower = row.cells.map((cell, column) => (row.continued?.has(column) ? "" : String(cell)));
  const single = { headerRow: row.number, forms: lower.map((cell) => [cell]), written: [row.cells] };
  if (!above || row.cells.some(isData) || filledIn(above) < 2) return [single];
  let group = "";
  const forms = Array.from({ length: Math.max(lower.length, above.cells.length) }, (_, column) => {
    const own = String(above.cells[column] ?? "");
    const under = lower[column] ?? "";
    // A heading that spans columns is written in the first of them.
    group = own || (under ? group : "");
    const unit = unbracketed(under);
    if (own && (/^[-–]?$/.test(unit) || splitHeading(own).unit === unit)) return [own];
    if (own && (readUnit(unit) || unit !== under) && !/^[SD]$/.test(under)) return [`${own} (${unit})`];
    const groupUnit = splitHeading(group).unit;
    const alone = groupUnit && !splitHeading(under).unit ? `${under} (${groupUnit})` : under;
    return under ? [alone, `${group} ${under}`] : [own];
  });
  return [single, { headerRow: row.number, forms, written: [above.cells, row.cells] }];
}

/** What a heading that only resembles a usual one counts for. */
const RESEMBLANCE = 0.4;

/** More fields named win, and then more units. A second row of headings must earn its place. */
function merit({ forms, written }: Candidate, fields: readonly Field[], byResemblance: boolean): number {
  const named = new Set<Field>();
  let total = 0;
  for (const ofColumn of forms) {
    const match = matchHeading(ofColumn, fields).find(
      ({ field, usual }) => !named.has(field) && (usual || byResemblance),
    );
    if (!match) continue;
    named.add(match.field);
    total += match.usual ? 1 : RESEMBLANCE;
    if (match.field.type !== "text" && splitHeading(ofColumn[0]).unit) total += 0.1;
  }
  const restates =
    written[1]?.some((cell) => readUnit(unbracketed(cell))) && written[1].every((cell) => String(cell).length < 12);
  return total + (restates && total > 0 ? 0.01 : (1 - written.length) / 100);
}

function guess(top: SheetRow[], fields: readonly Field[], headerRow: number | undefined): Candidate {
  const none: Candidate = { headerRow: 0, forms: [], written: [] };
  const widest = Math.max(...top.map(filledIn));
  // The table starts with its first full row. Above it stand titles, and below it prose can resemble anything.
  const start = top.findIndex((row) => filledIn(row) > widest / 2);
  const scored = top.flatMap((row, index) => {
    const figures = row.cells.filter(isData).length;
    if (headerRow === undefined ? figures > 0 && index > 0 : row.number !== headerRow) return [];
    const above = top[index - 1]?.number === row.number - 1 ? top[index - 1] : undefined;
    return candidates(row, above?.cells.some(isData) ? undefined : above).map((layout) => {
      const byResemblance = index === start || (index === start + 1 && layout.written.length > 1);
      return { layout, merit: merit(layout, fields, byResemblance) - figures };
    });
  });
  if (headerRow && scored.length === 0) refuse(`Row ${headerRow} cannot hold the headings: it is empty.`);
  const [best] = scored.sort((a, b) => b.merit - a.merit);
  if (headerRow !== undefined) return best?.layout ?? none;
  if (best && best.merit > 0.2) return best.layout;
  const first = top.find((row) => filledIn(row) === widest) ?? top[0];
  return first.cells.some(isData) ? none : candidates(first)[0];
}

/** Finds the headings among the first rows, below any title. */
export function layoutOf(top: SheetRow[], fields: readonly Field[], headerRow?: number): Layout {
  const width = Math.max(...top.map(({ cells }) => cells.findLastIndex((cell) => !isBlank(cell)) + 1));
  if (width > TABLE_LIMITS.columns) refuse(`The table has more than ${TABLE_LIMITS.columns} columns.`);
  const found = guess(top, fields, headerRow);
  const headings = uniqueHeadings(
    found.forms.map(([heading]) => heading),
    width,
  );
  return { ...found, headings };
}
