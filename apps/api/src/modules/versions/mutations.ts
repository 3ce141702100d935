import type { StudyDocument } from "@meantime/model";
import { notFound } from "../../access/rules";
import { optionalText, Refusal, requiredText } from "../../common/refusal";
import type { Change } from "../../core/services";
import { readDocument } from "../../database/documents";
import { builder, describedEnum } from "../../graphql/builder";
import { mutate } from "../../graphql/context";
import { idArgs, onRow } from "../../graphql/fields";
import { DONE, DonePayload, payload, rowPayload } from "../../graphql/payload";
import { mutateNewProject, mutateStudy } from "./long-save";
import { activeProject, announce, createProject, starterStudy } from "./projects";
import { revisionIn } from "./revisions";
import { rulesArgs } from "./rule-types";
import { type Saved, saveStudy } from "./save";
import { asStudy, studyOf, withPart } from "./study";
import type { Settlement } from "./three-way";

const Side = describedEnum("Side", "A side of a conflict.", {
  MINE: "The value being brought in.",
  THEIRS: "The value that is there now.",
});

const ResolutionInput = builder.inputType("ResolutionInput", {
  description: "Settles one conflict.",
  fields: (t) => ({
    path: t.string({ required: true, description: "The conflict's path." }),
    take: t.field({ type: Side, required: true, description: "The side to keep." }),
  }),
});

const RESOLUTIONS = {
  type: [ResolutionInput] as [typeof ResolutionInput],
  description: "Settles the conflicts of an earlier attempt.",
};
const RESOLVED_AGAINST = { description: "That attempt's `error.headRevisionId`." };

/** The arguments of every mutation that may meet a conflict. */
export const settlementArgs = builder.args((t) => ({
  resolutions: t.field(RESOLUTIONS),
  resolvedAgainstRevisionId: t.id(RESOLVED_AGAINST),
}));

const SaveStudyInput = builder.inputType("SaveStudyInput", {
  description: "An edited study.",
  fields: (t) => ({
    projectId: t.id({ required: true, description: "The project." }),
    draftId: t.id({ description: "Saves in this draft, not on the main line." }),
    baseRevisionId: t.id({ required: true, description: "The revision that the editing started from." }),
    study: t.field({ type: "JSON", required: true, description: "The whole study, in the study format." }),
    message: t.string({ description: "Why; by default, what changed." }),
    resolutions: t.field(RESOLUTIONS),
    resolvedAgainstRevisionId: t.id(RESOLVED_AGAINST),
  }),
});

const SaveStudyPayload = payload<Saved>("SaveStudy", (t) => ({
  revision: t.expose("revision", { type: "Revision", nullable: true, description: "The new head." }),
  unchanged: t.exposeBoolean("unchanged", { nullable: true, description: "True if no new revision was needed." }),
  merged: t.exposeBoolean("merged", { nullable: true, description: "True if others' saves were merged in." }),
}));

export const ProjectPayload = rowPayload("Project", "project");
const TagPayload = rowPayload("Tag", "tag");

const restoreArgs = builder.args((t) => ({
  ...idArgs,
  baseRevisionId: t.id({ required: true, description: "The head that you were looking at." }),
  draftId: t.id({ description: "Saves in this draft, not on the main line." }),
  message: t.string(),
  ...settlementArgs,
}));

async function restore(
  change: Change,
  projectId: string,
  request: Settlement & { baseRevisionId: string; draftId?: string | null; message: string },
  edit: (base: StudyDocument) => StudyDocument,
): Promise<Saved> {
  const base = await studyOf(change.tx, await revisionIn(change.tx, projectId, request.baseRevisionId));
  return saveStudy(change, { ...request, projectId, study: edit(base) });
}

