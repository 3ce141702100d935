import {
  type Mistake,
  type ResolvedSearch,
  readSearchRequest,
  type SearchRequest,
  type StudyDocument,
  StudyError,
} from "@meantime/model";
import type { Progress } from "../result";
import { SOLVER_VERSION } from "../settings";
import { Inquiry } from "./inquiry";
import { planOptimiser } from "./optimise/optimise";
import type { Optimum, SearchResult, Sweep, Tornado, Uncertainty } from "./result";
import { planSweep } from "./sweep";
import { planTornado } from "./tornado";
import { planUncertainty } from "./uncertainty";

export interface SearchHooks {
  /** An error thrown here cancels the search. */
  onProgress?: (progress: Progress) => void;
}

/** Checks the request against the study, and leaves the solving for later. */
function plan(inquiry: Inquiry, request: ResolvedSearch): () => Sweep | Tornado | Uncertainty | Optimum {
  switch (request.type) {
    case "sweep":
      return planSweep(inquiry, request);
    case "tornado":
      return planTornado(inquiry, request);
    case "uncertainty":
      return planUncertainty(inquiry, request);
    case "optimise":
      return planOptimiser(inquiry, request);
  }
}

/** The mistakes in a request and its study that show without solving anything. */
export function checkSearch(document: StudyDocument, request: unknown): Mistake[] {
  try {
    const resolved = readSearchRequest(request);
    plan(new Inquiry(document, resolved.settings), resolved);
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
  { onProgress }: SearchHooks = {},
): SearchResult & { type: Request["type"] } {
  const resolved = readSearchRequest(request);
  const inquiry = new Inquiry(document, resolved.settings, onProgress);
  const answer = plan(inquiry, resolved)();
  const { method, seed } = inquiry.settings;
  const { currency } = inquiry.study.options[0].model.economics;
  return {
    format: 1,
    name: inquiry.study.name,
    solverVersion: SOLVER_VERSION,
    settings: { method, seed, ...(inquiry.historiesSimulated > 0 ? { histories: inquiry.histories } : {}) },
    goal: inquiry.goal,
    ...(currency === undefined ? {} : { currency }),
    ...answer,
    warnings: [...answer.warnings, ...inquiry.warnings],
  };
}
