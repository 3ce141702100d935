import type { Change } from "../../core/services";
import type { Row } from "../../database/client";
import { builder } from "../../graphql/builder";
import { type Context, mutate } from "../../graphql/context";
import { idArgs, onRow } from "../../graphql/fields";
import { rowPayload } from "../../graphql/payload";
import { ProjectPayload } from "../versions/mutations";
import { implement, recheck, supersede } from "./adopted";
import { removeFollowUp, saveFollowUp } from "./follow-ups";
import { assign, propose, revise, submit } from "./proposals";
import { review, setRequiredApprovals } from "./reviews";
import { decisionIn, moveTo, UNDECIDED } from "./status";
import { VerdictType } from "./types";

type Decision = Row<"Decision">;

const DecisionPayload = rowPayload("Decision", "decision");
const FollowUpPayload = rowPayload("FollowUp", "followUp");

async function decide(context: Context, work: (change: Change) => Promise<Decision>): Promise<{ decision: Decision }> {
  return { decision: await mutate(context, work) };
}

const ProposeDecisionInput = builder.inputType("ProposeDecisionInput", {
  description: "A new decision.",
  fields: (t) => ({
    runId: t.id({ required: true, description: "The evidence: a plain solve of the main line that has succeeded." }),
    optionId: t.string({ required: true, description: "The option to adopt." }),
    title: t.string({ required: true, description: "The decision in a few words." }),
    rationale: t.string({ required: true, description: "Why." }),
    ownerId: t.id({ description: "Who sees it through; by default, you." }),
    dueDate: t.field({ type: "Date", description: "By when." }),
    submit: t.boolean({ defaultValue: false, description: "Puts it in review at once." }),
  }),
});

const ReviseDecisionInput = builder.inputType("ReviseDecisionInput", {
  description: "Changes to a proposal; what is left out stays.",
  fields: (t) => ({
    id: t.id({ required: true, description: "The decision." }),
    proposalHash: t.string({ required: true, description: "Of the proposal that you edited." }),
    runId: t.id({ description: "Another run of the project." }),
    optionId: t.string({ description: "Another option." }),
    title: t.string({ description: "Another title." }),
    rationale: t.string({ description: "Another rationale." }),
  }),
});

const ReviewDecisionInput = builder.inputType("ReviewDecisionInput", {
  description: "A review.",
  fields: (t) => ({
    id: t.id({ required: true, description: "The decision." }),
    proposalHash: t.string({ required: true, description: "Of the proposal that you read." }),
    verdict: t.field({ type: VerdictType, required: true, description: "Your answer." }),
    reason: t.string({ description: "Needed unless you approve and there are no `concerns`." }),
  }),
});

const followUpArgs = builder.args((t) => ({
  itemId: t.string(),
  assigneeId: t.id(),
  dueDate: t.field({ type: "Date" }),
}));

