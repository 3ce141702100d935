export { ComparedFigure, OptionName, useComparisonColumns, useUnits } from "./columns";
export { ComparisonTable } from "./comparison-table";
export { describeEstimate, EstimateText, FigureText, isExact } from "./estimate";
export { runColumns } from "./run-columns";
export { isUnderWay, RunProgress, RunStatusBadge } from "./run-status";
export { useTimeUnit } from "./time-unit";
export { Timeline } from "./timeline";
export { type SolvedRun, useLatestResult, useRunResult } from "./use-run";
