import { randomUUID } from "node:crypto";
import type { StudyDocument } from "@meantime/model";
import { PROSE_LIMIT, storable } from "../../common/refusal";
import { authorOf } from "../../core/change";
import type { Change } from "../../core/services";
import type { Row } from "../../database/client";
import { activeProject, createProject, projectColumns } from "../versions/projects";
import { writeRevision } from "../versions/revisions";
import { type ChosenRules, ruleColumns } from "../versions/rules";
import { KINDS, MAIN, partOf, requireValid, studyOf, withPart } from "../versions/study";
import { documentsOf, type FiledRevision, notAProject, type ProjectFile, type Signed } from "./format";
import { credit, threadsOf } from "./records";

type Revision = Row<"Revision">;

/** Nothing here can vouch for the file's authors and dates, so they go into the text, and the importer is the author. */
const credited = (text: string, signed: Signed): string =>
  storable(`${text.slice(0, PROSE_LIMIT)} ${credit(signed)}`.trim());

interface Branch {
  branch: string;
  /** Without one, the first revision makes the project. */
  parent?: Revision;
  /** Its place among the file's drafts; none for the main line. */
  draftIndex?: number;
}

async function importBranch(
  change: Change,
  { branch, parent, draftIndex }: Branch,
  filed: FiledRevision[],
  name: { project: string; study?: string },
): Promise<Revision[]> {
  const { tx, workspaceId } = change;
  const written: Revision[] = [];
  let study: StudyDocument = parent ? await studyOf(tx, parent) : {};
  const where = draftIndex === undefined ? "" : ` of draft ${draftIndex + 1}`;
  const place = draftIndex === undefined ? ["revisions"] : ["drafts", draftIndex, "revisions"];
  for (const [index, entry] of filed.entries()) {
    const { header, tags } = entry;
    const documents = documentsOf(entry, [...place, index]);
    study = KINDS.reduce((whole, kind) => withPart(whole, kind, partOf(documents[kind] ?? study, kind)), header);
    if (name.study && study.name != null) study = { ...study, name: name.study };
    requireValid(study, `Revision ${index + 1}${where} cannot be imported`);
    const head = written.at(-1) ?? parent;
    const message = credited(entry.message, entry);
    const revision = head
      ? await writeRevision(change, { projectId: head.projectId, branch, parent: head, study, message })
      : await tx.revision.findUniqueOrThrow({
          where: { id: (await createProject(change, name.project, study, message)).headRevisionId },
        });
    const tagged = { workspaceId, projectId: revision.projectId, revisionId: revision.id };
    await tx.tag.createMany({ data: tags.map((tag) => ({ ...tagged, name: storable(tag) })), skipDuplicates: true });
    written.push(revision);
  }
  return written;
}

function numbered<Entry>(list: Entry[], number: number, ...path: PropertyKey[]): Entry {
  if (number > list.length) throw notAProject(path, `there is no number ${number}`);
  return list[number - 1];
}

async function importThreads(change: Change, file: ProjectFile, projectId: string, draftIds: string[]): Promise<void> {
  const { tx, workspaceId } = change;
  const authorId = authorOf(change);
  for (const [index, { path, resolved, draft, comments }] of threadsOf(file).entries()) {
    await tx.thread.create({
      data: {
        workspaceId,
        projectId,
        path: storable(path),
        draftId: draft === null ? null : numbered(draftIds, draft, "threads", index, "draft"),
        ...(resolved && { resolvedAt: new Date(), resolvedById: authorId }),
        comments: {
          createMany: { data: comments.map((said) => ({ workspaceId, authorId, body: credited(said.body, said) })) },
        },
      },
    });
  }
}

export async function importProject(
  change: Change,
  file: ProjectFile,
  newName?: string,
  rules?: ChosenRules | null,
): Promise<Row<"Project">> {
  const { tx, workspaceId } = change;
  const name = { project: newName ?? file.name, study: newName };
  const main = await importBranch(change, { branch: MAIN }, file.revisions, name);
  const revision = main[main.length - 1];
  const { projectId } = revision;
  const draftIds = file.drafts.map((): string => randomUUID());
  for (const [index, draft] of file.drafts.entries()) {
    const onMain = (number: number): Revision => numbered(main, number, "drafts", index);
    const line = { branch: draftIds[index], parent: onMain(draft.start), draftIndex: index };
    const own = await importBranch(change, line, draft.revisions, name);
    await tx.draft.create({
      data: {
        id: line.branch,
        workspaceId,
        projectId,
        number: index + 1,
        title: storable(draft.title),
        description: credited(draft.description, draft),
        // A review rests on runs, so it must be asked for again.
        status: draft.status === "IN_REVIEW" ? "OPEN" : draft.status,
        baseRevisionId: onMain(draft.base).id,
        headRevisionId: (own.at(-1) ?? line.parent).id,
        mergedRevisionId: draft.mergedAs === null ? null : onMain(draft.mergedAs).id,
        authorId: authorOf(change),
      },
    });
  }
  await importThreads(change, file, projectId, draftIds);
  const held = (await activeProject(change, projectId)).name;
  const project = await tx.project.update({
    where: { id: projectId },
    data: {
      ...(await projectColumns(change, held, held, await studyOf(tx, revision))),
      requiredApprovals: file.requiredApprovals,
      ...ruleColumns(file.rules),
      ...ruleColumns(rules),
      headRevisionId: revision.id,
    },
  });
  change.audit({
    action: "project.imported",
    subjectId: projectId,
    projectId,
    summary: `Imported ${revision.number} revisions into ${project.name}`,
    details: { solvedHash: revision.solvedHash },
  });
  await change.emit("revisionSaved", { project, revision });
  return project;
}
