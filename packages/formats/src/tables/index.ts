export { describeColumns, describeRows, obstacles, type TableReport } from "./account";
export { amountOf } from "./numbers";
export { openSheets } from "./open";
export { TableReading } from "./reading";
export { type NumberColumn, readNumberColumns } from "./series";
export { checkTableSettings, type Question, type TableSettings, withSetting } from "./settings";
export { type Sheet as TableSheet, TABLE_LIMITS } from "./sheet";
export { writeCsv, writeWorkbook, writeXlsx } from "./write";
