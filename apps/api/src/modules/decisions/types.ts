import { permissionsOf } from "../../access/rules";
import type { Row } from "../../database/client";
import { builder, describedEnum } from "../../graphql/builder";
import { type Context, hiddenProjects, principalOf } from "../../graphql/context";
import { children, identity, optionalRelated, queryById, related } from "../../graphql/fields";
import { runHash } from "../runs/hashes";
import { viewerAssurance } from "../versions/rule-types";
import { inPersonBar } from "../versions/rules";
import { roleIn } from "../workspaces/types";
import { concernsAbout } from "./concerns";
import { evidenceOf, type Standing, standingOf } from "./evidence";
import { makeBundle } from "./make-bundle";
import { reviewBar } from "./reviews";
import { approvalsOf, counts, isStale } from "./status";

export const DecisionStatusType = describedEnum("DecisionStatus", "Where a decision stands.", {
  DRAFT: "It is being written.",
  IN_REVIEW: "It waits for approvals.",
  CHANGES_REQUESTED: "A reviewer sent it back; it can be revised and submitted again.",
  APPROVED: "It has the approvals that it needs.",
  REJECTED: "A reviewer turned it down, for good.",
  WITHDRAWN: "It was taken back, and can be submitted again.",
  IMPLEMENTED: "It has been carried out.",
  SUPERSEDED: "Another decision replaces it.",
});

export const VerdictType = describedEnum("Verdict", "A reviewer's answer.", {
  APPROVE: "For the proposal.",
  REQUEST_CHANGES: "Sends it back; needs a reason.",
  REJECT: "Ends it; needs a reason.",
});

builder.objectType("Review", {
  description: "A reviewer's answer, bound to the hashes of a proposal and its run. It never changes.",
  fields: (t) => ({
    ...identity(t),
    reviewer: related(t, "User", "reviewerId", "Who gave it."),
    verdict: t.expose("verdict", { type: VerdictType, description: "The answer." }),
    reason: t.exposeString("reason", { description: "Why; it may be empty for an approval without concerns." }),
    concerns: t.exposeStringList("concerns", { description: "What spoke against approving at the time." }),
    proposalHash: t.exposeString("proposalHash", { description: "The proposal that it is of." }),
    runHash: t.exposeString("runHash", { description: "The run that it is of." }),
    viaToken: t.exposeBoolean("viaToken", {
      nullable: true,
      description: "Whether it came through an API token; null for a review from before that was recorded.",
    }),
    addressConfirmed: t.exposeBoolean("addressConfirmed", {
      description: "Whether the reviewer's address was confirmed at the time.",
    }),
    voided: t.boolean({
      description: "True once the proposal has been changed or submitted again.",
      resolve: async (review, _, { load }) => !counts(review, await load.one("Decision", review.decisionId)),
    }),
  }),
});

builder.objectType("FollowUp", {
  description: "Something to be done because of a decision.",
  fields: (t) => ({
    ...identity(t),
    title: t.exposeString("title", { description: "What to do." }),
    itemId: t.exposeString("itemId", { nullable: true, description: "The model's item that it concerns." }),
    assignee: optionalRelated(t, "User", "assigneeId", "Who is to do it."),
    dueDate: t.expose("dueDate", { type: "Date", nullable: true, description: "By when." }),
    doneAt: t.expose("doneAt", { type: "DateTime", nullable: true, description: "When it was marked as done." }),
    decision: related(t, "Decision", "decisionId", "Its decision."),
  }),
});

const Recheck = builder.objectRef<Partial<Standing> & { run: Row<"Run"> }>("Recheck").implement({
  description: "An approved decision, solved again on the project's present inputs.",
  fields: (t) => ({
    run: t.expose("run", { type: "Run", description: "The new run." }),
    stillStands: t.exposeBoolean("stillStands", {
      nullable: true,
      description: "Whether the choice holds; null until the run succeeds.",
    }),
    explanation: t.exposeString("explanation", { nullable: true, description: "Why, in sentences." }),
  }),
});

async function approvalBar(context: Context, decision: Row<"Decision">): Promise<string | null> {
  const principal = principalOf(context);
  const [role, reviews, project] = await Promise.all([
    roleIn(context, decision.workspaceId),
    context.load.all("Review", "decisionId", decision.id),
    context.load.one("Project", decision.projectId),
  ]);
  const bar = reviewBar(decision, reviews, principal.user.id);
  if (bar) return bar;
  if (!permissionsOf(principal, role).includes("APPROVE")) return "Only approvers and owners review decisions.";
  return inPersonBar(project, viewerAssurance(context));
}

