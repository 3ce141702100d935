import type { StudyDocument } from "./document";
import { optionDocument } from "./option-document";
import { getAt } from "./paths";
import { withTemplates } from "./templates";
import { describePlace } from "./versions/describe";

/** A path in words, as the solver sees the study: with what items take from templates, and what an option adds. */
export function namedPlace(document: StudyDocument, path: string, optionId?: string): string {
  if (getAt(document, path) !== undefined) return describePlace(document, path);
  return describePlace(withTemplates(optionId === undefined ? document : optionDocument(document, optionId)), path);
}
