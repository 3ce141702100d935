import { FORMAT, isObject, type StudyDocument, StudyError } from "@meantime/model";
import { assetTable } from "../field-records/assets";
import { isHistory } from "../field-records/life-columns";
import { growthTable, type LifeRecord, lifeTable } from "../field-records/lives";
import { ORDER_DATES } from "../field-records/order-columns";
import type { AssetRecord, WorkOrderRecord } from "../field-records/records";
import { WORK_KIND } from "../field-records/vocabulary";
import { workOrderTable } from "../field-records/work-orders";
import { type Addition, addToStudy, type Entry } from "../study-tables/addition";
import { assetAddition } from "../study-tables/assets";
import { parameterTable } from "../study-tables/parameters";
import { type PartsRow, partsAddition, partsTable } from "../study-tables/parts";
import { worksheetAddition } from "../study-tables/worksheet";
import { type WorksheetRow, worksheetTable } from "../study-tables/worksheet-rows";
import { describeColumns, describeRows, obstacles, type TableReport } from "../tables/account";
import { numberIn } from "../tables/column";
import { csvSheet } from "../tables/csv";
import type { TableKind } from "../tables/kind";
import { openSheets } from "../tables/open";
import { TableReading } from "../tables/reading";
import type { TableSettings } from "../tables/settings";
import { refuse, type Sheet } from "../tables/sheet";
import { type Survey, surveyOf } from "../tables/survey";

export interface ImportRecords {
  "work-orders": WorkOrderRecord;
  worksheet: WorksheetRow;
  parameters: Entry;
  lives: LifeRecord;
  assets: AssetRecord;
  parts: PartsRow;
  growth: LifeRecord;
}
export type ImportKind = keyof ImportRecords;
export type StudyImportKind = Exclude<ImportKind, "work-orders" | "lives" | "growth">;

export const IMPORT_KINDS: readonly ImportKind[] = [
  "work-orders",
  "worksheet",
  "parameters",
  "lives",
  "growth",
  "assets",
  "parts",
];

export function tableKind<Kind extends ImportKind>(kind: Kind): TableKind<ImportRecords[Kind]> {
  const tables: { [Each in ImportKind]: () => TableKind<ImportRecords[Each]> } = {
    "work-orders": () => workOrderTable,
    worksheet: () => worksheetTable,
    parameters: () => parameterTable,
    lives: () => lifeTable,
    growth: () => growthTable,
    assets: () => assetTable,
    parts: partsTable,
  };
  return tables[kind]();
}

/** What one of a kind's own fields counts for, beside the 1 of any column that it explains. */
const MARK = 1.5;
/** Two kinds whose merits are closer than this are both possible. */
const DOUBT = 0.3;

function meritOf(kind: ImportKind, { mapping, unmet }: Survey): number {
  // Dated jobs are work orders even if it must be asked which column has their asset.
  const lacksAsset = kind === "work-orders" && unmet.length === 1 && unmet[0][0] === "asset";
  if (lacksAsset) return mapping.get("kind")?.spellsOut(WORK_KIND) ? mapping.score + MARK : 0;
  if (unmet.length > 0) return 0;
  const merit = mapping.score + (mapping.has(...tableKind(kind).marks) ? MARK : 0);
  // A list of failures names their modes too, so a worksheet must have more than that.
  if (kind === "worksheet" && mapping.columns.filter((column) => mapping.fieldOf(column)).length === 1)
    return mapping.score;
  // A register lists each asset once, and a history does not.
  if (kind === "assets") return mapping.get("externalId")?.repeats ? merit / 3 : merit;
  // Any table may have an age, an id and a column that repeats.
  if (kind === "lives" && !mapping.has(...tableKind(kind).marks))
    return mapping.get("time")?.measures("duration") ? 1.5 : 1;
  if (kind !== "work-orders") return merit;
  if ((mapping.get("asset") ?? mapping.get("location"))?.repeats) return merit + 1;
  // A register may have a type and a date too.
  const tellsOfWork = mapping.has(
    "externalId",
    "notification",
    "mode",
    "preventive",
    "breakdown",
    "failedAt",
    "downtimeHours",
  );
  return tellsOfWork || mapping.get("kind")?.speaks(WORK_KIND) ? merit : mapping.score - mapping.scoreOf(ORDER_DATES);
}

/** The kind that explains a table best, and any others that explain it about as well. */
export function likelyKinds(sheets: Sheet[], among: readonly ImportKind[] = IMPORT_KINDS): ImportKind[] {
  const kinds = among.filter((kind) => kind !== "growth");
  const surveys = kinds.flatMap((kind) =>
    sheets.flatMap((sheet) => {
      const survey = surveyOf(sheet, tableKind(kind));
      return survey ? [{ kind, survey, merit: survey.layout.headerRow === 0 ? 0 : meritOf(kind, survey) }] : [];
    }),
  );
  if (surveys.length === 0) refuse("The file has no rows.");
  surveys.sort((a, b) => b.merit - a.merit);
  const likely = surveys.filter(({ merit }) => merit > 0 && merit > surveys[0].merit - DOUBT);
  return [
    ...new Set(likely.map(({ kind, survey }) => (kind === "lives" && isHistory(survey.mapping) ? "growth" : kind))),
  ];
}

