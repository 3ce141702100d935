import { permissionsOf } from "../../access/rules";
import { optionalText, Refusal } from "../../common/refusal";
import { authorOf } from "../../core/change";
import type { Change } from "../../core/services";
import type { Row } from "../../database/client";
import { Loaders } from "../../database/loaders";
import { builder, describedEnum } from "../../graphql/builder";
import { mutate, principalOf } from "../../graphql/context";
import { idArgs, identity, related } from "../../graphql/fields";
import { notify } from "../comments/notifications";
import { viewerAssurance } from "../versions/rule-types";
import { assuranceOf, inPersonBar, requireInPerson } from "../versions/rules";
import { roleIn } from "../workspaces/types";
import { openDraft, record } from "./drafts";
import { DraftPayload } from "./mutations";
import { describeObjections, isCurrent, mergeBar, standingOf, studyHashAt, writersOf } from "./standing";

type Draft = Row<"Draft">;

const DraftVerdictType = describedEnum("DraftVerdict", "A reviewer's answer to a draft.", {
  APPROVE: "For merging it as it is.",
  REQUEST_CHANGES: "Against; needs a reason.",
});

interface ReviewRequest {
  id: string;
  headRevisionId: string;
  verdict: "APPROVE" | "REQUEST_CHANGES";
  reason?: string | null;
}

/** Why this user cannot review, whatever their role. */
async function reviewBar(load: Loaders, draft: Draft, userId: string): Promise<string | null> {
  if (draft.status !== "IN_REVIEW") return "It is not in review.";
  const wrote = (await writersOf(load, draft)).includes(userId);
  return wrote ? "You started this draft or saved in it, so someone else must review it." : null;
}

/** Others' objections. One's own is taken back by approving. */
async function concernsFor(load: Loaders, draft: Draft, userId: string): Promise<string[]> {
  const others = (await standingOf(load, draft)).objections.filter(({ reviewerId }) => reviewerId !== userId);
  return describeObjections(load, draft, others);
}

async function reviewDraft(change: Change, request: ReviewRequest): Promise<Draft> {
  const { tx, workspaceId } = change;
  const { draft, project } = await openDraft(change, request.id);
  const { id: draftId, projectId, baseRevisionId, headRevisionId } = draft;
  if (request.headRevisionId !== headRevisionId) {
    throw new Refusal("CONFLICT", "The draft has changed since you read it. Read it again.", {
      field: "headRevisionId",
    });
  }
  const load = new Loaders(tx);
  const reviewerId = authorOf(change);
  const bar = await reviewBar(load, draft, reviewerId);
  if (bar) throw new Refusal("WRONG_STATE", bar);
  const approves = request.verdict === "APPROVE";
  if (approves) await requireInPerson(change, project);
  const reason = optionalText("reason", request.reason);
  if (!reason && !approves) throw new Refusal("REASON_REQUIRED", "Say what should change.", { field: "reason" });
  const concerns = await concernsFor(load, draft, reviewerId);
  if (!reason && concerns.length > 0) {
    const why = `${concerns.join(" ")} Approving it needs a written reason.`;
    throw new Refusal("REASON_REQUIRED", why, { field: "reason" });
  }
  const given = { approves, reason, baseRevisionId, headRevisionId, ...(await assuranceOf(change)) };
  const studyHash = await studyHashAt(load, headRevisionId);
  await tx.draftReview.create({ data: { ...given, workspaceId, projectId, draftId, reviewerId, studyHash } });
  const verb = approves ? "Approved" : "Asked for changes to";
  const text = `${verb} your draft "${draft.title}" in ${project.name}`;
  await notify(change, await writersOf(load, draft), { kind: "draft-reviewed", text, projectId, draftId });
  return record(change, draft, approves ? "approved" : "changes-requested", verb, given);
}

builder.objectType("DraftReview", {
  description: "A reviewer's answer to a draft as it stood. It never changes.",
  fields: (t) => ({
    ...identity(t),
    reviewer: related(t, "User", "reviewerId", "Who gave it."),
    verdict: t.field({
      type: DraftVerdictType,
      description: "The answer.",
      resolve: ({ approves }) => (approves ? ("APPROVE" as const) : ("REQUEST_CHANGES" as const)),
    }),
    reason: t.exposeString("reason", { description: "Why; it may be empty for an approval." }),
    viaToken: t.exposeBoolean("viaToken", { description: "Whether it came through an API token." }),
    addressConfirmed: t.exposeBoolean("addressConfirmed", {
      description: "Whether the reviewer's address was confirmed at the time.",
    }),
    outdated: t.boolean({
      description: "True once the draft has changed. An approval then no longer counts.",
      resolve: async (review, _, { load }) => !isCurrent(review, await load.one("Draft", review.draftId)),
    }),
  }),
});

builder.objectFields("Draft", (t) => ({
  reviews: t.field({
    type: ["DraftReview"],
    description: "Its reviews, oldest first.",
    resolve: async ({ id, projectId }, _, { load }) =>
      (await load.all("DraftReview", "projectId", projectId)).filter(({ draftId }) => draftId === id),
  }),
  concerns: t.stringList({
    description: "Why your approval would need a written reason; empty if it would not.",
    resolve: (draft, _, context) => concernsFor(context.load, draft, principalOf(context).user.id),
  }),
  cannotApprove: t.string({
    nullable: true,
    description: "Why you cannot approve it now; null if you can.",
    resolve: async (draft, _, context) => {
      const { load } = context;
      const principal = principalOf(context);
      const [bar, role, project] = await Promise.all([
        reviewBar(load, draft, principal.user.id),
        roleIn(context, draft.workspaceId),
        load.one("Project", draft.projectId),
      ]);
      if (bar) return bar;
      if (!permissionsOf(principal, role).includes("APPROVE")) return "Only approvers and owners review drafts.";
      return inPersonBar(project, viewerAssurance(context));
    },
  }),
  canObject: t.boolean({
    description:
      "Whether it is in review and you did not write it, so that with the APPROVE permission you can object to it.",
    resolve: async (draft, _, context) => (await reviewBar(context.load, draft, principalOf(context).user.id)) === null,
  }),
  cannotMerge: t.string({
    nullable: true,
    description: "Why the project's rules do not let it be merged yet; null if they do, or it is merged.",
    resolve: (draft, _, { load }) => (draft.status === "MERGED" ? null : mergeBar(load, draft)),
  }),
}));

builder.mutationField("reviewDraft", (t) =>
  t.field({
    type: DraftPayload,
    description: "Approves someone else's draft, or asks for changes to it.",
    args: {
      ...idArgs,
      headRevisionId: t.arg.id({ required: true, description: "The draft's head as you read it." }),
      verdict: t.arg({ type: DraftVerdictType, required: true }),
      reason: t.arg.string({ description: "Needed unless you approve and there are no `concerns`." }),
    },
    access: { needs: "APPROVE", on: ({ id }) => ["Draft", id] },
    resolve: async (_, args, context) => ({ draft: await mutate(context, (change) => reviewDraft(change, args)) }),
  }),
);
