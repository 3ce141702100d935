import { describePlace, parsePath, type StudyDocument } from "@meantime/model";
import { ResultNode } from "@meantime/solver";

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
  if (!isResultPath(path)) return describePlace(study, path);
  const root = ResultNode.ofStudy(undefined, study);
  // A finding has no place of its own in the description.
  const node = root.at(path) ?? root.child(parsePath(path)[0]);
  return node?.words.join(" › ") ?? "";
}
