import { writeFileSync } from "node:fs";
import { basename } from "node:path";
import {
  type AssetRecord,
  addToStudy,
  decodeText,
  describeDoubt,
  type ImportKind,
  itemNames,
  likelyKinds,
  openSheets,
  readAddition,
  readRecords,
  type StudyImportKind,
  tableKind,
  titleOf,
  type WorkOrderRecord,
} from "@meantime/formats";
import { checkStudy, FORMAT, readStudy, type StudyDocument, StudyError, writeStudy } from "@meantime/model";
import { analyseFieldData, FieldRecords, formatNumber, seriesName } from "@meantime/solver";
import { readBytes } from "../readers/reader";
import {
  badInput,
  inFile,
  printLines,
  printReport,
  settingsFor,
  settingsOf,
  type Table,
  type TableFlags,
  tableBytes,
} from "./files";
import { accountOf, fit } from "./fit";
import { describeSeries } from "./print";
import { connect, type ServerFlags } from "./upload";

interface ImportFlags extends TableFlags, ServerFlags {
  kind?: ImportKind;
  fit?: boolean;
  preventiveRenews?: boolean;
  into?: string;
  out?: string;
}

async function openTables(files: string[], flags: ImportFlags): Promise<Table[]> {
  const settings = await settingsOf(flags);
  const tables: Table[] = [];
  for (const file of files) {
    await inFile(file, () => {
      const sheets = openSheets(tableBytes(file), settings);
      const kinds = flags.kind ? [flags.kind] : likelyKinds(sheets);
      if (kinds.length !== 1) throw badInput(describeDoubt(kinds), "Say which with --kind.");
      tables.push({ file, kind: kinds[0], sheets, skipBadRows: flags.skipBadRows });
    });
  }
  const kinds = tables.map(({ kind }) => kind);
  return tables.map((table) => ({ ...table, settings: settingsFor(settings, table.kind, kinds) }));
}

/** `shared` says that the study has items of its own, beside which a worksheet's go under one assembly. */
async function addTables(start: StudyDocument, tables: Table[], shared: boolean): Promise<StudyDocument> {
  let study = start;
  const apart = shared || tables.filter(({ kind }) => kind === "worksheet").length > 1;
  for (const { file, kind, sheets, ...options } of tables) {
    const assembly = apart ? titleOf(file) : undefined;
    const { addition, report } = await inFile(file, () =>
      readAddition(sheets, kind as StudyImportKind, basename(file), {
        ...options,
        assembly,
        names: kind === "parts" ? itemNames(study) : undefined,
      }),
    );
    printReport(file, report);
    study = addToStudy(study, addition);
  }
  const mistakes = checkStudy(study);
  if (mistakes.length > 0) throw new StudyError(mistakes);
  return study;
}

async function writeTables(tables: Table[], { into, out, json }: ImportFlags): Promise<void> {
  const start =
    into === undefined
      ? { format: FORMAT, name: titleOf(tables[0].file) }
      : await inFile(into, () => readStudy(decodeText(readBytes(into))).document);
  const study = await addTables(start, tables, into !== undefined);
  const text = json || out?.endsWith(".json") ? `${JSON.stringify(study)}\n` : writeStudy(study);
  if (out === undefined) process.stdout.write(text);
  else writeFileSync(out, text);
}

async function summarise(tables: Table[], flags: ImportFlags): Promise<void> {
  const assets = new Map<string, AssetRecord>();
  const orders = new Map<string, WorkOrderRecord>();
  const accounts: object[] = [];
  for (const { file, kind, sheets, ...options } of tables) {
    const { records, report } = await inFile(file, () =>
      readRecords(sheets, kind as "assets" | "work-orders", options),
    );
    printReport(file, report);
    accounts.push({ file, ...accountOf(report) });
    for (const record of records) {
      if (!("asset" in record)) assets.set(record.externalId, record);
      else orders.set(record.externalId, record);
    }
  }
  const kinds = { corrective: 0, replacement: 0, preventive: 0, other: 0 };
  for (const { kind, asset, assetClass } of orders.values()) {
    kinds[kind]++;
    if (!assets.has(asset)) assets.set(asset, { externalId: asset, assetClass });
  }
  const records = new FieldRecords([...assets.values()], flags.fit ? orders.values() : [], Date.now());
  const series = (flags.fit ? records.series() : []).map(({ assetClass, mode }) => ({
    id: seriesName({ assetClass, mode }),
    assetClass,
    mode,
    ...analyseFieldData(records, { assetClass, mode, preventiveRenews: flags.preventiveRenews }),
  }));
  if (flags.json) {
    process.stdout.write(
      `${JSON.stringify({ assets: assets.size, workOrders: orders.size, kinds, series, accounts })}\n`,
    );
    return;
  }
  const counts = Object.entries(kinds).flatMap(([kind, count]) =>
    count > 0 ? [`${formatNumber(count)} ${kind}`] : [],
  );
  printLines([
    `${formatNumber(orders.size)} work orders on ${formatNumber(assets.size)} assets: ${counts.join(", ")}.`,
    ...(flags.fit
      ? series.flatMap((one) => describeSeries(one.id, one))
      : ["Nothing was stored. Add --url to import them into a server, or --fit to fit their lives."]),
  ]);
}

export async function importFiles(files: string[], flags: ImportFlags): Promise<void> {
  const tables = await openTables(files, flags);
  const of = (...kinds: ImportKind[]): Table[] => tables.filter(({ kind }) => kinds.includes(kind));
  if (of("lives", "growth").length > 0) {
    if (tables.length > 1) throw badInput("Life data are fitted one file at a time.");
    return fit(files[0], { ...flags, growth: tables[0].kind === "growth" });
  }
  const field = of("assets", "work-orders");
  const entries = of("worksheet", "parts", "parameters");
  if (flags.url !== undefined) {
    if (flags.fit || flags.into || flags.out)
      throw badInput("--fit, --into and --out work on files, so they do not go with --url or MEANTIME_URL.");
    const server = await connect(flags.url, flags);
    if (entries.length > 0)
      await server.editProject(titleOf(entries[0].file), (study) => addTables(study, entries, true));
    for (const table of field) await inFile(table.file, () => server.upload(table));
    return;
  }
  if (flags.fit && of("work-orders").length === 0)
    throw badInput(
      `--fit needs work orders, and ${basename(files[0])} was read as ${tableKind(tables[0].kind).label.toLowerCase()}.`,
      "If it holds work orders, add --kind work-orders.",
    );
  if (of("work-orders").length === 0) return writeTables(tables, flags);
  if (entries.length > 0 || flags.into || flags.out)
    throw badInput("Work orders do not go into a study.", "Import them apart, with --url or --fit.");
  return summarise(field, flags);
}
