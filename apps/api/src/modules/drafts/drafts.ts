import { checkStudy, merge } from "@meantime/model";
import type { Settings } from "@meantime/solver";
import {
  invalid,
  optionalText,
  Refusal,
  requiredText,
  type StudyConflict,
  type StudyMistake,
} from "../../common/refusal";
import { authorOf } from "../../core/change";
import type { Change } from "../../core/services";
import { nextNumber, type Row } from "../../database/client";
import { Loaders } from "../../database/loaders";
import { notify } from "../comments/notifications";
import { startRun } from "../runs/lifecycle";
import { activeProject, announce } from "../versions/projects";
import { revisionIn } from "../versions/revisions";
import { type Branch, mergeInto, openBranch } from "../versions/save";
import { MAIN, studyAt, studyOf } from "../versions/study";
import { labelled, type Settlement } from "../versions/three-way";
import { mergeBar } from "./standing";

type Draft = Row<"Draft">;

interface NewDraft {
  id?: string;
  projectId: string;
  title: string;
  description?: string | null;
  baseRevisionId?: string | null;
}

export async function record(
  change: Change,
  draft: Draft,
  action: string,
  verb: string,
  details?: Record<string, unknown>,
): Promise<Draft> {
  const { id, projectId, title } = draft;
  change.audit({
    action: `draft.${action}`,
    subjectId: id,
    projectId,
    summary: `${verb} the draft "${title}"`,
    details,
  });
  await announce(change, projectId, "DRAFT", id);
  return draft;
}

/** The draft with its line, as long as it is neither merged nor closed. */
export async function openDraft(change: Change, id: string): Promise<Branch & { draft: Draft }> {
  const draft = await change.tx.draft.findUniqueOrThrow({ where: { id } });
  return { ...(await openBranch(change, draft.projectId, id)), draft };
}

export async function createDraft(change: Change, { projectId, ...input }: NewDraft): Promise<Draft> {
  const { tx, workspaceId } = change;
  const project = await activeProject(change, projectId);
  const base = await revisionIn(tx, projectId, input.baseRevisionId ?? project.headRevisionId);
  if (base.branch !== MAIN) throw invalid("baseRevisionId", "A draft starts from a revision of the main line.");
  const draft = await tx.draft.create({
    data: {
      id: input.id,
      workspaceId,
      projectId,
      number: await nextNumber(tx, "Draft", { projectId }),
      title: requiredText("title", input.title),
      description: optionalText("description", input.description),
      baseRevisionId: base.id,
      headRevisionId: base.id,
      authorId: authorOf(change),
    },
  });
  return record(change, draft, "created", "Started");
}

export async function editDraft(
  change: Change,
  id: string,
  title?: string | null,
  description?: string | null,
): Promise<Draft> {
  const { draft } = await openDraft(change, id);
  const data = {
    title: requiredText("title", title ?? draft.title),
    description: optionalText("description", description ?? draft.description),
  };
  return record(change, await change.tx.draft.update({ where: { id }, data }), "edited", "Edited");
}

/** Solves the draft's base and its head with the same settings and seed, so that the difference is the draft's doing. */
async function measureEffect(
  change: Change,
  { id, projectId, baseRevisionId, headRevisionId }: Draft,
  settings: Settings,
): Promise<Draft> {
  const runOf = async (revisionId: string): Promise<string> =>
    (await startRun(change, await revisionIn(change.tx, projectId, revisionId), settings)).run.id;
  const data = { beforeRunId: await runOf(baseRevisionId), afterRunId: await runOf(headRevisionId) };
  return change.tx.draft.update({ where: { id }, data: { ...data, status: "IN_REVIEW" } });
}

/** Keeps the effect of a draft under review up to date. */
export async function refreshEffect(change: Change, id: string): Promise<Draft> {
  const draft = await change.tx.draft.findUniqueOrThrow({ where: { id } });
  if (draft.status !== "IN_REVIEW" || draft.afterRunId === null) return draft;
  const { settings } = await change.tx.run.findUniqueOrThrow({ where: { id: draft.afterRunId } });
  return measureEffect(change, draft, JSON.parse(settings));
}

