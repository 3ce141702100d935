import type { StudyResult } from "@meantime/solver";
import type { Paragraphs } from "./table";

export function treeParagraphs(_result: StudyResult): Paragraphs {
  return [];
}
