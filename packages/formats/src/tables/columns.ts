import { suggest } from "@meantime/model";
import { entryOf, type TableSettings } from "./settings";
import { type Cell, isBlank, refuse, type SheetRow, TABLE_LIMITS } from "./sheet";
import { readUnit, splitHeading } from "./units";

export interface Field {
  id: string;
  label: string;
  type: "text" | "number" | "duration" | "rate" | "date";
  /** Its usual headings, the likeliest first, separated by commas. */
  headings: string;
}

export const field = (id: string, label: string, type: Field["type"], headings: string): Field => ({
  id,
  label,
  type,
  headings,
});

/** Where a table's headings are, and which field each column holds. */
export interface Layout {
  /** The last row of the headings; 0 if there are none. */
  headerRow: number;
  /** Unique: a repeated one gets a number. */
  headings: string[];
  columns: Map<string, number>;
  /** The heading rows as they were written, to know them when they come again. */
  written: Cell[][];
}

/** The letters and digits of a word, in lower case: what all its spellings have in common. */
export function keyOf(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replaceAll("λ", "lambda")
    .replaceAll("α", "alpha")
    .replaceAll("β", "beta")
    .replaceAll("#", "no")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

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

type Headings = Map<string, { id: string; rank: number }[]>;
const indexes = new WeakMap<readonly Field[], Headings>();

/** For each usual heading, the fields that it may stand for. */
function headingsOf(fields: readonly Field[]): Headings {
  const index: Headings = indexes.get(fields) ?? new Map();
  for (const { id, headings, label } of index.size === 0 ? fields : []) {
    for (const [rank, key] of [...headings.split(","), label].map(keyOf).entries())
      index.set(key, [...(index.get(key) ?? []), { id, rank }]);
  }
  indexes.set(fields, index);
  return index;
}

/** Each field takes the free column with its likeliest heading. `spellings` has the forms of each column's heading. */
function match(spellings: string[][], fields: readonly Field[]): Map<string, number> {
  const keys = spellings.map((forms) =>
    forms.flatMap((form) => {
      const { name, remark = "" } = splitHeading(form);
      return [form, name, remark.length > 1 ? remark : ""].map(keyOf);
    }),
  );
  const known = headingsOf(fields);
  const pairs = keys.flatMap((forms, column) =>
    forms.flatMap((key, form) =>
      (known.get(key) ?? []).map(({ id, rank }) => ({
        id,
        column,
        cost: rank + (form % 3 === 2 ? 200 : form > 0 ? 0.5 : 0),
      })),
    ),
  );
  const columns = new Map<string, number>();
  const taken = new Set<number>();
  for (const { id, column } of pairs.sort((a, b) => a.cost - b.cost)) {
    if (columns.has(id) || taken.has(column)) continue;
    columns.set(id, column);
    taken.add(column);
  }
  return columns;
}

const isData = (cell: Cell): boolean =>
  typeof cell === "number" || /^[+-]?[\d.,]+(e[+-]?\d+)?$|^\d+[-/.]\d+[-/.]\d/i.test(cell);

/** The layouts that a row could be the headings of: alone, and under the row above. */
function candidates(row: SheetRow, above: SheetRow | undefined, fields: readonly Field[]): Layout[] {
  const lower = row.cells.map((cell, column) => (row.continued?.has(column) ? "" : String(cell)));
  const single = {
    headerRow: row.number,
    headings: lower,
    columns: match(
      lower.map((cell) => [cell]),
      fields,
    ),
    written: [row.cells],
  };
  if (!above || row.cells.some(isData) || above.cells.filter((cell) => !isBlank(cell)).length < 2) return [single];
  let group = "";
  const spellings = Array.from({ length: Math.max(lower.length, above.cells.length) }, (_, column) => {
    const [own, under = ""] = [String(above.cells[column] ?? ""), lower[column]];
    // A heading that spans columns is written in the first of them.
    group = own || (under ? group : "");
    const unit = under.replace(/^[([]|[)\]]$/g, "");
    if (own && (/^[-–]?$/.test(unit) || splitHeading(own).unit === unit)) return [own];
    if (own && (readUnit(unit) || unit !== under) && !/^[SD]$/.test(under)) return [`${own} (${unit})`];
    const groupUnit = splitHeading(group).unit;
    const alone = groupUnit && !splitHeading(under).unit ? `${under} (${groupUnit})` : under;
    return under ? [alone, `${group} ${under}`] : [own];
  });
  const columns = match(spellings, fields);
  const headings = spellings.map(([heading]) => heading);
  return [single, { headerRow: row.number, headings, columns, written: [above.cells, row.cells] }];
}

/** More matched fields win, and then more units. A second row of headings must earn its place. */
function merit({ columns, headings, written }: Layout, fields: readonly Field[]): number {
  const units = fields.filter(
    ({ id, type }) => type !== "text" && splitHeading(headings[columns.get(id) ?? -1] ?? "").unit,
  );
  const restates =
    written[1]?.some((cell) => readUnit(String(cell).replace(/^[([]|[)\]]$/g, ""))) &&
    written[1].every((cell) => String(cell).length < 12);
  return columns.size + units.length / 10 + (restates ? 0.01 : (1 - written.length) / 100);
}

function guess(top: SheetRow[], fields: readonly Field[], headerRow: number | undefined): Layout {
  const none: Layout = { headerRow: 0, headings: [], columns: new Map(), written: [] };
  const layouts = top.flatMap((row, index) => {
    const wanted = headerRow === undefined ? !row.cells.some(isData) || index === 0 : row.number === headerRow;
    const above = top[index - 1]?.number === row.number - 1 ? top[index - 1] : undefined;
    return wanted ? candidates(row, above?.cells.some(isData) ? undefined : above, fields) : [];
  });
  if (headerRow && layouts.length === 0) refuse(`Row ${headerRow} cannot hold the headings: it is empty.`);
  const best =
    layouts.map((layout) => ({ layout, merit: merit(layout, fields) })).sort((a, b) => b.merit - a.merit)[0]?.layout ??
    none;
  if (best.columns.size > 0 || headerRow !== undefined) return best;
  const filled = ({ cells }: SheetRow): number => cells.filter((cell) => !isBlank(cell)).length;
  const widest = top.toSorted((a, b) => filled(b) - filled(a))[0];
  return widest.cells.some(isData) ? none : candidates(widest, undefined, fields)[0];
}

/** Finds the headings among the first rows, below any title. The user's own choices overrule the guess. */
export function layoutOf(top: SheetRow[], fields: readonly Field[], settings: TableSettings): Layout {
  const width = Math.max(...top.map(({ cells }) => cells.findLastIndex((cell) => !isBlank(cell)) + 1));
  if (width > TABLE_LIMITS.columns) refuse(`The table has more than ${TABLE_LIMITS.columns} columns.`);
  const layout = guess(top, fields, settings.headerRow);
  const headings = uniqueHeadings(layout.headings, width);
  const chosen = new Map<string, number>();
  for (const [id, heading] of Object.entries(settings.columns ?? {})) {
    if (heading === "") continue;
    const column = headings.includes(heading) ? headings.indexOf(heading) : headings.map(keyOf).indexOf(keyOf(heading));
    if (column < 0) refuse(`There is no column "${heading}".`, suggest(heading, headings));
    chosen.set(id, column);
  }
  const taken = new Set(chosen.values());
  const guessed = [...layout.columns].filter(
    ([id, column]) => entryOf(settings.columns, id) === undefined && !taken.has(column),
  );
  return { ...layout, headings, columns: new Map([...guessed, ...chosen]) };
}
