export type { RowEdit, SheetColumn } from "./column";
export { Sheet } from "./sheet";