builder.mutationFields((t) => ({
  createProject: t.field({
    type: ProjectPayload,
    description:
      "Creates a project from a study, whose own name gives way to `name`; without one, from a small example.",
    args: {
      workspaceId: t.arg.id({ required: true }),
      name: t.arg.string({ required: true }),
      study: t.arg({ type: "JSON" }),
      message: t.arg.string(),
      ...rulesArgs,
    },
    access: { needs: "EDIT", on: ({ workspaceId }) => ["Workspace", workspaceId] },
    resolve: (_, args, context) => {
      const name = requiredText("name", args.name);
      const given = args.study == null ? starterStudy(name) : asStudy(args.study);
      const study = given.name == null || String(given.name).trim() === name ? given : { ...given, name };
      const message = optionalText("message", args.message) || "Create the project";
      return mutateNewProject(context, async (change) => ({
        project: await createProject(change, name, study, message, args.rules),
      }));
    },
  }),

  archiveProject: t.field({
    type: ProjectPayload,
    description: "Archives a project, or brings it back.",
    args: { ...idArgs, archived: t.arg.boolean({ required: true, defaultValue: true }) },
    access: onRow("EDIT", "Project"),
    resolve: (_, { id, archived }, context) =>
      mutate(context, async (change) => {
        const { name, deleteAfter } = await change.tx.project.findUniqueOrThrow({ where: { id } });
        if (deleteAfter) throw new Refusal("WRONG_STATE", `${name} is about to be deleted. Only an owner can keep it.`);
        const project = await change.tx.project.update({ where: { id }, data: { archived } });
        const [action, verb] = archived ? ["project.archived", "Archived"] : ["project.unarchived", "Brought back"];
        change.audit({ action, subjectId: id, projectId: id, summary: `${verb} ${project.name}` });
        await announce(change, id, "PROJECT", id);
        return { project };
      }),
  }),

  saveStudy: t.field({
    type: SaveStudyPayload,
    description: "Saves all three documents at once. What others saved since the base is merged in, field by field.",
    args: { input: t.arg({ type: SaveStudyInput, required: true }) },
    access: { needs: "EDIT", on: ({ input }) => ["Project", input.projectId] },
    resolve: (_, { input }, context) =>
      mutateStudy(context, input.projectId, (change) => saveStudy(change, { ...input, study: asStudy(input.study) })),
  }),

  restoreRevision: t.field({
    type: SaveStudyPayload,
    description: "Saves an earlier revision's whole study as a new revision on the main line.",
    args: restoreArgs,
    access: onRow("EDIT", "Revision"),
    resolve: async (_, args, context) => {
      const revision = await context.load.one("Revision", args.id);
      const study = await studyOf(context.load, revision);
      const message = args.message || `Restore revision ${revision.number}`;
      return mutateStudy(context, revision.projectId, (change) =>
        restore(change, revision.projectId, { ...args, message }, () => study),
      );
    },
  }),

  restoreVersion: t.field({
    type: SaveStudyPayload,
    description: "Saves an earlier version of one document as its new version on the main line.",
    args: restoreArgs,
    access: onRow("EDIT", "Version"),
    resolve: async (_, args, context) => {
      const { projectId, kind, number, documentId } = await context.load.one("Version", args.id);
      const part = await readDocument<StudyDocument>(context.db, documentId);
      const message = args.message || `Restore version ${number} of the ${kind.toLowerCase().replace("_", " ")}`;
      return mutateStudy(context, projectId, (change) =>
        restore(change, projectId, { ...args, message }, (base) => withPart(base, kind, part)),
      );
    },
  }),

  createTag: t.field({
    type: TagPayload,
    description: "Names a revision.",
    args: { revisionId: t.arg.id({ required: true }), name: t.arg.string({ required: true }) },
    access: { needs: "EDIT", on: ({ revisionId }) => ["Revision", revisionId] },
    resolve: (_, { revisionId, ...args }, context) =>
      mutate(context, async (change) => {
        const { tx, workspaceId } = change;
        const name = requiredText("name", args.name);
        const { projectId, number } = await tx.revision.findUniqueOrThrow({ where: { id: revisionId } });
        await activeProject(change, projectId);
        if (await tx.tag.findFirst({ where: { projectId, name } })) {
          throw new Refusal("NAME_TAKEN", `This project already has the tag ${name}.`, { field: "name" });
        }
        const tag = await tx.tag.create({ data: { workspaceId, projectId, revisionId, name } });
        change.audit({
          action: "tag.created",
          subjectId: revisionId,
          projectId,
          summary: `Tagged revision ${number} as ${name}`,
        });
        await announce(change, projectId, "PROJECT", projectId);
        return { tag };
      }),
  }),

  deleteTag: t.field({
    type: DonePayload,
    description: "Removes a tag; its revision stays. Refused where tags are fixed.",
    args: idArgs,
    access: onRow("EDIT", "Tag"),
    resolve: (_, { id }, context) =>
      mutate(context, async (change) => {
        const tag = await change.tx.tag.findUnique({ where: { id } });
        if (!tag) throw notFound("Tag");
        const { id: projectId, name, fixedTags } = await activeProject(change, tag.projectId);
        if (fixedTags) throw new Refusal("WRONG_STATE", `The tags of ${name} are fixed. Add a tag of another name.`);
        await change.tx.tag.delete({ where: { id } });
        change.audit({
          action: "tag.deleted",
          subjectId: tag.revisionId,
          projectId,
          summary: `Removed the tag ${tag.name}`,
        });
        await announce(change, projectId, "PROJECT", projectId);
        return DONE;
      }),
  }),
}));
