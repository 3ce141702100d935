import { FORMAT, type StudyDocument, StudyError } from "@meantime/model";
import { assetTable } from "../field-records/assets";
import { type LifeRecord, lifeTable } from "../field-records/lives";
import type { AssetRecord, WorkOrderRecord } from "../field-records/records";
import { workOrderTable } from "../field-records/work-orders";
import { type Addition, addToStudy, type Entry, withParents } from "../study-tables/addition";
import { assetAddition } from "../study-tables/assets";
import { parameterTable } from "../study-tables/parameters";
import { partsTable } from "../study-tables/parts";
import { worksheetAddition } from "../study-tables/worksheet";
import { type WorksheetRow, worksheetTable } from "../study-tables/worksheet-rows";
import { layoutOf } from "../tables/columns";
import { openSheets } from "../tables/open";
import { obstacles, type TableKind, TableReading, type TableReport, topRows, unmetNeeds } from "../tables/reading";
import type { TableSettings } from "../tables/settings";
import { refuse, type Sheet } from "../tables/sheet";

export interface ImportRecords {
  "work-orders": WorkOrderRecord;
  worksheet: WorksheetRow;
  parameters: Entry;
  lives: LifeRecord;
  assets: AssetRecord;
  parts: Entry;
}
export type ImportKind = keyof ImportRecords;
export type StudyImportKind = Exclude<ImportKind, "work-orders" | "lives">;

/** Of two that fit a file equally well, the earlier is taken. */
export const IMPORT_KINDS: readonly ImportKind[] = [
  "work-orders",
  "worksheet",
  "parameters",
  "lives",
  "assets",
  "parts",
];

export function tableKind<Kind extends ImportKind>(kind: Kind): TableKind<ImportRecords[Kind]> {
  const tables: { [Each in ImportKind]: () => TableKind<ImportRecords[Each]> } = {
    "work-orders": () => workOrderTable,
    worksheet: () => worksheetTable,
    parameters: () => parameterTable,
    lives: () => lifeTable,
    assets: () => assetTable,
    parts: partsTable,
  };
  return tables[kind]();
}

/** The kind whose fields the most headings name. */
export function detectKind(sheets: Sheet[], among: readonly ImportKind[] = IMPORT_KINDS): ImportKind | undefined {
  const tops = sheets.map((sheet) => topRows(sheet)).filter((top) => top.length > 0);
  if (tops.length === 0) refuse("The file has no rows.");
  const scored = among.flatMap((kind) =>
    tops.flatMap((top) => {
      const table = tableKind(kind);
      const { columns } = layoutOf(top, table.fields, {});
      return unmetNeeds(table, (field) => columns.has(field)).length > 0 ? [] : [{ kind, score: columns.size }];
    }),
  );
  return scored.sort((a, b) => b.score - a.score)[0]?.kind;
}

export interface ImportOptions {
  settings?: TableSettings;
  skipBadRows?: boolean;
}

/** Every record of a table. It throws a `StudyError` for open questions, and for bad rows unless they are skipped. */
export function readRecords<Kind extends ImportKind>(
  source: Uint8Array | Sheet[],
  kind: Kind,
  { settings, skipBadRows }: ImportOptions = {},
): { records: ImportRecords[Kind][]; report: TableReport } {
  const reading = new TableReading(source, tableKind(kind), settings);
  const records = Array.from(reading.records(), ({ record }) => record);
  const report = reading.report();
  const mistakes = obstacles(report, skipBadRows);
  if (mistakes.length > 0) throw new StudyError(mistakes);
  return { records, report };
}

/** What a table adds to a study. `assembly` gathers a worksheet's items, for a study that has others. */
export function readAddition(
  source: Uint8Array | Sheet[],
  kind: StudyImportKind,
  file: string,
  options: ImportOptions & { assembly?: string } = {},
): { addition: Addition; report: TableReport } {
  const read = <Kind extends StudyImportKind>(
    one: Kind,
    add: (records: ImportRecords[Kind][]) => Addition,
  ): ReturnType<typeof readAddition> => {
    const { records, report } = readRecords(source, one, options);
    const addition = add(records);
    return { addition, report: { ...report, notes: [...report.notes, ...(addition.notes ?? [])] } };
  };
  if (kind === "worksheet") return read(kind, (rows) => worksheetAddition(rows, file, options.assembly));
  if (kind === "assets") return read(kind, assetAddition);
  return read(kind, (entries) => (kind === "parts" ? { items: withParents(entries) } : { parameters: entries }));
}

export const titleOf = (file: string): string => file.replace(/^.*[\\/]/, "").replace(/\.\w+$/, "") || "Table";

/** A study of its own, from a worksheet, a parts list or an asset register. */
export function studyOfTable(bytes: Uint8Array, file: string): { study: StudyDocument; notes: string[] } {
  const sheets = openSheets(bytes);
  const kind = (detectKind(sheets, ["worksheet", "assets", "parts"]) ?? "worksheet") as StudyImportKind;
  const { addition, report } = readAddition(sheets, kind, file.replace(/^.*[\\/]/, ""));
  return { study: addToStudy({ format: FORMAT, name: titleOf(file) }, addition), notes: report.notes };
}
