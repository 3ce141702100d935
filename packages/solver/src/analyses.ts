import type { Analysis } from "./analysis";
import { type SafetyResults, safetyAnalyses } from "./safety";
import { type TreeResults, treeAnalyses } from "./trees";

export type AnalysisResults = SafetyResults & TreeResults;

/** Everything besides expected work that is computed for each option, in order. */
export const analyses: Analysis<AnalysisResults>[] = [...safetyAnalyses, ...treeAnalyses];
