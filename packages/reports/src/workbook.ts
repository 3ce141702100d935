import { type ExportCell, writeWorkbook } from "@meantime/formats/write";
import { freeId } from "@meantime/model";
import type { Cell, Part, Section, Table } from "./content/parts";
import { Reading } from "./content/reading";
import { type ReportSource, type SearchSource, searchSections, sectionsOf } from "./content/sections";
import { goalSentence } from "./content/summary";

/** Of one list of one option. */
const MOST_ROWS = 20_000;
/** Well within Excel's million. */
const MOST_IN_A_SHEET = 200_000;
const IN_A_WORKBOOK = { everything: true, rows: MOST_ROWS, nestedRows: MOST_ROWS };
/** Excel allows 31 characters, and a repeated name needs room for its number. */
const NAME_LENGTH = 28;

interface Sheet {
  name: string;
  rows: ExportCell[][];
}

/** Tables of one title as one, with what each is about in its first columns, and each number's interval and unit beside it. */
function gathered(tables: Table[]): ExportCell[][] {
  const columns = new Map<string, Map<number, Cell>>();
  let count = 0;
  const put = (heading: string, cell: Cell): void => {
    columns.set(heading, (columns.get(heading) ?? new Map()).set(count, cell));
  };
  for (const { about, columns: own, rows } of tables) {
    const headings: string[] = about.map(({ kind }) => kind);
    for (const { title, unit, valueUnit = unit } of own) {
      // Two options may have one name.
      headings.push(freeId(valueUnit ? `${title} (${valueUnit})` : title, (name) => headings.includes(name), " "));
    }
    for (const row of rows.slice(0, MOST_IN_A_SHEET - count)) {
      for (const [index, cell] of [...about.map(({ name }) => ({ text: name })), ...row].entries())
        put(headings[index], cell);
      count += 1;
    }
  }
  const written = [...columns].flatMap(([heading, cells]) => {
    const column = (title: string, of: (cell: Cell) => ExportCell): ExportCell[] => [
      title,
      ...Array.from({ length: count }, (_, row) => (cells.has(row) ? of(cells.get(row) as Cell) : null)),
    ];
    const all = [...cells.values()];
    return [
      column(heading, ({ value, text }) => value ?? (text || null)),
      ...(all.some(({ spread }) => spread) ? [column(`${heading}, ± 95%`, ({ spread }) => spread)] : []),
      ...(all.some(({ unit }) => unit) ? [column(`${heading}, unit`, ({ unit }) => unit || null)] : []),
    ];
  });
  const leftOut = tables.reduce((sum, table) => sum + table.rows.length + (table.leftOut ?? 0), -count);
  const rows = Array.from({ length: count + 1 }, (_, row) => written.map((column) => column[row]));
  return leftOut > 0 ? [...rows, [`And ${leftOut} more rows.`]] : rows;
}

function sheetsOf(parts: Part[], prefix: string, taken: Set<string>): (Sheet & { title: string })[] {
  const byTitle = new Map<string, Table[]>();
  for (const part of parts) {
    if (part.kind !== "table") continue;
    const tables = byTitle.get(part.title) ?? [];
    byTitle.set(part.title, tables);
    tables.push(part);
  }
  return [...byTitle].map(([title, tables]) => {
    const plain = (prefix + title)
      .replace(/[\\/?*[\]:'\p{Cc}]/gu, " ")
      .replace(/ +/g, " ")
      .slice(0, NAME_LENGTH)
      .trim();
    const name = freeId(plain, (each) => taken.has(each.toLowerCase()), " ");
    taken.add(name.toLowerCase());
    return { name, title, rows: gathered(tables) };
  });
}

/** A summary with the contents and the sentences, and then a sheet for each table. */
function workbookOf(heading: ExportCell[][], sections: Section[]): Promise<Uint8Array> {
  const taken = new Set(["summary"]);
  const sheets = sections.flatMap(({ title, parts }) =>
    sheetsOf(parts, title === "Inputs" ? "Input " : "", taken).map((sheet) => ({ ...sheet, section: title })),
  );
  const contents = sheets.map(({ name, section, title }) => [
    `Sheet “${name}”`,
    title === section ? title : `${section}: ${title}`,
  ]);
  const sentences = sections.flatMap(({ title, parts }) =>
    parts.flatMap((part) => (part.kind === "text" ? [[title, part.text]] : [])),
  );
  return writeWorkbook([{ name: "Summary", rows: [...heading, [], ...contents, [], ...sentences] }, ...sheets]);
}

/** Each table of a run's report, in full and for every option. */
export function runWorkbook(source: ReportSource): Promise<Uint8Array> {
  const { result, study, optionId, origin } = source;
  const reading = new Reading(result, study, IN_A_WORKBOOK, optionId);
  const heading = [
    ["Study", result.name],
    ["From", origin.join(", ")],
    ["Verdict", [result.comparison.verdict, ...goalSentence(reading)].join(" ")],
  ];
  return workbookOf(heading, sectionsOf(reading, source, MOST_ROWS));
}

export function searchWorkbook(source: SearchSource): Promise<Uint8Array> {
  const heading = [
    ["Study", source.search.name],
    ["From", source.origin.join(", ")],
  ];
  return workbookOf(heading, searchSections(source, MOST_ROWS, true));
}
