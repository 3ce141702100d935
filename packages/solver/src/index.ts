export { GOALS } from "./compare/goals";
export { type Description, type FigureDescription, type GroupDescription, titleOf } from "./description/terms";
export { displayOf, heldSymbol, type UnitContext } from "./description/units";
export { timeDistribution } from "./distributions";
export { type Estimate, type Figure, Z95 } from "./estimate";
export { agreementOf, type Disagreement } from "./figures/agreement";
export { type ComparisonColumn, comparisonColumns } from "./figures/comparison-columns";
export { GOAL_WORDS, moneyGoal } from "./figures/goal-words";
export type { StudyNames } from "./figures/names";
export { figuresOffered, resultVocabulary } from "./figures/offered";
export { type FigureNode, ResultNode } from "./figures/result-node";
export {
  amountAt,
  columnUnit,
  type FigureLook,
  figureText,
  roundEstimate,
  unitContextOf,
  type WrittenFigure,
  writeFigure,
} from "./figures/write";
export * from "./fit";
export { formatDuration, formatEstimate, formatExponent, formatNumber, listed } from "./format";
export { describeTimeLeft, type Interim, type InterimOption, type OnProgress, type Progress, paced } from "./progress";
export { refinedSettings } from "./refine";
export type * from "./result";
export * from "./safety";
export * from "./search";
export {
  DEFAULT_PRECISION,
  MAX_HISTORIES,
  METHODS,
  resolveSettings,
  type Settings,
  SOLVER_VERSION,
  type SolveSettings,
} from "./settings";
export { type SolveHooks, solve, solveSync } from "./solve";
export * from "./trees";
export { hasOwnProduction } from "./work/description";
export { CAUSE_NAMES, COST_NAMES, METHOD_NAMES } from "./work/names";
export * from "./work/result";
export { type BlockRunner, createBlockRunner } from "./work/simulation/block";
export type { SimulationJob } from "./work/simulation/job";
