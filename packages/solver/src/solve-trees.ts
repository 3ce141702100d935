import { resolveStudy, type StudyDocument } from "@meantime/model";
import { conclude, rank } from "./conclusion";
import type { StudyResult } from "./result";
import { resolveSettings, type SolveSettings } from "./settings";
import { treeAnalyses } from "./trees";

/** What `solveSync` gives for a study that has nothing but trees, with half as much code to load. */
export function solveTrees(document: StudyDocument, given?: SolveSettings): StudyResult {
  const [settings, study] = [resolveSettings(given), resolveStudy(document)];
  const figures = study.options.map((option) => {
    const { items, safetyFunctions, calculations } = option.model;
    if (items.length + safetyFunctions.length + calculations.length > 0)
      throw new Error("The study has more than trees.");
    const found = {};
    for (const analysis of treeAnalyses) Object.assign(found, analysis(option.model, settings, option, found));
    return found;
  });
  return conclude(
    study,
    settings,
    rank(study, figures, () => undefined),
  );
}
