import { containing, type Where } from "../../database/client";
import { builder } from "../../graphql/builder";
import { connectionOf, pageArgs, paginate } from "../../graphql/connection";
import { hiddenProjects } from "../../graphql/context";
import { paginateUnder } from "../../graphql/nested-pages";
import { keyFingerprint } from "./bundle";
import { signingKey } from "./make-bundle";
import { ADOPTED, UNDECIDED } from "./status";
import { DecisionStatusType } from "./types";

const DecisionConnection = connectionOf("Decision");
const FollowUpConnection = connectionOf("FollowUp");

const DecisionFilter = builder.inputType("DecisionFilter", {
  description: "Conditions that must all hold.",
  fields: (t) => ({
    projectId: t.id({ description: "In this project." }),
    status: t.field({ type: [DecisionStatusType], description: "With any of these statuses." }),
    ownerId: t.id({ description: "Owned by this user." }),
    proposerId: t.id({ description: "Proposed by this user." }),
    runId: t.id({ description: "Resting on this run." }),
    stale: t.boolean({ description: "Stale, or not." }),
    dueBefore: t.field({ type: "Date", description: "Due before this day, and neither carried out nor given up." }),
    search: t.string({ description: "With this text in its title, rationale or option's name." }),
  }),
});

function conditions(filter: typeof DecisionFilter.$inferInput | null | undefined): Where<"Decision">[] {
  const { projectId, status, ownerId, proposerId, runId, stale, dueBefore, search } = filter ?? {};
  const staleOnes = { outdated: true, status: { in: ADOPTED } };
  const all: (Where<"Decision"> | false | "" | null | undefined)[] = [
    projectId && { projectId },
    status && { status: { in: status } },
    ownerId && { ownerId },
    proposerId && { proposerId },
    runId && { runId },
    stale != null && (stale ? staleOnes : { NOT: staleOnes }),
    dueBefore && { dueDate: { lt: dueBefore }, status: { in: [...UNDECIDED, "APPROVED"] } },
    search && {
      OR: [{ title: containing(search) }, { rationale: containing(search) }, { optionName: containing(search) }],
    },
  ];
  return all.flatMap((condition) => condition || []);
}

const registerArgs = builder.args((t) => ({ ...pageArgs, filter: t.field({ type: DecisionFilter }) }));

builder.objectFields("Workspace", (t) => ({
  decisions: t.field({
    type: DecisionConnection,
    description: "The decision register across its projects, newest first.",
    args: registerArgs,
    resolve: async ({ id }, args, context) => {
      const where = {
        workspaceId: id,
        projectId: { notIn: await hiddenProjects(context) },
        AND: conditions(args.filter),
      };
      return paginate(context.db, "Decision", where, ["createdAt", "desc"], args);
    },
  }),
  followUps: t.field({
    type: FollowUpConnection,
    description: "The follow-up actions of all its decisions, oldest first.",
    args: { ...pageArgs, assigneeId: t.arg.id(), done: t.arg.boolean() },
    resolve: async ({ id }, { assigneeId, done, ...page }, context) => {
      const decision = { projectId: { notIn: await hiddenProjects(context) } };
      const state = done == null ? {} : { doneAt: done ? { not: null } : null };
      return paginate(
        context.db,
        "FollowUp",
        { workspaceId: id, decision, assigneeId: assigneeId ?? undefined, ...state },
        ["createdAt", "asc"],
        page,
      );
    },
  }),
  signingKey: t.string({
    description: "The fingerprint of the key that signs this server's bundles, for `meantime verify --key`.",
    resolve: async (_, __, { db }) => keyFingerprint(await signingKey(db)),
  }),
}));

builder.objectFields("Project", (t) => ({
  requiredApprovals: t.exposeInt("requiredApprovals", { description: "How many approvals its decisions need." }),
  decisions: t.field({
    type: DecisionConnection,
    description: "Its decisions, newest first.",
    args: registerArgs,
    resolve: ({ id }, args, context) =>
      paginateUnder(context, "Decision", ["projectId", id], { AND: conditions(args.filter) }, ["number", "desc"], args),
  }),
}));