builder.mutationFields((t) => ({
  proposeDecision: t.field({
    type: DecisionPayload,
    description: "Proposes one option on the evidence of a run.",
    args: { input: t.arg({ type: ProposeDecisionInput, required: true }) },
    access: { needs: "EDIT", on: ({ input }) => ["Run", input.runId] },
    resolve: (_, { input }, context) => decide(context, (change) => propose(change, input)),
  }),

  reviseDecision: t.field({
    type: DecisionPayload,
    description:
      "Changes a proposal that is not yet decided, which voids its reviews. You can then no longer review it.",
    args: { input: t.arg({ type: ReviseDecisionInput, required: true }) },
    access: { needs: "EDIT", on: ({ input }) => ["Decision", input.id] },
    resolve: (_, { input }, context) => decide(context, (change) => revise(change, input)),
  }),

  submitDecision: t.field({
    type: DecisionPayload,
    description: "Puts a decision in review and tells the approvers. Approvals start from none.",
    args: idArgs,
    access: onRow("EDIT", "Decision"),
    resolve: (_, { id }, context) => decide(context, (change) => submit(change, id)),
  }),

  reviewDecision: t.field({
    type: DecisionPayload,
    description: "Approves, rejects or sends back someone else's proposal.",
    args: { input: t.arg({ type: ReviewDecisionInput, required: true }) },
    access: { needs: "APPROVE", on: ({ input }) => ["Decision", input.id] },
    resolve: (_, { input }, context) => decide(context, (change) => review(change, input)),
  }),

  withdrawDecision: t.field({
    type: DecisionPayload,
    description: "Takes back a proposal that is not yet decided.",
    args: idArgs,
    access: onRow("EDIT", "Decision"),
    resolve: (_, { id }, context) =>
      decide(context, async (change) =>
        moveTo(change, await decisionIn(change, id, UNDECIDED, "withdrawn"), "WITHDRAWN"),
      ),
  }),

  implementDecision: t.field({
    type: DecisionPayload,
    description: "Records that an approved decision has been carried out.",
    args: {
      ...idArgs,
      reason: t.arg.string({ description: "Needed if it is stale, where the project's rules say so." }),
    },
    access: onRow("EDIT", "Decision"),
    resolve: (_, { id, reason }, context) => decide(context, (change) => implement(change, id, reason)),
  }),

  supersedeDecision: t.field({
    type: DecisionPayload,
    description: "Records that another approved decision replaces this one.",
    args: { ...idArgs, byId: t.arg.id({ required: true }) },
    access: onRow("EDIT", "Decision"),
    resolve: (_, { id, byId }, context) => decide(context, (change) => supersede(change, id, byId)),
  }),

  recheckDecision: t.field({
    type: DecisionPayload,
    description: "Reruns an approved decision on the present inputs; `recheck` then says whether the choice stands.",
    args: idArgs,
    access: onRow("RUN", "Decision"),
    resolve: (_, { id }, context) => decide(context, (change) => recheck(change, id)),
  }),

  assignDecision: t.field({
    type: DecisionPayload,
    description: "Sets a decision's owner or due date, which voids nothing. An explicit null clears the date.",
    args: { ...idArgs, ownerId: t.arg.id(), dueDate: t.arg({ type: "Date" }) },
    access: onRow("EDIT", "Decision"),
    resolve: (_, args, context) => decide(context, (change) => assign(change, args.id, args)),
  }),

  setRequiredApprovals: t.field({
    type: ProjectPayload,
    description:
      "Sets how many approvals a project's decisions need. A submitted one keeps the highest count that it has had.",
    args: { projectId: t.arg.id({ required: true }), count: t.arg.int({ required: true }) },
    access: { needs: "MANAGE", on: ({ projectId }) => ["Project", projectId] },
    resolve: async (_, { projectId, count }, context) => ({
      project: await mutate(context, (change) => setRequiredApprovals(change, projectId, count)),
    }),
  }),

  addFollowUp: t.field({
    type: FollowUpPayload,
    description: "Adds a follow-up action to a decision.",
    args: { decisionId: t.arg.id({ required: true }), title: t.arg.string({ required: true }), ...followUpArgs },
    access: { needs: "EDIT", on: ({ decisionId }) => ["Decision", decisionId] },
    resolve: async (_, args, context) => ({
      followUp: await mutate(context, (change) => saveFollowUp(change, args.decisionId, null, args)),
    }),
  }),

  updateFollowUp: t.field({
    type: FollowUpPayload,
    description: "Changes a follow-up action, or marks it as done. What is left out stays; an explicit null clears.",
    args: { ...idArgs, title: t.arg.string(), done: t.arg.boolean(), ...followUpArgs },
    access: onRow("EDIT", "FollowUp"),
    resolve: async (_, args, context) => {
      const { decisionId } = await context.load.one("FollowUp", args.id);
      return { followUp: await mutate(context, (change) => saveFollowUp(change, decisionId, args.id, args)) };
    },
  }),

  removeFollowUp: t.field({
    type: DecisionPayload,
    description: "Removes a follow-up action.",
    args: idArgs,
    access: onRow("EDIT", "FollowUp"),
    resolve: async (_, { id }, context) => {
      const action = await context.load.one("FollowUp", id);
      return decide(context, (change) => removeFollowUp(change, action));
    },
  }),
}));
