import type { Change } from "../../core/services";
import type { Row } from "../../database/client";
import { builder } from "../../graphql/builder";
import { type Context, mutate } from "../../graphql/context";
import { idArgs, onRow } from "../../graphql/fields";
import { rowPayload } from "../../graphql/payload";
import { readRunSettings } from "../runs/lifecycle";
import { mutateStudy } from "../versions/long-save";
import { settlementArgs } from "../versions/mutations";
import { closeDraft, createDraft, editDraft, mergeDraft, requestReview, syncDraft } from "./drafts";

export const DraftPayload = rowPayload("Draft", "draft");

async function changeDraft(
  context: Context,
  work: (change: Change) => Promise<Row<"Draft">>,
): Promise<{ draft: Row<"Draft"> }> {
  return { draft: await mutate(context, work) };
}

async function saveWithDraft(
  context: Context,
  id: string,
  work: (change: Change) => Promise<Row<"Draft">>,
): Promise<{ draft: Row<"Draft"> }> {
  const { projectId } = await context.load.one("Draft", id);
  return { draft: await mutateStudy(context, projectId, work) };
}

builder.mutationFields((t) => ({
  createDraft: t.field({
    type: DraftPayload,
    description: "Branches a draft from a revision of the main line, by default its head.",
    args: {
      projectId: t.arg.id({ required: true }),
      title: t.arg.string({ required: true }),
      description: t.arg.string(),
      baseRevisionId: t.arg.id(),
    },
    access: { needs: "EDIT", on: ({ projectId }) => ["Project", projectId] },
    resolve: (_, args, context) => changeDraft(context, (change) => createDraft(change, args)),
  }),

  editDraft: t.field({
    type: DraftPayload,
    description: "Changes a draft's title or description.",
    args: { ...idArgs, title: t.arg.string(), description: t.arg.string() },
    access: onRow("EDIT", "Draft"),
    resolve: (_, { id, title, description }, context) =>
      changeDraft(context, (change) => editDraft(change, id, title, description)),
  }),

  requestDraftReview: t.field({
    type: DraftPayload,
    description: "Puts a draft under review and solves it before and after. Call it again for other settings.",
    args: {
      ...idArgs,
      settings: t.arg({ type: "JSON", description: "As for `startRun`." }),
      reviewerIds: t.arg.idList({ description: "Whom to tell; by default, all who may comment." }),
    },
    access: onRow("EDIT", "Draft"),
    resolve: (_, { id, settings, reviewerIds }, context) =>
      changeDraft(context, (change) => requestReview(change, id, readRunSettings(settings), reviewerIds)),
  }),

  syncDraft: t.field({
    type: DraftPayload,
    description: "Merges the main line's newer changes into a draft. In a conflict, MINE is the draft's side.",
    args: { ...idArgs, ...settlementArgs },
    access: onRow("EDIT", "Draft"),
    resolve: (_, args, context) => saveWithDraft(context, args.id, (change) => syncDraft(change, args.id, args)),
  }),

  mergeDraft: t.field({
    type: DraftPayload,
    description: "Merges a draft into the main line, three-way. In a conflict, MINE is the draft's side.",
    args: {
      ...idArgs,
      headRevisionId: t.arg.id({
        description: "The draft's head as you reviewed it; if it has moved, nothing is merged.",
      }),
      message: t.arg.string(),
      ...settlementArgs,
    },
    access: onRow("EDIT", "Draft"),
    resolve: (_, args, context) => saveWithDraft(context, args.id, (change) => mergeDraft(change, args)),
  }),

  closeDraft: t.field({
    type: DraftPayload,
    description: "Gives a draft up, or reopens it.",
    args: { ...idArgs, closed: t.arg.boolean({ required: true, defaultValue: true }) },
    access: onRow("EDIT", "Draft"),
    resolve: (_, { id, closed }, context) => changeDraft(context, (change) => closeDraft(change, id, closed)),
  }),
}));
