import { type OpenPsaExport, readOpenPsa, writeOpenPsa } from "@meantime/formats";
import { requiredText } from "../../common/refusal";
import type { Row } from "../../database/client";
import { builder } from "../../graphql/builder";
import { MistakeType, payload } from "../../graphql/payload";
import { mutateNewProject } from "../versions/long-save";
import { createProject } from "../versions/projects";
import { rulesArgs } from "../versions/rule-types";
import { studyOf } from "../versions/study";
import { type Exported, exportOf, studyOfFiles } from "./exchange";

const FileInput = builder.inputType("OpenPsaFileInput", {
  description: "One XML file of a model.",
  fields: (t) => ({
    name: t.string({ required: true, description: "The name by which other files include it." }),
    text: t.string({ description: "Its content." }),
    base64: t.string({ description: "Or its bytes, in any encoding that it declares." }),
  }),
});

const ImportPayload = payload<{ project: Row<"Project">; notes: string[] }>("OpenPsaImport", (t) => ({
  project: t.expose("project", { type: "Project", nullable: true, description: "The new project." }),
  notes: t.exposeStringList("notes", { nullable: true, description: "What did not come across exactly as it was." }),
}));

const ExportType = builder.objectRef<Exported<OpenPsaExport>>("OpenPsaExport").implement({
  description: "Fault trees and event trees in the Open-PSA Model Exchange Format.",
  fields: (t) => ({
    xml: t.string({
      nullable: true,
      description: "The file; null if there are mistakes.",
      resolve: ({ file }) => file?.xml,
    }),
    notes: t.stringList({ description: "What the format could not carry.", resolve: ({ file }) => file?.notes ?? [] }),
    mistakes: t.field({
      type: [MistakeType],
      description: "Why it cannot be exported.",
      resolve: ({ mistakes }) => mistakes,
    }),
  }),
});

builder.objectField("Revision", "openPsa", (t) =>
  t.field({
    type: ExportType,
    description: "Its trees in the Open-PSA Model Exchange Format, as the baseline or another option leaves them.",
    args: { optionId: t.arg.string() },
    resolve: async (revision, { optionId }, { load }) =>
      exportOf(await studyOf(load, revision), optionId, writeOpenPsa),
  }),
);

builder.mutationField("importOpenPsa", (t) =>
  t.field({
    type: ImportPayload,
    description:
      "Creates a project from Open-PSA XML files, which are one model. Includes are followed only among them.",
    args: {
      workspaceId: t.arg.id({ required: true }),
      name: t.arg.string({ required: true }),
      files: t.arg({ type: [FileInput], required: true }),
      missionTime: t.arg.string({ description: "A duration, which becomes the horizon. Default: 8760 h." }),
      ...rulesArgs,
    },
    access: { needs: "EDIT", on: ({ workspaceId }) => ["Workspace", workspaceId] },
    resolve: async (_, args, context) => {
      const name = requiredText("name", args.name);
      const { study, notes } = studyOfFiles(args.files, (files) =>
        readOpenPsa(files, { missionTime: args.missionTime ?? undefined }),
      );
      const project = await mutateNewProject(context, (change) =>
        createProject(change, name, { ...study, name }, "Import Open-PSA files", args.rules),
      );
      return { project, notes };
    },
  }),
);
