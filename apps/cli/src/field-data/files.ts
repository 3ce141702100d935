import {
  checkTableSettings,
  decodeText,
  describeColumns,
  describeRows,
  type ImportKind,
  type ImportOptions,
  TABLE_LIMITS,
  type TableReport,
  type TableSettings,
  type TableSheet,
  tableKind,
  withSetting,
} from "@meantime/formats";
import { StudyError } from "@meantime/model";
import { FileError } from "../failure";
import { printable } from "../print/table";
import { readBytes } from "../readers/reader";

export interface TableFlags {
  set?: string[];
  settings?: string;
  skipBadRows?: boolean;
  json?: boolean;
}

export interface Table extends ImportOptions {
  file: string;
  kind: ImportKind;
  sheets: TableSheet[];
}

export const badInput = (message: string, fix?: string): StudyError => new StudyError([{ path: "", message, fix }]);
export const tableBytes = (file: string): Uint8Array => readBytes(file, TABLE_LIMITS.bytes);

/** Puts the file's name on the mistakes that `work` finds. */
export async function inFile<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof StudyError) || error instanceof FileError) throw error;
    throw new FileError(
      file,
      error.mistakes.map((mistake) => ({
        ...mistake,
        fix: mistake.fix?.replace(/^Set (.*) to one of/, "Add --set $1=… with one of"),
      })),
    );
  }
}

function savedSettings(file: string): Promise<TableSettings> {
  return inFile(file, () => {
    const text = decodeText(readBytes(file));
    try {
      return checkTableSettings(JSON.parse(text));
    } catch (error) {
      throw error instanceof SyntaxError ? badInput("The settings are not valid JSON.") : error;
    }
  });
}

export async function settingsOf({ set = [], settings: file }: TableFlags): Promise<TableSettings> {
  let settings = file === undefined ? {} : await savedSettings(file);
  for (const assignment of set) {
    const [, key, field, word, value] = /^(\w+)(?:\.(\w+)(?:\.(.+))?)?=([^=]*)$/.exec(assignment) ?? [];
    if (key === undefined) throw badInput(`--set ${assignment} cannot be read.`, "Write it like dateOrder=day-first.");
    const meant = key === "headerRow" ? Number(value) : key === "separator" && /^(tab|\\t)$/.test(value) ? "\t" : value;
    settings = withSetting(settings, [key, field, word].filter(Boolean), meant);
  }
  return checkTableSettings(settings);
}

/** With files of several kinds, each takes the settings of its own fields. One that no kind has stays, to be reported. */
export function settingsFor(settings: TableSettings, kind: ImportKind, all: ImportKind[]): TableSettings {
  const has = (one: ImportKind, id: string): boolean => tableKind(one).fields.some((field) => field.id === id);
  const others = (["columns", "units", "defaults", "values"] as const).flatMap((key) =>
    Object.keys(settings[key] ?? {}).flatMap((id) =>
      !has(kind, id) && all.some((one) => has(one, id)) ? [[key, id]] : [],
    ),
  );
  return others.reduce((own, path) => withSetting(own, path, undefined), settings);
}

const SHOWN_PROBLEMS = 200;

/** What was assumed, what was skipped, and the account of columns and rows, on standard error. */
export function printReport(file: string, report: TableReport): void {
  const { notes, problems, bad } = report;
  const skipped = problems.slice(0, SHOWN_PROBLEMS).map(({ row, message }) => `line ${row} was skipped: ${message}`);
  const more = bad > skipped.length ? [`${bad - skipped.length} more rows were skipped.`] : [];
  for (const line of [...notes, ...skipped, ...more, ...describeColumns(report), ...describeRows(report)])
    process.stderr.write(`${printable(`${file}: ${line}`)}\n`);
}

export function printLines(lines: string[]): void {
  process.stdout.write(`${lines.map(printable).join("\n")}\n`);
}
