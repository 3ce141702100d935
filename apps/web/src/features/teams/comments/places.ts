import { describePlace, type StudyDocument } from "@meantime/model";
import { describeResultPath } from "../parts/result-path";

/** What a thread is on. */
export interface Anchor {
  path?: string;
  runId?: string;
  draftId?: string;
  decisionId?: string;
}

export function isResultPath(path: string): boolean {
  return /^\/(comparison|options|findings)(\/|$)/.test(path);
}

/** A path of the study or of its result, in words. */
export function describeAnchor(study: StudyDocument, path: string): string {
  return isResultPath(path) ? describeResultPath(study, path).join(" › ") : describePlace(study, path);
}
