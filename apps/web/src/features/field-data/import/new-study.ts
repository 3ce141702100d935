import { studyOfTable } from "@meantime/formats";
import type { StudyDocument } from "@meantime/model";

/** What the reader had to assume stays with the study, where its reviewers see it. */
export async function studyOfFile(file: File): Promise<StudyDocument> {
  const { study, notes } = studyOfTable(new Uint8Array(await file.arrayBuffer()), file.name);
  return { ...study, description: [`From ${file.name}.`, ...notes].join(" ") };
}