/** What a table holds, if that is beyond doubt. */
export function detectKind(sheets: Sheet[]): ImportKind | undefined {
  const [kind, rival] = likelyKinds(sheets);
  return rival ? undefined : kind;
}

/** Why no kind was told. */
export function describeDoubt(kinds: ImportKind[]): string {
  const labels = kinds.map((kind) => `${tableKind(kind).label.toLowerCase()} (${kind})`);
  return kinds.length > 1
    ? `The table could hold ${labels.join(" or ")}.`
    : "The headings do not tell what kind of table this is.";
}

export interface ImportOptions {
  settings?: TableSettings;
  skipBadRows?: boolean;
  /** The ids of the items that the study has already, by their ids and names in lower case. */
  names?: ReadonlyMap<string, string>;
}

/** Every record of a table. It throws a `StudyError` for open questions, and for bad rows unless they are skipped. */
export function readRecords<Kind extends ImportKind>(
  source: Uint8Array | Sheet[],
  kind: Kind,
  { settings, skipBadRows, names }: ImportOptions = {},
): { records: ImportRecords[Kind][]; report: TableReport } {
  const reading = new TableReading(source, tableKind(kind), settings, names);
  const records = Array.from(reading.records(), ({ record }) => record);
  const report = reading.report();
  const mistakes = obstacles(report, skipBadRows);
  if (mistakes.length > 0) throw new StudyError(mistakes);
  return { records, report };
}

/** What the records of a table add to a study, and the report with their totals. */
export function additionOf(
  kind: StudyImportKind,
  { records, report }: { records: ImportRecords[StudyImportKind][]; report: TableReport },
  file: string,
  assembly?: string,
): { addition: Addition; report: TableReport } {
  const make: Record<StudyImportKind, () => Addition> = {
    worksheet: () => worksheetAddition(records as WorksheetRow[], file, assembly),
    parts: () => partsAddition(records as PartsRow[], file, assembly),
    assets: () => assetAddition(records as AssetRecord[]),
    parameters: () => ({ parameters: records as Entry[] }),
  };
  const addition = make[kind]();
  const account = report.account && { ...report.account, totals: { ...addition.totals } };
  return { addition, report: { ...report, notes: [...report.notes, ...(addition.notes ?? [])], account } };
}

/** What a table adds to a study. `assembly` gathers a worksheet's items, for a study that has others. */
export function readAddition(
  source: Uint8Array | Sheet[],
  kind: StudyImportKind,
  file: string,
  options: ImportOptions & { assembly?: string } = {},
): { addition: Addition; report: TableReport } {
  return additionOf(kind, readRecords(source, kind, options), file, options.assembly);
}

/** The `names` by which a table's rows find the items of a study. A name that two items have finds neither. */
export function itemNames({ model }: StudyDocument): Map<string, string> {
  const items = (Array.isArray(model?.items) ? model.items : []).filter(isObject);
  const names = new Map<string, string>();
  for (const key of ["name", "id"]) {
    const spelt = items.map((item) => String(item[key] ?? "").toLowerCase());
    const counts = new Map<string, number>();
    for (const name of spelt) counts.set(name, (counts.get(name) ?? 0) + 1);
    for (const [at, name] of spelt.entries()) {
      if (counts.get(name) === 1) names.set(name, String(items[at].id));
      else if (key === "id") names.delete(name);
    }
  }
  return names;
}

/** Whether pasted text opens with headings of that kind of table, and has rows under them. */
export function hasHeadings(text: string, kind: ImportKind): boolean {
  if (!text.includes("\t") || !text.trim().includes("\n")) return false;
  const survey = surveyOf(
    csvSheet(() => [{ text, progress: 1 }], "\t"),
    tableKind(kind),
  );
  if (!survey || survey.layout.headerRow === 0 || survey.mapping.sample.length === 0) return false;
  const { mapping } = survey;
  const named = mapping.columns.filter((column) => mapping.fieldOf(column)?.evidence === "heading");
  return (
    named.length >= Math.max(2, mapping.columns.length / 4) &&
    !mapping.columns.some(({ heading }) => numberIn(heading) !== undefined)
  );
}

export const titleOf = (file: string): string => file.replace(/^.*[\\/]/, "").replace(/\.\w+$/, "") || "Table";

/** A study of its own, from a worksheet, a list of items or an asset register. `notes` has the import's account. */
export function studyOfTable(bytes: Uint8Array, file: string): { study: StudyDocument; notes: string[] } {
  const sheets = openSheets(bytes);
  const kinds = likelyKinds(sheets, ["work-orders", "worksheet", "lives", "assets", "parts"]);
  const [kind = "worksheet", rival] = kinds;
  if (rival) refuse(describeDoubt(kinds), "Import it, and say which.");
  if (kind === "work-orders" || kind === "lives" || kind === "growth")
    refuse(`The table holds ${tableKind(kind).label.toLowerCase()}, which make no study.`, "Import it, to fit them.");
  const { addition, report } = readAddition(sheets, kind, file.replace(/^.*[\\/]/, ""));
  const notes = [...report.notes, ...describeColumns(report), ...describeRows(report)];
  return { study: addToStudy({ format: FORMAT, name: titleOf(file) }, addition), notes };
}
