export { fmecaWorkbook } from "./fmeca";
export { silReport } from "./report";
export type { SafetySource, Signature } from "./source";
