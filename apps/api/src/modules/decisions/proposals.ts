import { randomUUID } from "node:crypto";
import { suggest } from "@meantime/model";
import type { StudyResult } from "@meantime/solver";
import { notFound } from "../../access/rules";
import { invalid, PROSE_LIMIT, Refusal, requiredText, storable } from "../../common/refusal";
import { authorOf } from "../../core/change";
import type { Change } from "../../core/services";
import { nextNumber, type Row } from "../../database/client";
import { readDocument } from "../../database/documents";
import { notify } from "../comments/notifications";
import { runHash } from "../runs/hashes";
import { activeProject } from "../versions/projects";
import { mainRevisionOf } from "../versions/revisions";
import { memberUser } from "../workspaces/members";
import { type Proposal, proposalHash } from "./proposal-hash";
import { decisionIn, moveTo, record, UNDECIDED } from "./status";

type Decision = Row<"Decision">;
type Wording = Omit<Proposal, "id"> & { runId: string };
type Optional<Fields> = { [Key in keyof Fields]?: Fields[Key] | null };
type Assignment = Optional<{ ownerId: string; dueDate: Date }>;

async function readProposal(
  { tx }: Change,
  project: Row<"Project">,
  id: string,
  { runId, optionId, ...text }: Wording,
): Promise<Wording & Pick<Decision, "optionName" | "proposalHash" | "outdated">> {
  const run = await tx.run.findFirst({ where: { id: runId, projectId: project.id } });
  if (!run) throw notFound("Run");
  if (run.resultId === null)
    throw invalid("runId", `Run ${run.number} has no result: it is ${run.status.toLowerCase()}.`);
  if (run.search !== null)
    throw invalid("runId", "A search is no evidence. Save its choice as an option, and run that.");
  const outdated = run.solvedHash !== project.solvedHash;
  if (!(await mainRevisionOf(tx, run)))
    throw invalid("runId", `Run ${run.number} is of a draft. Merge the draft first.`);
  const { options } = await readDocument<StudyResult>(tx, run.resultId);
  const option = options.find((each) => each.id === optionId);
  if (!option) {
    throw invalid(
      "optionId",
      `The run has no option "${optionId}". ${suggest(
        optionId,
        options.map((each) => each.id),
      )}`,
    );
  }
  const wording = {
    optionId,
    title: requiredText("title", text.title),
    rationale: requiredText("rationale", text.rationale, PROSE_LIMIT),
  };
  return {
    ...wording,
    runId,
    outdated,
    optionName: storable(option.name),
    proposalHash: proposalHash({ ...wording, id }, runHash(run)),
  };
}

function askForReview(change: Change, { id, projectId, title }: Decision, lead: string): Promise<void> {
  return notify(change, "APPROVE", { kind: "decision-review", text: `${lead} "${title}"`, projectId, decisionId: id });
}

export function requireSeen(decision: Decision, seenHash: string): void {
  if (seenHash === decision.proposalHash) return;
  throw new Refusal("CONFLICT", "The proposal has changed since you read it. Read it again.", {
    field: "proposalHash",
  });
}

export async function submit(change: Change, id: string): Promise<Decision> {
  const before = await decisionIn(change, id, ["DRAFT", "CHANGES_REQUESTED", "WITHDRAWN"], "submitted");
  const project = await activeProject(change, before.projectId);
  const requiredApprovals = Math.max(before.requiredApprovals, project.requiredApprovals);
  const round = before.round + (before.status === "DRAFT" ? 0 : 1);
  const authorIds = [...new Set([...before.authorIds, authorOf(change)])];
  const decision = await moveTo(change, before, "IN_REVIEW", { round, requiredApprovals, authorIds });
  await askForReview(change, decision, "Asked for approval of");
  return decision;
}

export async function assign(change: Change, id: string, { ownerId, dueDate }: Assignment): Promise<Decision> {
  const before = await decisionIn(change, id, "any", "assigned");
  const owner =
    ownerId != null && ownerId !== before.ownerId
      ? await memberUser(change, "ownerId", ownerId, before.projectId)
      : undefined;
  const decision = await change.tx.decision.update({ where: { id }, data: { ownerId: owner?.id, dueDate } });
  const text = `Made you the owner of "${decision.title}"`;
  if (owner)
    await notify(change, [owner.id], { kind: "assigned", text, projectId: decision.projectId, decisionId: id });
  await record(change, decision, "assigned", "owner and due date set", {
    ownerId: decision.ownerId,
    dueDate: decision.dueDate,
  });
  return decision;
}

export async function propose(
  change: Change,
  input: Wording & Assignment & { submit?: boolean | null },
): Promise<Decision> {
  const { tx, workspaceId } = change;
  const { projectId } = await tx.run.findUniqueOrThrow({ where: { id: input.runId } });
  const project = await activeProject(change, projectId);
  const id = randomUUID();
  const proposerId = authorOf(change);
  let decision = await tx.decision.create({
    data: {
      ...(await readProposal(change, project, id, input)),
      id,
      workspaceId,
      projectId,
      number: await nextNumber(tx, "Decision", { projectId }),
      requiredApprovals: project.requiredApprovals,
      proposerId,
      authorIds: [proposerId],
      ownerId: proposerId,
    },
  });
  const { runId, optionId, rationale } = decision;
  await record(change, decision, "proposed", `proposes ${decision.optionName}`, { runId, optionId, rationale });
  await change.emit("decisionChanged", { decision, from: null });
  if (input.ownerId != null || input.dueDate != null) decision = await assign(change, id, input);
  return input.submit ? submit(change, id) : decision;
}

/** Any change to the wording, the option or the run voids the reviews so far. */
export async function revise(
  change: Change,
  input: Optional<Wording> & { id: string; proposalHash: string },
): Promise<Decision> {
  const { id } = input;
  const before = await decisionIn(change, id, [...UNDECIDED, "WITHDRAWN"], "changed");
  requireSeen(before, input.proposalHash);
  const proposal = await readProposal(change, await activeProject(change, before.projectId), id, {
    runId: input.runId ?? before.runId,
    optionId: input.optionId ?? before.optionId,
    title: input.title ?? before.title,
    rationale: input.rationale ?? before.rationale,
  });
  if (proposal.proposalHash === before.proposalHash) return before;
  const authorIds = [...new Set([...before.authorIds, authorOf(change)])];
  const decision = await change.tx.decision.update({
    where: { id },
    data: { ...proposal, authorIds, round: before.round + 1 },
  });
  await record(change, decision, "revised", "revised, which voids earlier reviews", proposal);
  if (decision.status === "IN_REVIEW") await askForReview(change, decision, "Revised");
  return decision;
}