export async function requestReview(
  change: Change,
  id: string,
  settings: Settings,
  reviewerIds?: string[] | null,
): Promise<Draft> {
  const { draft, project } = await openDraft(change, id);
  const text = `Asked for a review of the draft "${draft.title}" in ${project.name}`;
  if (reviewerIds || draft.status === "OPEN") {
    await notify(change, reviewerIds ?? "COMMENT", { kind: "draft-review", text, projectId: project.id, draftId: id });
  }
  return record(change, await measureEffect(change, draft, settings), "review-requested", "Asked for a review of");
}

/** Brings the main line's newer changes into the draft. */
export async function syncDraft(change: Change, id: string, settlement: Settlement): Promise<Draft> {
  const { tx } = change;
  const line = await openDraft(change, id);
  const main = await revisionIn(tx, line.project.id, line.project.headRevisionId);
  if (main.id === line.draft.baseRevisionId) return line.draft;
  const sides = { base: await studyAt(tx, line.draft.baseRevisionId), mine: await studyOf(tx, line.head) };
  const message = `Bring in revision ${main.number} of the main line`;
  await mergeInto(change, line, { ...sides, other: main, mergedFrom: main }, { ...settlement, message });
  await tx.draft.update({ where: { id }, data: { baseRevisionId: main.id } });
  return record(change, await refreshEffect(change, id), "synced", "Updated");
}

interface MergeRequest extends Settlement {
  id: string;
  headRevisionId?: string | null;
  message?: string | null;
}

export async function mergeDraft(change: Change, request: MergeRequest): Promise<Draft> {
  const { tx } = change;
  const { draft, project, head } = await openDraft(change, request.id);
  if (request.headRevisionId != null && request.headRevisionId !== head.id) {
    throw new Refusal("WRONG_STATE", "The draft has changed since you looked at it. Review it again.");
  }
  const bar = await mergeBar(new Loaders(tx), draft);
  if (bar) throw new Refusal("WRONG_STATE", bar);
  if (project.protectedMain && request.resolutions?.length) {
    throw invalid(
      "resolutions",
      "Settle conflicts by bringing the main line into the draft, so that a reviewer sees the outcome.",
    );
  }
  const main = { ...(await openBranch(change, project.id)), reviewed: true };
  const sides = { base: await studyAt(tx, draft.baseRevisionId), mine: await studyOf(tx, head), mergedFrom: head };
  const message = request.message?.trim() || `Merge the draft "${draft.title}"`;
  const { revision } = await mergeInto(change, main, sides, { ...request, message });
  const text = `Merged your draft "${draft.title}" into ${project.name}`;
  await notify(change, [draft.authorId], { kind: "draft-merged", text, projectId: project.id, draftId: draft.id });
  await change.emit("draftMerged", { project, draft });
  const data = { status: "MERGED", mergedRevisionId: revision.id } as const;
  return record(change, await tx.draft.update({ where: { id: draft.id }, data }), "merged", "Merged");
}

export async function closeDraft(change: Change, id: string, closed: boolean): Promise<Draft> {
  const draft = await change.tx.draft.findUniqueOrThrow({ where: { id } });
  await activeProject(change, draft.projectId);
  if (draft.status === "MERGED" || (draft.status === "CLOSED") === closed) {
    throw new Refusal(
      "WRONG_STATE",
      `The draft is already ${draft.status === "IN_REVIEW" ? "open" : draft.status.toLowerCase()}.`,
    );
  }
  const data = { status: closed ? "CLOSED" : "OPEN", beforeRunId: null, afterRunId: null } as const;
  const updated = await change.tx.draft.update({ where: { id }, data });
  return record(change, updated, closed ? "closed" : "reopened", closed ? "Closed" : "Reopened");
}

export interface MergeCheck {
  conflicts: StudyConflict[];
  mistakes: StudyMistake[];
  mainRevisionId: string;
}

export async function checkMerge(load: Loaders, draft: Draft): Promise<MergeCheck> {
  const { headRevisionId: mainRevisionId } = await load.one("Project", draft.projectId);
  const ids = [draft.baseRevisionId, draft.headRevisionId, mainRevisionId];
  const [base, mine, theirs] = await Promise.all(ids.map((id) => studyAt(load, id)));
  const { document, conflicts } = merge(base, mine, theirs);
  return {
    mainRevisionId,
    conflicts: conflicts.map((conflict) => labelled(conflict, { base, mine, theirs })),
    mistakes: conflicts.length === 0 ? checkStudy(document) : [],
  };
}