builder.objectType("Decision", {
  description: "The choice of one option, on the evidence of a finished run.",
  fields: (t) => ({
    ...identity(t),
    number: t.exposeInt("number", { description: "Counts from 1 in its project." }),
    title: t.exposeString("title", { description: "The decision in a few words." }),
    rationale: t.exposeString("rationale", { description: "Why." }),
    optionId: t.exposeString("optionId", { description: "The id of the chosen option." }),
    optionName: t.exposeString("optionName", { description: "Its name in the run." }),
    status: t.expose("status", { type: DecisionStatusType, description: "Where it stands." }),
    project: related(t, "Project", "projectId", "Its project."),
    run: related(t, "Run", "runId", "Its evidence."),
    proposer: related(t, "User", "proposerId", "Who proposed it."),
    owner: related(t, "User", "ownerId", "Who sees it through."),
    dueDate: t.expose("dueDate", { type: "Date", nullable: true, description: "By when it should be carried out." }),
    updatedAt: t.expose("updatedAt", { type: "DateTime", description: "When it last changed." }),
    decidedAt: t.expose("decidedAt", {
      type: "DateTime",
      nullable: true,
      description: "When it was approved or rejected.",
    }),
    supersededBy: t.field({
      type: "Decision",
      nullable: true,
      description: "The decision that replaces it, unless its project is deleted or hidden from you.",
      resolve: async ({ supersededById }, _, context) => {
        if (supersededById === null) return null;
        const [by] = await context.load.all("Decision", "id", supersededById);
        return by && !(await hiddenProjects(context)).includes(by.projectId) ? by : null;
      },
    }),
    implementationReason: t.exposeString("implementationReason", {
      nullable: true,
      description: "The reason that was given for implementing it.",
    }),
    proposalHash: t.exposeString("proposalHash", {
      description: "The hash of its title, rationale, option and `runHash`.",
    }),
    runHash: t.string({
      description: "The hash of its run's inputs and result.",
      resolve: async ({ runId }, _, { load }) => runHash(await load.one("Run", runId)),
    }),
    requiredApprovals: t.exposeInt("requiredApprovals", { description: "How many approvals it needs." }),
    approvals: t.int({
      description: "How many approvals count for the proposal as it stands.",
      resolve: async (decision, _, { load }) =>
        approvalsOf(decision, await load.all("Review", "decisionId", decision.id)).length,
    }),
    reviews: children(t, "Review", "decisionId", "Every review, voided ones too, oldest first."),
    actions: children(t, "FollowUp", "decisionId", "Its follow-up actions."),
    concerns: t.stringList({
      description: "Why approving it needs a written reason; empty if it does not. If you can approve, why yours does.",
      resolve: async (decision, _, context) => {
        const reviewerId = (await approvalBar(context, decision)) ? undefined : principalOf(context).user.id;
        return concernsAbout({ load: context.load, subjects: context.services.subjects }, decision, reviewerId);
      },
    }),
    cannotApprove: t.string({
      nullable: true,
      description: "Why you cannot approve it now; null if you can.",
      resolve: (decision, _, context) => approvalBar(context, decision),
    }),
    canObject: t.boolean({
      description:
        "Whether it is in review and you did not write it, so that with the APPROVE permission you can object to it.",
      resolve: (decision, _, context) => reviewBar(decision, [], principalOf(context).user.id) === null,
    }),
    stale: t.boolean({
      description: "It is approved or implemented, and the project's inputs have moved on.",
      resolve: isStale,
    }),
    recheck: t.field({
      type: Recheck,
      nullable: true,
      description: "The outcome of `recheckDecision`; null if there is none for the present inputs.",
      resolve: async (decision, _, { load, services }) => {
        const run = await load.optional("Run", decision.recheckRunId);
        if (run?.solvedHash !== (await load.one("Project", decision.projectId)).solvedHash) return null;
        if (run.resultId === null) return { run };
        const [then, now] = await Promise.all(
          [decision.runId, run.id].map((id) =>
            evidenceOf({ load, subjects: services.subjects }, id, decision.optionId),
          ),
        );
        return { run, ...standingOf(decision, then, now) };
      },
    }),
    reportUrl: t.string({
      description: "Where to download its report, as a PDF.",
      resolve: ({ id }) => `/download/decisions/${id}/report.pdf`,
    }),
    bundleUrl: t.string({
      description: "Where to download `bundle` as a file.",
      resolve: ({ id }) => `/download/decisions/${id}/bundle.json`,
    }),
    bundle: t.field({
      type: "JSON",
      description: "All that `meantime verify` needs to recompute it with no server, signed by this one.",
      resolve: ({ id }, _, { db }) => makeBundle(db, id),
    }),
  }),
});

queryById("decision", "Decision", "A decision.");
