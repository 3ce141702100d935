import {
  additionOf,
  type ImportKind,
  type ImportRecords,
  type StudyImportKind,
  TableReading,
  type TableReport,
  type TableSettings,
  type TableSheet,
  tableKind,
} from "@meantime/formats";
import { describeMistake, StudyError } from "@meantime/model";

/** Work orders and assets are checked in full by the server. */
const SAMPLE_ROWS = 5000;

interface Preview {
  reading?: TableReading<object>;
  records: object[];
  report?: TableReport;
  /** Whether only the start of the file was read. */
  partial: boolean;
  failures: string[];
}

export const goesToServer = (kind: ImportKind): kind is "assets" | "work-orders" =>
  kind === "assets" || kind === "work-orders";

export const goesToStudy = (kind: ImportKind): kind is Exclude<StudyImportKind, "assets"> =>
  kind === "worksheet" || kind === "parts" || kind === "parameters";

export function failuresOf(error: unknown): string[] {
  if (error instanceof StudyError) return error.mistakes.map(describeMistake);
  throw error;
}

export function previewOf(
  sheets: TableSheet[],
  kind: ImportKind,
  settings: TableSettings,
  names?: ReadonlyMap<string, string>,
): Preview {
  const preview: Preview = { records: [], partial: false, failures: [] };
  try {
    preview.reading = new TableReading<object>(sheets, tableKind(kind), settings, names);
    preview.records = Array.from(
      preview.reading.records(goesToServer(kind) ? SAMPLE_ROWS : Infinity),
      ({ record }) => record,
    );
    const read = { records: preview.records as ImportRecords[StudyImportKind][], report: preview.reading.report() };
    preview.report = goesToStudy(kind) ? additionOf(kind, read, "").report : read.report;
    preview.partial = preview.reading.stoppedEarly;
  } catch (error) {
    preview.failures = failuresOf(error);
  }
  return preview;
}
