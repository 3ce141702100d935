/** A project's history as one file, to move it to another workspace or server. */
import { pipeline } from "node:stream/promises";
import { isObject, type StudyDocument } from "@meantime/model";
import { z } from "zod";
import { invalid, NAME_LIMIT, PROSE_LIMIT, storable } from "../core/refusal";
import type { Change, Download } from "../core/services";
import type { Database, Row } from "../database/client";
import { readDocument } from "../database/documents";
import { builder } from "../graphql/builder";
import { mutate } from "../graphql/context";
import { ProjectPayload } from "./mutations";
import { createProject, projectColumns } from "./projects";
import { writeRevision } from "./revisions";
import { DOCUMENTS, KINDS, MAIN, partOf, requireValid, withPart } from "./study";

const FORMAT = "meantime-project/1";
const MOST_REVISIONS = 5000;

const part = z.custom<StudyDocument>(isObject, "must be an object");

const historyShape = z.object({
  format: z.literal(FORMAT),
  name: z.string(),
  requiredApprovals: z.int().min(1).max(20),
  revisions: z
    .array(
      z.object({
        message: z.string().max(2 * PROSE_LIMIT),
        author: z.string().max(500),
        savedAt: z.iso.datetime(),
        tags: z.array(z.string().min(1).max(NAME_LIMIT)),
        header: part,
        /** Only the documents that changed. */
        documents: z.partialRecord(z.enum(KINDS), part),
      }),
    )
    .min(1)
    .max(MOST_REVISIONS),
});

type History = z.output<typeof historyShape>;

async function* historyText(db: Database, projectId: string): AsyncGenerator<string> {
  const { name, requiredApprovals } = await db.project.findUniqueOrThrow({ where: { id: projectId } });
  const revisions = await db.revision.findMany({
    where: { projectId, branch: MAIN },
    orderBy: { number: "asc" },
    include: { tags: true },
  });
  const authors = await db.user.findMany({
    where: { id: { in: [...new Set(revisions.map(({ authorId }) => authorId))] } },
  });
  yield `${JSON.stringify({ format: FORMAT, name, requiredApprovals }).slice(0, -1)},"revisions":[\n`;
  for (const [index, revision] of revisions.entries()) {
    const documents: History["revisions"][number]["documents"] = {};
    for (const kind of KINDS) {
      const id = revision[DOCUMENTS[kind].column];
      if (id === revisions[index - 1]?.[DOCUMENTS[kind].column]) continue;
      documents[kind] = await readDocument(db, (await db.version.findUniqueOrThrow({ where: { id } })).documentId);
    }
    const entry: History["revisions"][number] = {
      message: revision.message,
      author: authors.find(({ id }) => id === revision.authorId)?.email ?? "",
      savedAt: revision.createdAt.toISOString(),
      tags: revision.tags.map((tag) => tag.name),
      header: JSON.parse(revision.header),
      documents,
    };
    yield `${index > 0 ? ",\n" : ""}${JSON.stringify(entry)}`;
  }
  yield "\n]}\n";
}

export const archiveDownload: Download = {
  path: "projects/:id/history.json",
  model: "Project",
  needs: "READ",
  send: ({ db }, id, response) => pipeline(historyText(db, id), response.attachment("history.json")),
};

function readHistory(given: unknown): History {
  const parsed = historyShape.safeParse(given);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw invalid("history", `This is not a project's exported history. /${path.join("/")}: ${message}.`);
}

/** Nothing here can vouch for the file's authors and dates, so they go into the messages, and the importer is the author. */
async function importHistory(change: Change, history: History, newName?: string): Promise<Row<"Project">> {
  const { tx, workspaceId } = change;
  const name = newName ?? history.name;
  let study: StudyDocument = {};
  let head: Row<"Revision"> | undefined;
  for (const [index, { header, documents, author, savedAt, tags, ...entry }] of history.revisions.entries()) {
    study = KINDS.reduce((whole, kind) => withPart(whole, kind, partOf(documents[kind] ?? study, kind)), header);
    if (newName && study.name != null) study = { ...study, name };
    requireValid(study, `Revision ${index + 1} cannot be imported`);
    const message = `${entry.message.slice(0, PROSE_LIMIT)} (imported; saved by ${author} on ${savedAt.slice(0, 10)})`;
    head = head
      ? await writeRevision(change, { projectId: head.projectId, branch: MAIN, parent: head, study, message })
      : await tx.revision.findUniqueOrThrow({
          where: { id: (await createProject(change, name, study, message)).headRevisionId },
        });
    const tagged = { workspaceId, projectId: head.projectId, revisionId: head.id };
    await tx.tag.createMany({ data: tags.map((tag) => ({ ...tagged, name: storable(tag) })), skipDuplicates: true });
  }
  const revision = head as Row<"Revision">;
  const { projectId } = revision;
  const columns = {
    ...(await projectColumns(change, projectId, name, study)),
    requiredApprovals: history.requiredApprovals,
  };
  const project = await tx.project.update({
    where: { id: projectId },
    data: { ...columns, headRevisionId: revision.id },
  });
  const summary = `Imported ${revision.number} revisions into ${project.name}`;
  change.audit({
    action: "project.imported",
    subjectId: projectId,
    projectId,
    summary,
    details: { solvedHash: revision.solvedHash },
  });
  await change.emit("revisionSaved", { project, revision });
  return project;
}

builder.objectField("Project", "historyUrl", (t) =>
  t.string({
    description: "Where to download every revision of its main line, with their tags, for `importProject`.",
    resolve: ({ id }) => `/download/projects/${id}/history.json`,
  }),
);

builder.mutationField("importProject", (t) =>
  t.field({
    type: ProjectPayload,
    description: "Creates a project from another's exported history.",
    args: {
      workspaceId: t.arg.id({ required: true }),
      history: t.arg({ type: "JSON", required: true, description: "The file at `Project.historyUrl`." }),
      name: t.arg.string({ description: "Another name for the project and its study." }),
    },
    access: { needs: "EDIT", on: ({ workspaceId }) => ["Workspace", workspaceId] },
    resolve: async (_, args, context) => {
      const history = readHistory(args.history);
      return {
        project: await mutate(context, (change) => importHistory(change, history, args.name?.trim() || undefined)),
      };
    },
  }),
);
