import {
  type Mistake,
  type ResolvedSearch,
  readSearchRequest,
  type SearchRequest,
  type StudyDocument,
  StudyError,
} from "@meantime/model";
import type { Progress } from "../progress";
import { SOLVER_VERSION } from "../settings";
import { SearchContext } from "./context";
import { planOptimiser } from "./optimise/optimise";
import type { Optimum, SearchResult, Sweep, Tornado, Uncertainty } from "./result";
import type { SearchSteps } from "./steps";
import { planSweep } from "./sweep";
import { planTornado } from "./tornado";
import { planUncertainty } from "./uncertainty";

interface SearchHooks {
  /** An error thrown here cancels the search. */
  onProgress?: (progress: Progress) => void;
  steps?: SearchSteps;
}

/** Checks the request against the study, and leaves the solving for later. */
function plan(context: SearchContext, request: ResolvedSearch): () => Sweep | Tornado | Uncertainty | Optimum {
  switch (request.type) {
    case "sweep":
      return planSweep(context, request);
    case "tornado":
      return planTornado(context, request);
    case "uncertainty":
      return planUncertainty(context, request);
    case "optimise":
      return planOptimiser(context, request);
  }
}

/** The mistakes in a request and its study that show without solving anything. */
export function checkSearch(document: StudyDocument, request: unknown): Mistake[] {
  try {
    const resolved = readSearchRequest(request);
    plan(new SearchContext(document, resolved.settings), resolved);
    return [];
  } catch (error) {
    if (error instanceof StudyError) return error.mistakes;
    throw error;
  }
}

/** Answers a request on this thread. The same inputs give the same bits. Throws a `StudyError` for bad input. */
export function search<Request extends SearchRequest>(
  document: StudyDocument,
  request: Request,
  { onProgress, steps }: SearchHooks = {},
): SearchResult & { type: Request["type"] } {
  const resolved = readSearchRequest(request);
  const context = new SearchContext(document, resolved.settings, onProgress, steps);
  const answer = plan(context, resolved)();
  const { method, seed } = context.settings;
  const { currency } = context.study.options[0].model.economics;
  return {
    format: 1,
    name: context.study.name,
    solverVersion: SOLVER_VERSION,
    settings: { method, seed, ...(context.historiesSimulated > 0 ? { histories: context.histories } : {}) },
    goal: context.goal,
    ...(currency === undefined ? {} : { currency }),
    ...answer,
    warnings: [...answer.warnings, ...context.warnings],
  };
}
