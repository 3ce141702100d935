import type { StudyDocument } from "@meantime/model";
import { printedParts, searchParts } from "@meantime/reports";
import type { SearchResult, StudyResult } from "@meantime/solver";
import { partsText } from "./parts";

const MOST_BARS = 25;

/** The result for people. The study gives the names of its items. */
export function describeResult(result: StudyResult, study?: StudyDocument): string {
  return partsText(printedParts(result, study));
}

export function describeSearch(result: SearchResult, study: StudyDocument): string {
  return partsText([{ kind: "text", text: result.name }, ...searchParts(result, study, MOST_BARS)]);
}
