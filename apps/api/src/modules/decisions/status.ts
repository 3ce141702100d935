import { Refusal } from "../../common/refusal";
import type { Change } from "../../core/services";
import type { Row } from "../../database/client";
import type { DecisionStatus } from "../../generated/enums";
import { activeProject, announce } from "../versions/projects";

type Decision = Row<"Decision">;
type Review = Row<"Review">;

export const ADOPTED: DecisionStatus[] = ["APPROVED", "IMPLEMENTED"];
export const UNDECIDED: DecisionStatus[] = ["DRAFT", "IN_REVIEW", "CHANGES_REQUESTED"];

export function inWords(status: string): string {
  return status.toLowerCase().replaceAll("_", " ");
}

export function isStale({ status, outdated }: Decision): boolean {
  return outdated && ADOPTED.includes(status);
}

/** Whether a review is of the proposal as it now stands. */
export function counts(review: Review, { round, proposalHash }: Decision): boolean {
  return review.round === round && review.proposalHash === proposalHash;
}

export function approvalsOf(decision: Decision, reviews: Review[]): Review[] {
  return reviews.filter((review) => review.verdict === "APPROVE" && counts(review, decision));
}

/** The decision, if its status allows what is about to be done to it. */
export async function decisionIn(
  change: Change,
  id: string,
  allowed: DecisionStatus[] | "any",
  doing: string,
): Promise<Decision> {
  const decision = await change.tx.decision.findUniqueOrThrow({ where: { id } });
  await activeProject(change, decision.projectId);
  if (allowed === "any" || allowed.includes(decision.status)) return decision;
  throw new Refusal("WRONG_STATE", `The decision's status is "${inWords(decision.status)}", so it cannot be ${doing}.`);
}

/** Audits and announces a change to a decision. */
export async function record(
  change: Change,
  { id, projectId, number, title, proposalHash }: Decision,
  action: string,
  what: string,
  details: Record<string, unknown> = {},
): Promise<void> {
  const summary = `Decision ${number}, "${title}": ${what}`;
  change.audit({
    action: `decision.${action}`,
    subjectId: id,
    projectId,
    summary,
    details: { proposalHash, ...details },
  });
  await announce(change, projectId, "DECISION", id);
}

/** The one place where a decision's status changes. */
export async function moveTo(
  change: Change,
  from: Decision,
  status: DecisionStatus,
  more: Partial<Decision> = {},
  details: Record<string, unknown> = {},
): Promise<Decision> {
  const decision = await change.tx.decision.update({ where: { id: from.id }, data: { ...more, status } });
  await record(change, decision, inWords(status).replace(" ", "-"), inWords(status), details);
  await change.emit("decisionChanged", { decision, from: from.status });
  return decision;
}
