import { optionalText, Refusal, storable, wholeNumber } from "../../common/refusal";
import { authorOf } from "../../core/change";
import type { Change } from "../../core/services";
import type { Row } from "../../database/client";
import { Loaders } from "../../database/loaders";
import type { Verdict } from "../../generated/enums";
import { notify } from "../comments/notifications";
import { runHash } from "../runs/hashes";
import { activeProject, announce } from "../versions/projects";
import { assuranceOf, requireInPerson } from "../versions/rules";
import { concernsAbout } from "./concerns";
import { requireSeen } from "./proposals";
import { approvalsOf, decisionIn, inWords, moveTo, record, UNDECIDED } from "./status";

type Decision = Row<"Decision">;
type Review = Row<"Review">;

interface ReviewRequest {
  id: string;
  verdict: Verdict;
  proposalHash: string;
  reason?: string | null;
}

/** Why this user cannot review, whatever their role. */
export function reviewBar(decision: Decision, reviews: Review[], userId: string): string | null {
  if (decision.status !== "IN_REVIEW") return "It is not in review.";
  if (decision.authorIds.includes(userId))
    return "You wrote or submitted this proposal, so someone else must review it.";
  const approved = approvalsOf(decision, reviews).some(({ reviewerId }) => reviewerId === userId);
  return approved ? "You have already approved it." : null;
}

async function conclude(
  change: Change,
  before: Decision,
  status: "APPROVED" | "REJECTED" | "CHANGES_REQUESTED",
): Promise<Decision> {
  const decision = await moveTo(change, before, status, {
    decidedAt: status === "CHANGES_REQUESTED" ? null : new Date(),
  });
  const { id, projectId, title, authorIds, ownerId } = decision;
  await notify(change, [...authorIds, ownerId], {
    kind: "decision",
    text: `"${title}": ${inWords(status)}`,
    projectId,
    decisionId: id,
  });
  return decision;
}

async function approveIfEnough(change: Change, decision: Decision): Promise<Decision> {
  const reviews = await change.tx.review.findMany({ where: { decisionId: decision.id } });
  const enough = decision.status === "IN_REVIEW" && approvalsOf(decision, reviews).length >= decision.requiredApprovals;
  return enough ? conclude(change, decision, "APPROVED") : decision;
}

export async function review(
  change: Change,
  { id, verdict, proposalHash, ...request }: ReviewRequest,
): Promise<Decision> {
  const { tx, workspaceId, services } = change;
  const decision = await decisionIn(change, id, ["IN_REVIEW"], "reviewed");
  requireSeen(decision, proposalHash);
  const reviewerId = authorOf(change);
  // Someone who has approved may still think better of it while the decision is open.
  const earlier = verdict === "APPROVE" ? await tx.review.findMany({ where: { decisionId: id } }) : [];
  const bar = reviewBar(decision, earlier, reviewerId);
  if (bar) throw new Refusal("WRONG_STATE", bar);
  if (verdict === "APPROVE") await requireInPerson(change, await activeProject(change, decision.projectId));

  const load = new Loaders(tx);
  const run = await load.one("Run", decision.runId);
  const approverId = verdict === "APPROVE" ? reviewerId : undefined;
  const concerns = (await concernsAbout({ load, subjects: services.subjects }, decision, approverId)).map(storable);
  const reason = optionalText("reason", request.reason);
  if (!reason && (verdict !== "APPROVE" || concerns.length > 0)) {
    const why =
      verdict === "APPROVE"
        ? `${concerns.join(" ")} Approving it needs a written reason.`
        : "Say what is wrong with the proposal.";
    throw new Refusal("REASON_REQUIRED", why, { field: "reason" });
  }
  const given = { verdict, reason, concerns, runHash: runHash(run), ...(await assuranceOf(change)) };
  const choice = { optionId: decision.optionId, solvedHash: run.solvedHash };
  await tx.review.create({
    data: { ...given, ...choice, workspaceId, decisionId: id, reviewerId, round: decision.round, proposalHash },
  });
  await record(change, decision, "reviewed", `review: ${inWords(verdict)}`, given);
  if (verdict === "APPROVE") return approveIfEnough(change, decision);
  return conclude(change, decision, verdict === "REJECT" ? "REJECTED" : "CHANGES_REQUESTED");
}

/** A submitted decision keeps the highest count that it has had, so lowering the count approves nothing. */
export async function setRequiredApprovals(change: Change, projectId: string, count: number): Promise<Row<"Project">> {
  const { tx } = change;
  const before = await activeProject(change, projectId);
  const data = { requiredApprovals: wholeNumber("count", count, 1, 20) };
  const summary = `Changed the approvals needed in ${before.name} from ${before.requiredApprovals} to ${count}`;
  change.audit({ action: "project.approvals-changed", subjectId: projectId, projectId, summary });
  const OR = [{ status: "DRAFT" as const }, { status: { in: UNDECIDED }, requiredApprovals: { lt: count } }];
  await tx.decision.updateMany({ where: { projectId, OR }, data });
  await announce(change, projectId, "PROJECT", projectId);
  return tx.project.update({ where: { id: projectId }, data });
}
