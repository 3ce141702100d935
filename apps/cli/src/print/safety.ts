import type { StudyResult } from "@meantime/solver";
import type { Paragraphs } from "./table";

export function safetyParagraphs(_result: StudyResult): Paragraphs {
  return [];
}
