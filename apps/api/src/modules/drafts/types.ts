import type { StudyResult } from "@meantime/solver";
import { builder, describedEnum } from "../../graphql/builder";
import { connectionOf, pageArgs } from "../../graphql/connection";
import { identity, optionalRelated, queryById, related } from "../../graphql/fields";
import { paginateUnder } from "../../graphql/nested-pages";
import { ConflictType, MistakeType } from "../../graphql/payload";
import { type ResultDifference, resultDifferences } from "../results/differences";
import { ChangeType, changesBetween, RevisionConnection } from "../versions/types";
import { checkMerge, type MergeCheck } from "./drafts";

const DraftStatusType = describedEnum("DraftStatus", "Where a draft stands.", {
  OPEN: "It is being written.",
  IN_REVIEW: "Its effect on the results is kept up to date.",
  MERGED: "Its changes are on the main line.",
  CLOSED: "It was given up, and can be reopened.",
});

const MergeCheckType = builder.objectRef<MergeCheck>("MergeCheck").implement({
  description: "What merging a draft would meet now.",
  fields: (t) => ({
    conflicts: t.expose("conflicts", {
      type: [ConflictType],
      description: "`mine` is the draft's; `theirs`, the main line's.",
    }),
    mistakes: t.expose("mistakes", {
      type: [MistakeType],
      description: "Why the merged study would be invalid, if nothing conflicts.",
    }),
    mainRevisionId: t.exposeID("mainRevisionId", {
      description: "The main line's head, for `resolvedAgainstRevisionId`.",
    }),
  }),
});

const ResultDifferenceType = builder.objectRef<ResultDifference>("ResultDifference").implement({
  description: "A figure that differs between two results.",
  fields: (t) => ({
    path: t.exposeString("path", { description: "Its path in the result." }),
    optionId: t.exposeString("optionId", { nullable: true, description: "The option that it belongs to." }),
    label: t.exposeString("label", { description: "Its place within that option, in words." }),
    before: t.field({
      type: "JSON",
      nullable: true,
      description: "Its old value.",
      resolve: ({ before }) => before?.value,
    }),
    after: t.field({
      type: "JSON",
      nullable: true,
      description: "Its new value.",
      resolve: ({ after }) => after?.value,
    }),
    beforeError: t.float({
      nullable: true,
      description: "The old estimate's error.",
      resolve: ({ before }) => before?.error,
    }),
    afterError: t.float({
      nullable: true,
      description: "The new estimate's error.",
      resolve: ({ after }) => after?.error,
    }),
    significant: t.exposeBoolean("significant", {
      description: "False if the two errors could explain the difference.",
    }),
  }),
});

const DraftEffect = builder.objectRef<{ beforeRunId: string; afterRunId: string }>("DraftEffect").implement({
  description: "A draft's base and head, solved with the same settings.",
  fields: (t) => ({
    before: related(t, "Run", "beforeRunId", "The run of its base."),
    after: related(t, "Run", "afterRunId", "The run of its head."),
    differences: t.field({
      type: [ResultDifferenceType],
      nullable: true,
      description: "Every figure of every analysis that differs; null until both runs have succeeded.",
      resolve: async ({ beforeRunId, afterRunId }, _, { load }) => {
        const [before, after] = await Promise.all(
          [beforeRunId, afterRunId].map(async (id) => {
            const { resultId } = await load.one("Run", id);
            return resultId === null ? null : load.document<StudyResult>(resultId);
          }),
        );
        return before && after && resultDifferences(before, after);
      },
    }),
  }),
});

builder.objectType("Draft", {
  description: "Changes that branch from the main line and merge back. Save in it with `saveStudy` and its id.",
  fields: (t) => ({
    ...identity(t),
    number: t.exposeInt("number", { description: "Counts from 1 in its project." }),
    title: t.exposeString("title", { description: "What it changes." }),
    description: t.exposeString("description", { description: "Why." }),
    status: t.expose("status", { type: DraftStatusType, description: "Where it stands." }),
    updatedAt: t.expose("updatedAt", { type: "DateTime", description: "When it last changed." }),
    author: related(t, "User", "authorId", "Who started it."),
    project: related(t, "Project", "projectId", "Its project."),
    base: related(t, "Revision", "baseRevisionId", "The main line's revision that it builds on."),
    head: related(t, "Revision", "headRevisionId", "Its newest revision."),
    mergedRevision: optionalRelated(t, "Revision", "mergedRevisionId", "The main line's head just after the merge."),
    revisions: t.field({
      type: RevisionConnection,
      description: "Its saves, newest first.",
      args: pageArgs,
      resolve: ({ id, projectId }, args, context) =>
        paginateUnder(context, "Revision", ["branch", id], { projectId }, ["number", "desc"], args),
    }),
    changes: t.field({
      type: [ChangeType],
      description: "What differs from its base.",
      resolve: (draft, _, { load }) => changesBetween(load, draft.baseRevisionId, draft.headRevisionId),
    }),
    behind: t.boolean({
      description: "Whether the main line has moved on from its base.",
      resolve: async (draft, _, { load }) =>
        (await load.one("Project", draft.projectId)).headRevisionId !== draft.baseRevisionId,
    }),
    mergeCheck: t.field({
      type: MergeCheckType,
      nullable: true,
      description: "What merging would meet now; null once it is merged.",
      resolve: (draft, _, { load }) => (draft.status === "MERGED" ? null : checkMerge(load, draft)),
    }),
    effect: t.field({
      type: DraftEffect,
      nullable: true,
      description: "Its effect on the results; null until a review is asked for.",
      resolve: ({ beforeRunId, afterRunId }) => (beforeRunId && afterRunId ? { beforeRunId, afterRunId } : null),
    }),
  }),
});

queryById("draft", "Draft", "A draft.");

const DraftConnection = connectionOf("Draft");

builder.objectField("Project", "drafts", (t) =>
  t.field({
    type: DraftConnection,
    description: "Its drafts, newest first.",
    args: { ...pageArgs, status: t.arg({ type: [DraftStatusType] }) },
    resolve: ({ id }, { status, ...page }, context) =>
      paginateUnder(
        context,
        "Draft",
        ["projectId", id],
        { status: status ? { in: status } : undefined },
        ["number", "desc"],
        page,
      ),
  }),
);
