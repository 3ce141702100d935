import { literal } from "../../database/client";
import { builder } from "../../graphql/builder";
import { connectionOf, pageArgs } from "../../graphql/connection";
import { mutate } from "../../graphql/context";
import { children, idArgs, identity, onRow, optionalRelated, queryById, related } from "../../graphql/fields";
import { paginateUnder } from "../../graphql/nested-pages";
import { rowPayload } from "../../graphql/payload";
import { addComment, resolveThread, startThread } from "./threads";

builder.objectType("Thread", {
  description: "Comments on one place in a project.",
  fields: (t) => ({
    ...identity(t),
    path: t.exposeString("path", {
      description: "A path in the study or, with a run, in its result. Empty for the whole.",
    }),
    project: related(t, "Project", "projectId", "Its project."),
    draft: optionalRelated(t, "Draft", "draftId", "The draft that it is on."),
    run: optionalRelated(t, "Run", "runId", "The run that it is on."),
    decision: optionalRelated(t, "Decision", "decisionId", "The decision that it is on."),
    resolvedAt: t.expose("resolvedAt", {
      type: "DateTime",
      nullable: true,
      description: "When it was resolved; null while open.",
    }),
    resolvedBy: optionalRelated(t, "User", "resolvedById", "Who resolved it."),
    comments: children(t, "Comment", "threadId", "Its comments, oldest first."),
  }),
});

builder.objectType("Comment", {
  description: "One message in a thread.",
  fields: (t) => ({
    ...identity(t),
    body: t.exposeString("body", { description: "Plain text." }),
    author: related(t, "User", "authorId", "Who wrote it."),
    mentions: t.field({
      type: ["User"],
      description: "The members that it names as @address, or as @ and the part before an address's own @.",
      resolve: ({ mentionIds }, _, { load }) => Promise.all(mentionIds.map((id) => load.one("User", id))),
    }),
  }),
});

queryById("thread", "Thread", "A thread of comments.");

const ThreadConnection = connectionOf("Thread");

builder.objectField("Project", "threads", (t) =>
  t.field({
    type: ThreadConnection,
    description: "Its threads, newest first. For `draftId`, `runId` and `decisionId`, an explicit null means on none.",
    args: {
      ...pageArgs,
      path: t.arg.string({ description: "At this path or below it." }),
      resolved: t.arg.boolean(),
      draftId: t.arg.id(),
      runId: t.arg.id(),
      decisionId: t.arg.id(),
    },
    resolve: ({ id }, { path, resolved, draftId, runId, decisionId, ...page }, context) => {
      const OR = path ? [{ path }, { path: { startsWith: `${literal(path)}/` } }] : undefined;
      const state = resolved == null ? {} : { resolvedAt: resolved ? { not: null } : null };
      return paginateUnder(
        context,
        "Thread",
        ["projectId", id],
        { draftId, runId, decisionId, OR, ...state },
        ["createdAt", "desc"],
        page,
      );
    },
  }),
);

const StartThreadInput = builder.inputType("StartThreadInput", {
  description: "A new thread with its first comment.",
  fields: (t) => ({
    projectId: t.id({ required: true, description: "The project." }),
    path: t.string({
      required: true,
      defaultValue: "",
      description: "A path in the study or, with a run, in its result.",
    }),
    draftId: t.id({ description: "The draft that it is on." }),
    runId: t.id({ description: "The run that it is on." }),
    decisionId: t.id({ description: "The decision that it is on." }),
    body: t.string({ required: true, description: "The comment. @address mentions a member." }),
  }),
});

const ThreadPayload = rowPayload("Thread", "thread");

builder.mutationFields((t) => ({
  startThread: t.field({
    type: ThreadPayload,
    description: "Comments on any path, option or result.",
    args: { input: t.arg({ type: StartThreadInput, required: true }) },
    access: { needs: "COMMENT", on: ({ input }) => ["Project", input.projectId] },
    resolve: (_, { input }, context) =>
      mutate(context, async (change) => ({ thread: await startThread(change, input) })),
  }),

  addComment: t.field({
    type: ThreadPayload,
    description: "Replies in a thread. Those who wrote or were mentioned in it are told.",
    args: { threadId: t.arg.id({ required: true }), body: t.arg.string({ required: true }) },
    access: { needs: "COMMENT", on: ({ threadId }) => ["Thread", threadId] },
    resolve: async (_, { threadId, body }, context) => {
      const thread = await context.load.one("Thread", threadId);
      await mutate(context, (change) => addComment(change, thread, body));
      return { thread };
    },
  }),

  resolveThread: t.field({
    type: ThreadPayload,
    description: "Resolves a thread, or opens it again.",
    args: { ...idArgs, resolved: t.arg.boolean({ required: true, defaultValue: true }) },
    access: onRow("COMMENT", "Thread"),
    resolve: async (_, { id, resolved }, context) => {
      const thread = await context.load.one("Thread", id);
      return { thread: await mutate(context, (change) => resolveThread(change, thread, resolved)) };
    },
  }),
}));
