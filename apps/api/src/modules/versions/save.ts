import type { StudyDocument } from "@meantime/model";
import { notFound } from "../../access/rules";
import { invalid, optionalText, Refusal } from "../../common/refusal";
import type { Change } from "../../core/services";
import type { Row } from "../../database/client";
import { activeProject, announce, projectColumns } from "./projects";
import { isUnchanged, revisionIn, writeRevision } from "./revisions";
import { describedChanges, MAIN, requireValid, studyOf } from "./study";
import { mergeOrRefuse, type Settlement } from "./three-way";

const AUDITED_CHANGES = 50;
const MERGE_INVALID = "Each side is valid alone, but together they are not";

/** Where a save goes: a project's main line, or one of its drafts. */
export interface Branch {
  project: Row<"Project">;
  draft: Pick<Row<"Draft">, "id" | "title"> | null;
  head: Row<"Revision">;
  /** What is saved is a draft that has passed its review, which a protected main line takes. */
  reviewed?: boolean;
}

export interface Saved {
  revision: Row<"Revision">;
  unchanged: boolean;
  merged: boolean;
}

interface SaveRequest extends Settlement {
  projectId: string;
  draftId?: string | null;
  baseRevisionId: string;
  study: StudyDocument;
  message?: string | null;
}

export async function openBranch(change: Change, projectId: string, draftId?: string | null): Promise<Branch> {
  const project = await activeProject(change, projectId);
  const draft = draftId == null ? null : await change.tx.draft.findFirst({ where: { id: draftId, projectId } });
  if (draftId != null && !draft) throw notFound("Draft");
  if (draft?.status === "MERGED" || draft?.status === "CLOSED") {
    throw new Refusal("WRONG_STATE", `The draft "${draft.title}" is ${draft.status.toLowerCase()}.`);
  }
  return { project, draft, head: await revisionIn(change.tx, projectId, (draft ?? project).headRevisionId) };
}

/** Makes a valid study the head of a line. Without a message, its changes describe it. */
export async function advance(
  change: Change,
  line: Branch,
  study: StudyDocument,
  given: string | null | undefined,
  mergedFrom?: Row<"Revision">,
): Promise<Omit<Saved, "merged">> {
  const { tx } = change;
  const { draft, head } = line;
  let { project } = line;
  if (await isUnchanged(tx, head, study)) {
    await change.beforeWriting?.();
    return { revision: head, unchanged: true };
  }
  if (!draft && project.protectedMain && !line.reviewed) {
    throw new Refusal(
      "WRONG_STATE",
      `The main line of ${project.name} is protected. Save the change in a draft, and have someone else approve it.`,
      { field: "draftId" },
    );
  }
  const changes = describedChanges(await studyOf(tx, head), study, AUDITED_CHANGES).map(({ text }) => text);
  const described = changes.length > 1 ? `${changes[0]}, and more` : (changes[0] ?? "Respell values");
  const message = optionalText("message", given) || described.slice(0, 500);
  const branch = draft?.id ?? MAIN;
  const revision = await writeRevision(change, {
    projectId: project.id,
    branch,
    parent: head,
    study,
    message,
    mergedFrom,
  });
  if (draft) {
    await tx.draft.update({ where: { id: draft.id }, data: { headRevisionId: revision.id } });
  } else {
    const columns = await projectColumns(
      change,
      project.name,
      String(study.name ?? "").trim() || project.name,
      study,
      revision.solvedHash,
    );
    project = await tx.project.update({ where: { id: project.id }, data: { ...columns, headRevisionId: revision.id } });
  }
  change.audit({
    action: "revision.saved",
    subjectId: revision.id,
    projectId: project.id,
    summary: `Saved revision ${revision.number} of ${draft ? `the draft "${draft.title}"` : project.name}: ${message}`,
    details: { draftId: draft?.id, solvedHash: revision.solvedHash, changes },
  });
  await announce(change, project.id, draft ? "DRAFT" : "REVISION", draft?.id ?? revision.id);
  await change.emit("revisionSaved", { project, revision });
  return { revision, unchanged: false };
}

/** Merges the changes from `base` to `mine` with `other`, by default the line's head, and saves the result on the line. */
export async function mergeInto(
  change: Change,
  line: Branch,
  sides: { base: StudyDocument; mine: StudyDocument; other?: Row<"Revision">; mergedFrom?: Row<"Revision"> },
  request: Settlement & { message?: string | null },
): Promise<Omit<Saved, "merged">> {
  const { base, mine, other = line.head, mergedFrom } = sides;
  const study = await mergeOrRefuse(change.tx, other, { base, mine, theirs: await studyOf(change.tx, other) }, request);
  requireValid(study, MERGE_INVALID);
  return advance(change, line, study, request.message, mergedFrom);
}

/** Merging from a revision that the head does not descend from would silently undo other people's work. */
async function requireAncestor({ tx }: Change, { draft, head }: Branch, base: Row<"Revision">): Promise<void> {
  if (base.id === head.id || base.branch === (draft?.id ?? MAIN)) return;
  if (
    draft &&
    (await tx.revision.findFirst({ where: { projectId: head.projectId, branch: draft.id, parentId: base.id } }))
  )
    return;
  throw invalid("baseRevisionId", `The base revision is not on ${draft ? "this draft" : "the project's main line"}.`);
}

/** Saves a study that was edited from `baseRevisionId`, keeping whatever others have saved since. */
export async function saveStudy(change: Change, request: SaveRequest): Promise<Saved> {
  const line = await openBranch(change, request.projectId, request.draftId);
  const base = await revisionIn(change.tx, request.projectId, request.baseRevisionId);
  await requireAncestor(change, line, base);
  requireValid(request.study);
  if (base.id === line.head.id)
    return { ...(await advance(change, line, request.study, request.message)), merged: false };
  const sides = { base: await studyOf(change.tx, base), mine: request.study };
  return { ...(await mergeInto(change, line, sides, request)), merged: true };
}
