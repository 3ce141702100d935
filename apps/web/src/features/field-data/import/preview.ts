import {
  type ImportKind,
  TableReading,
  type TableReport,
  type TableSettings,
  type TableSheet,
  tableKind,
} from "@meantime/formats";
import { describeMistake, StudyError } from "@meantime/model";

/** Work orders and assets are checked in full by the server. */
const SAMPLE_ROWS = 5000;

export interface Preview {
  reading?: TableReading<object>;
  records: object[];
  report?: TableReport;
  /** Whether only the start of the file was read. */
  partial: boolean;
  failures: string[];
}

export const goesToServer = (kind: ImportKind): kind is "assets" | "work-orders" =>
  kind === "assets" || kind === "work-orders";

export function failuresOf(error: unknown): string[] {
  if (error instanceof StudyError) return error.mistakes.map(describeMistake);
  throw error;
}

export function previewOf(sheets: TableSheet[], kind: ImportKind, settings: TableSettings): Preview {
  const preview: Preview = { records: [], partial: false, failures: [] };
  try {
    preview.reading = new TableReading<object>(sheets, tableKind(kind), settings);
    preview.records = Array.from(
      preview.reading.records(goesToServer(kind) ? SAMPLE_ROWS : Infinity),
      ({ record }) => record,
    );
    preview.report = preview.reading.report();
    preview.partial = preview.reading.stoppedEarly;
  } catch (error) {
    preview.failures = failuresOf(error);
  }
  return preview;
}
