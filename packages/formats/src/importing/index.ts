export type { LifeRecord } from "../field-records/lives";
export {
  type AssetRecord,
  assetFault,
  WORK_KINDS,
  type WorkKind,
  type WorkOrderRecord,
  type WorkStatus,
  workOrderFault,
} from "../field-records/records";
export { addToStudy } from "../study-tables/addition";
export { assetAddition } from "../study-tables/assets";
export {
  detectKind,
  IMPORT_KINDS,
  type ImportKind,
  type ImportOptions,
  readAddition,
  readRecords,
  type StudyImportKind,
  studyOfTable,
  tableKind,
  titleOf,
} from "./kinds";
