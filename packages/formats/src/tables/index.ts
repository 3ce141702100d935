export type { Field } from "./columns";
export { isTimeZone } from "./dates";
export { obstacles, type RowProblem, type TableKind, TableReading, type TableReport } from "./reading";
export { checkTableSettings, type Question, type TableSettings, withSetting } from "./settings";
export { TABLE_LIMITS } from "./sheet";
export { type ExportCell, writeCsv, writeXlsx } from "./write";
