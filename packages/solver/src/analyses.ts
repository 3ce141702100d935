import type { Option } from "@meantime/model";
import type { Analysis } from "./analysis";
import { type SafetyResults, safetyAnalyses } from "./safety";
import type { Settings } from "./settings";
import { type TreeResults, treeAnalyses } from "./trees";

export type AnalysisResults = SafetyResults & TreeResults;

/** Everything besides expected work that is computed for each option, in order. */
const analyses: Analysis<AnalysisResults>[] = [...safetyAnalyses, ...treeAnalyses];

export function analyse(option: Option, settings: Settings): Partial<AnalysisResults> {
  const results: Partial<AnalysisResults> = {};
  for (const analysis of analyses) Object.assign(results, analysis(option.model, settings, option, results));
  return results;
}
