import { outside } from "../../access/restricted";
import { membershipsOf } from "../../access/rules";
import { publish } from "../../database/bus";
import type { Where } from "../../database/client";
import { MailTopic } from "../../generated/enums";
import { builder, describedEnum } from "../../graphql/builder";
import { connectionOf, pageArgs, paginate } from "../../graphql/connection";
import { type Context, hiddenProjects, principalOf } from "../../graphql/context";
import { identity, optionalRelated, related } from "../../graphql/fields";
import { DONE, DonePayload } from "../../graphql/payload";
import { Viewer, ViewerPayload } from "../accounts/types";
import { inboxTopic } from "./notifications";

/** Notices from a workspace vanish with the membership, and those of a project with the right to see it. */
async function own(context: Context): Promise<Where<"Notification">> {
  const principal = principalOf(context);
  const members = await context.db.member.findMany({ where: membershipsOf(principal) });
  return {
    userId: principal.user.id,
    workspaceId: { in: members.map(({ workspaceId }) => workspaceId) },
    ...outside(await hiddenProjects(context)),
  };
}

builder.objectType("Notification", {
  description: "An entry in your inbox.",
  fields: (t) => ({
    ...identity(t),
    kind: t.exposeString("kind", {
      description: "Such as mention, reply, draft-review, decision-review, decision, stale, assigned or library.",
    }),
    text: t.exposeString("text", { description: "What happened." }),
    readAt: t.expose("readAt", { type: "DateTime", nullable: true, description: "When you marked it as read." }),
    actor: optionalRelated(t, "User", "actorId", "Who caused it."),
    workspace: related(t, "Workspace", "workspaceId", "Its workspace."),
    project: optionalRelated(t, "Project", "projectId", "The project that it is about."),
    thread: optionalRelated(t, "Thread", "threadId", "The thread that it is about."),
    draft: optionalRelated(t, "Draft", "draftId", "The draft that it is about."),
    decision: optionalRelated(t, "Decision", "decisionId", "The decision that it is about."),
  }),
});

const NotificationConnection = connectionOf("Notification");

const MailTopicType = describedEnum<MailTopic>("MailTopic", "The notices that can also come by mail.", {
  REVIEWS: "Requests to review a draft or a decision.",
  MENTIONS: "Mentions, and what is assigned to you.",
  OUTCOMES: "What became of your drafts and decisions, and deletions.",
  DRIFT: "Field data that contradict a model, and decisions that have gone stale.",
});

const allBut = (topics: MailTopic[]): MailTopic[] =>
  Object.values(MailTopic).filter((topic) => !topics.includes(topic));

builder.objectFields(Viewer, (t) => ({
  mailTopics: t.field({
    type: [MailTopicType],
    description: "What you get by mail, where the server sends mail and your address is confirmed.",
    resolve: ({ mutedMail }) => allBut(mutedMail),
  }),
  inbox: t.field({
    type: NotificationConnection,
    description: "Your notices from all your workspaces, newest first.",
    args: { ...pageArgs, unread: t.arg.boolean({ description: "True leaves out those that you have read." }) },
    resolve: async (_, args, context) => {
      const where = { ...(await own(context)), readAt: args.unread ? null : undefined };
      return paginate(context.db, "Notification", where, ["createdAt", "desc"], args);
    },
  }),
  unreadCount: t.int({
    description: "How many notices you have not read.",
    resolve: async (_, __, context) =>
      context.db.notification.count({ where: { ...(await own(context)), readAt: null } }),
  }),
}));

builder.mutationField("markRead", (t) =>
  t.field({
    type: DonePayload,
    description: "Marks some of your notices as read, or all of them.",
    args: { ids: t.arg.idList() },
    access: "session",
    resolve: async (_, { ids }, context) => {
      const where = { ...(await own(context)), readAt: null, id: ids ? { in: ids } : undefined };
      await context.db.notification.updateMany({ where, data: { readAt: new Date() } });
      await publish(context.db, inboxTopic(principalOf(context).user.id));
      return DONE;
    },
  }),
);

builder.mutationField("chooseMail", (t) =>
  t.field({
    type: ViewerPayload,
    description: "Chooses which notices you get by mail. All of them go to the inbox anyway.",
    args: { topics: t.arg({ type: [MailTopicType], required: true }) },
    access: "session",
    resolve: async (_, { topics }, context) => ({
      viewer: await context.db.user.update({
        where: { id: principalOf(context).user.id },
        data: { mutedMail: allBut(topics) },
      }),
    }),
  }),
);

builder.subscriptionField("inboxUpdated", (t) =>
  t.field({
    type: Viewer,
    description: "You, each time that your inbox changes.",
    access: "session",
    subscribe: (_, __, context) =>
      context.services.bus.stream(inboxTopic(principalOf(context).user.id), context.closing.signal),
    resolve: (_, __, context) => principalOf(context).user,
  }),
);
