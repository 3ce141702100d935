/** What `import … from "meantime"` gives. It touches no file or network. */
export { checkStudy, type Mistake, readStudy, type StudyDocument, StudyError, writeStudy } from "@meantime/model";
export {
  type Estimate,
  type Progress,
  SOLVER_VERSION,
  type SolveSettings,
  type StudyResult,
  solve,
  solveSync,
} from "@meantime/solver";
