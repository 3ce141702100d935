import {
  type Change,
  checkStudy,
  describeChange,
  diff,
  isObject,
  type Mistake,
  type StudyDocument,
} from "@meantime/model";
import { canMove, HEAVY_STUDY_LENGTH, moveToThread } from "../../common/heavy-work";
import { invalid, Refusal } from "../../common/refusal";
import type { Row, Transaction } from "../../database/client";
import { type Loaders, loadersOf } from "../../database/loaders";
import type { DocumentKind } from "../../generated/enums";

export const MAIN = "main";

/** The three documents: the study's keys that each holds, and the revision's column that pins it. */
export const DOCUMENTS = {
  PARAMETERS: { keys: ["parameters"], column: "parametersId" },
  MODEL: { keys: ["model"], column: "modelId" },
  OPTION_SET: { keys: ["optionSet", "claims"], column: "optionSetId" },
} as const satisfies Record<DocumentKind, { keys: string[]; column: keyof Row<"Revision"> }>;

export const KINDS = Object.keys(DOCUMENTS) as DocumentKind[];

/** The document that a key of the study belongs to; none for its name, description and format. */
export function kindOf(key: string): DocumentKind | undefined {
  return KINDS.find((kind) => (DOCUMENTS[kind].keys as readonly string[]).includes(key));
}

export function partOf(study: StudyDocument, kind: DocumentKind | undefined): StudyDocument {
  return Object.fromEntries(Object.entries(study).filter(([key]) => kindOf(key) === kind));
}

export function withPart(study: StudyDocument, kind: DocumentKind, part: StudyDocument): StudyDocument {
  const parts = [undefined, ...KINDS].map((each) => (each === kind ? part : partOf(study, each)));
  return Object.assign({}, ...parts);
}

/** Puts a revision's documents together again. */
export async function studyOf(source: Loaders | Transaction, revision: Row<"Revision">): Promise<StudyDocument> {
  const load = loadersOf(source);
  const parts = await Promise.all(
    KINDS.map(async (kind) => {
      const version = await load.one("Version", revision[DOCUMENTS[kind].column]);
      const { text } = await load.one("Document", version.documentId);
      if (text.length > HEAVY_STUDY_LENGTH) moveToThread();
      return JSON.parse(text) as StudyDocument;
    }),
  );
  return Object.assign(JSON.parse(revision.header), ...parts);
}

export async function studyAt(source: Loaders | Transaction, revisionId: string): Promise<StudyDocument> {
  const load = loadersOf(source);
  return studyOf(load, await load.one("Revision", revisionId));
}

export function asStudy(value: unknown): StudyDocument {
  if (isObject(value)) return value;
  throw invalid("study", "The study must be a JSON object with keys such as name, parameters, model and optionSet.");
}

export function requireValid(study: StudyDocument, lead: string = "The study cannot be saved"): void {
  if (canMove() && JSON.stringify(study).length > HEAVY_STUDY_LENGTH) moveToThread();
  refuseMistakes(checkStudy(study), lead);
}

export function refuseMistakes(mistakes: Mistake[], lead: string): void {
  if (mistakes.length === 0) return;
  const more = mistakes.length > 1 ? ` (and ${mistakes.length - 1} more)` : "";
  throw new Refusal("INVALID_STUDY", `${lead}: ${mistakes[0].path}: ${mistakes[0].message}${more}`, { mistakes });
}

export type DescribedChange = Change & { text: string };

export function describedChanges(from: StudyDocument, to: StudyDocument, limit?: number): DescribedChange[] {
  return diff(from, to)
    .slice(0, limit)
    .map((change) => ({ ...change, text: describeChange(change, from, to) }));
}
