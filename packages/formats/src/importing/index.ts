export type { LifeRecord } from "../field-records/lives";
export {
  type AssetRecord,
  assetFault,
  WORK_KINDS,
  type WorkOrderRecord,
  workOrderFault,
} from "../field-records/records";
export { addToStudy } from "../study-tables/addition";
export { assetAddition } from "../study-tables/assets";
export {
  additionOf,
  describeDoubt,
  hasHeadings,
  IMPORT_KINDS,
  type ImportKind,
  type ImportOptions,
  type ImportRecords,
  itemNames,
  likelyKinds,
  readAddition,
  readRecords,
  type StudyImportKind,
  studyOfTable,
  tableKind,
  titleOf,
} from "./kinds";
