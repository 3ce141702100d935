export { type RowEdit, Sheet, type SheetColumn } from "./sheet";
