import { pipeline } from "node:stream/promises";
import type { Subject } from "../../core/services";
import { builder } from "../../graphql/builder";
import { mutate } from "../../graphql/context";
import { ProjectPayload } from "../versions/mutations";
import { projectText } from "./export";
import { readProjectFile } from "./format";
import { importProject } from "./import";

builder.objectField("Project", "historyUrl", (t) =>
  t.string({
    description: "Where to download the whole project with its history, for `importProject`.",
    resolve: ({ id }) => `/download/projects/${id}/history.json`,
  }),
);

builder.mutationField("importProject", (t) =>
  t.field({
    type: ProjectPayload,
    description: "Creates a project from another's export. Its runs, decisions and waivers arrive as resolved threads.",
    args: {
      workspaceId: t.arg.id({ required: true }),
      history: t.arg({ type: "JSON", required: true, description: "The file at `Project.historyUrl`." }),
      name: t.arg.string({ description: "Another name for the project and its study." }),
    },
    access: { needs: "EDIT", on: ({ workspaceId }) => ["Workspace", workspaceId] },
    resolve: async (_, args, context) => {
      const file = readProjectFile(args.history);
      return {
        project: await mutate(context, (change) => importProject(change, file, args.name?.trim() || undefined)),
      };
    },
  }),
);

export const transfer: Subject = {
  name: "transfer",
  downloads: [
    {
      path: "projects/:id/history.json",
      model: "Project",
      needs: "READ",
      send: ({ db }, id, response) => pipeline(projectText(db, id), response.attachment("history.json")),
    },
  ],
};
