import { type GalileoExport, readGalileo, writeGalileo } from "@meantime/formats";
import { requiredText } from "../../common/refusal";
import type { Row } from "../../database/client";
import { builder } from "../../graphql/builder";
import { MistakeType, payload } from "../../graphql/payload";
import { mutateNewProject } from "../versions/long-save";
import { createProject } from "../versions/projects";
import { rulesArgs } from "../versions/rule-types";
import { studyOf } from "../versions/study";
import { type Exported, exportOf, studyOfFiles } from "./exchange";

const ImportPayload = payload<{ project: Row<"Project">; notes: string[] }>("GalileoImport", (t) => ({
  project: t.expose("project", { type: "Project", nullable: true, description: "The new project." }),
  notes: t.exposeStringList("notes", { nullable: true, description: "What may not mean what its author meant." }),
}));

const ExportType = builder.objectRef<Exported<GalileoExport>>("GalileoExport").implement({
  description: "One fault tree, dynamic or not, in the Galileo format.",
  fields: (t) => ({
    text: t.string({
      nullable: true,
      description: "The file; null if there are mistakes.",
      resolve: ({ file }) => file?.text,
    }),
    notes: t.stringList({ description: "What the format could not carry.", resolve: ({ file }) => file?.notes ?? [] }),
    mistakes: t.field({
      type: [MistakeType],
      description: "Why it cannot be exported.",
      resolve: ({ mistakes }) => mistakes,
    }),
  }),
});

builder.objectField("Revision", "galileo", (t) =>
  t.field({
    type: ExportType,
    description: "One of its fault trees in the Galileo format, as the baseline or another option leaves it.",
    args: {
      treeId: t.arg.string({ description: "It may be left out if there is only one tree." }),
      optionId: t.arg.string(),
    },
    resolve: async (revision, { treeId, optionId }, { load }) =>
      exportOf(await studyOf(load, revision), optionId, (option) => writeGalileo(option, treeId ?? undefined)),
  }),
);

builder.mutationField("importGalileo", (t) =>
  t.field({
    type: ImportPayload,
    description: "Creates a project with one dynamic fault tree from a file in the Galileo format.",
    args: {
      workspaceId: t.arg.id({ required: true }),
      name: t.arg.string({ required: true }),
      text: t.arg.string({ required: true, description: "The file's content. Its rates are per hour." }),
      missionTime: t.arg.string({ description: "A duration, which becomes the horizon. Default: 8760 h." }),
      ...rulesArgs,
    },
    access: { needs: "EDIT", on: ({ workspaceId }) => ["Workspace", workspaceId] },
    resolve: async (_, args, context) => {
      const name = requiredText("name", args.name);
      const { study, notes } = studyOfFiles([{ name, text: args.text }], ([file]) =>
        readGalileo(file, { missionTime: args.missionTime ?? undefined }),
      );
      const project = await mutateNewProject(context, (change) =>
        createProject(change, name, { ...study, name }, "Import a Galileo file", args.rules),
      );
      return { project, notes };
    },
  }),
);
