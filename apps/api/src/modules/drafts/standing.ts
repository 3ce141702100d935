/** What a draft's reviews add up to. */
import { contentHash } from "@meantime/model";
import { membersWith } from "../../access/rules";
import type { Row } from "../../database/client";
import type { Loaders } from "../../database/loaders";
import { inPersonBar } from "../versions/rules";
import { DOCUMENTS, KINDS } from "../versions/study";

type Draft = Row<"Draft">;
type Review = Row<"DraftReview">;

/** The same for the same study, on whichever line it is. */
export async function studyHashAt(load: Loaders, revisionId: string): Promise<string> {
  const revision = await load.one("Revision", revisionId);
  const versions = await Promise.all(KINDS.map((kind) => load.one("Version", revision[DOCUMENTS[kind].column])));
  return contentHash([JSON.parse(revision.header), ...versions.map(({ hash }) => hash)]);
}

/** A review is of a difference, so a new base voids it as a new head does. */
export function isCurrent(review: Review, { id, baseRevisionId, headRevisionId }: Draft): boolean {
  return review.draftId === id && review.baseRevisionId === baseRevisionId && review.headRevisionId === headRevisionId;
}

/** Whoever started the draft or saved in it. */
export async function writersOf(load: Loaders, draft: Draft): Promise<string[]> {
  const revisions = await load.all("Revision", "projectId", draft.projectId);
  return [draft.authorId, ...revisions.filter(({ branch }) => branch === draft.id).map(({ authorId }) => authorId)];
}

interface Standing {
  /** Of the draft as it is, from those who may still approve. */
  approvals: Review[];
  /** Requests for changes that their authors have not taken back, to this draft or to another with the same study. */
  objections: Review[];
}

export async function standingOf(load: Loaders, draft: Draft): Promise<Standing> {
  const [all, studyHash, approvers, project] = await Promise.all([
    load.all("DraftReview", "projectId", draft.projectId),
    studyHashAt(load, draft.headRevisionId),
    membersWith(load, "APPROVE", draft.workspaceId, draft.projectId),
    load.one("Project", draft.projectId),
  ]);
  const relevant = all.filter((review) => review.draftId === draft.id || review.studyHash === studyHash);
  const lastWords = relevant.filter(
    (review) => relevant.findLast(({ reviewerId }) => reviewerId === review.reviewerId) === review,
  );
  const counts = (review: Review): boolean =>
    isCurrent(review, draft) &&
    approvers.some(({ userId }) => userId === review.reviewerId) &&
    inPersonBar(project, review) === null;
  return {
    approvals: lastWords.filter((review) => review.approves && counts(review)),
    objections: lastWords.filter((review) => !review.approves),
  };
}

export function describeObjections(load: Loaders, draft: Draft, objections: Review[]): Promise<string[]> {
  const described = objections.map(async ({ reviewerId, draftId, reason }) => {
    const [reviewer, objected] = await Promise.all([load.one("User", reviewerId), load.one("Draft", draftId)]);
    const where = draftId === draft.id ? "" : ` to the same study in draft ${objected.number}`;
    return `${reviewer.name} asked for changes${where}: "${reason}"`;
  });
  return Promise.all(described);
}

/** Why the project's rules do not let the draft be merged; null if they do. */
export async function mergeBar(load: Loaders, draft: Draft): Promise<string | null> {
  const project = await load.one("Project", draft.projectId);
  if (!project.protectedMain && !project.bindingDraftReviews) return null;
  const { approvals, objections } = await standingOf(load, draft);
  // Ids rise with time. An approval that follows an objection had to give its reason.
  const unanswered = objections.filter((objection) => !approvals.some(({ id }) => id > objection.id));
  if (unanswered.length > 0) {
    return `${(await describeObjections(load, draft, unanswered)).join(" ")} An approval must answer that before the merge.`;
  }
  if (!project.protectedMain || approvals.length > 0) return null;
  return "The main line is protected, so the draft needs the approval of someone who did not write it.";
}
