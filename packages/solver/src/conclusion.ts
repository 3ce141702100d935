import type { Study } from "@meantime/model";
import { audit, type Computed } from "./audit";
import { compare } from "./compare/compare";
import { checkFeasibility, type OptionFigures } from "./compare/feasibility";
import { otherGoals } from "./compare/other-goals";
import { verdictOf } from "./compare/verdict";
import type { StudyResult } from "./result";
import { type Settings, SOLVER_VERSION } from "./settings";
import { compareLosses } from "./trees/event-trees/losses";

/** Holds each option's figures to the requirements, and ranks them. */
export function rank(
  study: Study,
  figures: Omit<OptionFigures, "id" | "name" | "investment">[],
  pairedError: (a: string, b: string) => number | undefined,
): Computed {
  const unchecked = study.options.map(({ id, name, investment }, index) => ({
    id,
    name,
    investment,
    ...figures[index],
  }));
  const options = checkFeasibility(study, unchecked);
  const ranked = compare(options, study.goal, pairedError);
  const ranking = {
    ...ranked,
    otherGoals: otherGoals(options, ranked.goal, ranked.best),
    ...compareLosses(study.options, options),
  };
  return { options, comparison: { ...ranking, verdict: verdictOf(ranking, options) } };
}

export function conclude(study: Study, settings: Settings, computed: Computed): StudyResult {
  return {
    format: 1,
    name: study.name,
    solverVersion: SOLVER_VERSION,
    settings,
    ...computed,
    ...audit(study, computed),
  };
}
