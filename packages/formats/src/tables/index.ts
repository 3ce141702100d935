export type { Field } from "./columns";
export { isTimeZone } from "./dates";
export { openSheets } from "./open";
export { obstacles, type RowProblem, type TableKind, TableReading, type TableReport } from "./reading";
export { type NumberColumn, readNumberColumns } from "./series";
export { checkTableSettings, type Question, type TableSettings, withSetting } from "./settings";
export { type Sheet as TableSheet, TABLE_LIMITS } from "./sheet";
export { type ExportCell, writeCsv, writeWorkbook, writeXlsx } from "./write";
