import { describePath, type StudyDocument } from "@meantime/model";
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
export function describePlace(study: StudyDocument, path: string): string {
  if (isResultPath(path)) return describeResultPath(study, path).join(" › ");
  const { subject, field } = describePath(study, path);
  return field ? `${subject}: ${field}` : subject;
}
