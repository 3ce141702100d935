import type { Option } from "@meantime/model";
import type { Analysis } from "./analysis";
import type { Fields } from "./description/terms";
import { safety } from "./safety";
import type { Settings } from "./settings";
import { trees } from "./trees";

/** Everything besides expected work that is computed for each option, in order. */
const ANALYSES = [safety, trees] as const;

type ResultsOf<List> = List extends readonly [{ results?: infer First }, ...infer Rest]
  ? First & ResultsOf<Rest>
  : unknown;

export type AnalysisResults = ResultsOf<typeof ANALYSES>;

export const analysisFields: Fields<AnalysisResults> = Object.assign({}, ...ANALYSES.map(({ fields }) => fields));

export function analyse(
  option: Option,
  settings: Settings,
  onProgress?: (share: number, message: string) => void,
): Partial<AnalysisResults> {
  const results: Partial<AnalysisResults> = {};
  for (const { steps } of ANALYSES) {
    for (const step of steps as Analysis<AnalysisResults>[])
      Object.assign(results, step(option.model, settings, option, results, onProgress));
  }
  return results;
}
