import { pipeline } from "node:stream/promises";
import { moveToThread } from "../../common/heavy-work";
import { invalid } from "../../common/refusal";
import { DAY_MS, fromNow } from "../../common/secrets";
import type { Subject } from "../../core/services";
import type { Row } from "../../database/client";
import { weighDocuments } from "../../database/loaders";
import { builder } from "../../graphql/builder";
import { principalOf } from "../../graphql/context";
import { DONE, DonePayload } from "../../graphql/payload";
import { mutateNewProject } from "../versions/long-save";
import { ProjectPayload } from "../versions/mutations";
import { rulesArgs } from "../versions/rule-types";
import { projectText } from "./export";
import { readProjectFile } from "./format";
import { importProject } from "./import";
import { storePart, withUploadedFile } from "./parts";

builder.objectField("Project", "historyUrl", (t) =>
  t.string({
    description: "Where to download the whole project with its history, for `importProject`.",
    resolve: ({ id }) => `/download/projects/${id}/history.json`,
  }),
);

/** Importing more than this would hold the workspace's lock for over half a second. */
const HEAVY_REVISIONS = 20;

const UploadInput = builder.inputType("ProjectUploadInput", {
  description: "An export that was sent with `uploadProjectPart`.",
  fields: (t) => ({
    key: t.string({ required: true, description: "The key that its parts were sent under." }),
    parts: t.int({ required: true, description: "How many there are." }),
  }),
});

builder.mutationFields((t) => ({
  uploadProjectPart: t.field({
    type: DonePayload,
    description: "Sends a part of an exported project, for `importProject`. Parts are kept for a day.",
    args: {
      workspaceId: t.arg.id({ required: true }),
      key: t.arg.string({
        required: true,
        description: "Any text of your choosing, the same for all parts of one file.",
      }),
      index: t.arg.int({ required: true, description: "From 0. Sending a part again replaces it." }),
      base64: t.arg.string({ required: true, description: "Up to 750,000 bytes of the file." }),
    },
    access: { needs: "EDIT", on: ({ workspaceId }) => ["Workspace", workspaceId] },
    resolve: async (_, { workspaceId, key, index, base64 }, context) => {
      await storePart(context.db, { workspaceId, userId: principalOf(context).user.id, key }, index, base64);
      return DONE;
    },
  }),

  importProject: t.field({
    type: ProjectPayload,
    description: "Creates a project from another's export. Its runs, decisions and waivers arrive as resolved threads.",
    args: {
      workspaceId: t.arg.id({ required: true }),
      history: t.arg({ type: "JSON", description: "The file at `Project.historyUrl`, if it fits in a request." }),
      upload: t.arg({ type: UploadInput, description: "In place of `history`, for a file of any size." }),
      name: t.arg.string({ description: "Another name for the project and its study." }),
      ...rulesArgs,
    },
    access: { needs: "EDIT", on: ({ workspaceId }) => ["Workspace", workspaceId] },
    resolve: async (_, { workspaceId, history, upload, name, rules }, context) => {
      const importFile = (given: unknown): Promise<Row<"Project">> => {
        const file = readProjectFile(given);
        if ([file, ...file.drafts].flatMap(({ revisions }) => revisions).length > HEAVY_REVISIONS) moveToThread();
        return mutateNewProject(context, (change) => importProject(change, file, name?.trim() || undefined, rules));
      };
      if (!upload) return { project: await importFile(history) };
      if (history != null) throw invalid("upload", "Give either `history` or `upload`.");
      if (upload.parts > 1) moveToThread();
      const where = { workspaceId, userId: principalOf(context).user.id, key: upload.key };
      const project = await withUploadedFile(context.db, where, upload.parts, importFile);
      await context.db.projectFilePart.deleteMany({ where });
      return { project };
    },
  }),
}));

export const transfer: Subject = {
  name: "transfer",
  sweep: async ({ db }) => {
    await db.projectFilePart.deleteMany({ where: { createdAt: { lt: fromNow(-DAY_MS) } } });
  },
  downloads: [
    {
      path: "projects/:id/history.json",
      model: "Project",
      needs: "READ",
      send: async ({ db }, id, response) => {
        const versions = await db.version.findMany({ where: { projectId: id }, select: { documentId: true } });
        await weighDocuments(
          db,
          versions.map(({ documentId }) => documentId),
        );
        await pipeline(projectText(db, id), response.attachment("history.json"));
      },
    },
  ],
};
