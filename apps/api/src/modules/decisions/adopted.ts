/** What can happen to a decision once it is approved: it is implemented or superseded, goes stale, or is checked again. */
import { hiddenFrom } from "../../access/restricted";
import { notFound } from "../../access/rules";
import { invalid, optionalText, Refusal } from "../../common/refusal";
import { authorOf } from "../../core/change";
import type { Change } from "../../core/services";
import type { Row } from "../../database/client";
import { notify } from "../comments/notifications";
import { readRunSettings, startRun } from "../runs/lifecycle";
import { activeProject, announce } from "../versions/projects";
import { revisionIn } from "../versions/revisions";
import { ADOPTED, decisionIn, isStale, moveTo, record } from "./status";

type Decision = Row<"Decision">;

export async function implement(change: Change, id: string, given?: string | null): Promise<Decision> {
  const decision = await decisionIn(change, id, ["APPROVED"], "implemented");
  const reason = optionalText("reason", given);
  if (!reason && isStale(decision) && (await activeProject(change, decision.projectId)).staleNeedsReason) {
    const why = "The project's inputs have changed since this was approved. Implementing it needs a written reason.";
    throw new Refusal("REASON_REQUIRED", why, { field: "reason" });
  }
  const details = { stale: isStale(decision), reason };
  return moveTo(change, decision, "IMPLEMENTED", { implementationReason: reason || null }, details);
}

export async function supersede(change: Change, id: string, byId: string): Promise<Decision> {
  const decision = await decisionIn(change, id, ADOPTED, "superseded");
  const by = await change.tx.decision.findFirst({ where: { id: byId, workspaceId: change.workspaceId } });
  if (!by || (await hiddenFrom(change.tx, authorOf(change))).includes(by.projectId)) throw notFound("Decision");
  if (by.id === id || !ADOPTED.includes(by.status))
    throw invalid("byId", "Only another approved decision can supersede it.");
  return moveTo(change, decision, "SUPERSEDED", { supersededById: byId });
}

/** After a save: marks the decisions whose run no longer matches the project, and clears those that match again. */
export async function markOutdated(change: Change, { id: projectId, solvedHash, name }: Row<"Project">): Promise<void> {
  const OR = [
    { outdated: false, run: { solvedHash: { not: solvedHash } } },
    { outdated: true, run: { solvedHash } },
  ];
  for (const { id, outdated } of await change.tx.decision.findMany({ where: { projectId, OR } })) {
    const decision = await change.tx.decision.update({ where: { id }, data: { outdated: !outdated } });
    if (!isStale(decision)) {
      await announce(change, projectId, "DECISION", id);
      continue;
    }
    await record(change, decision, "stale", "stale, because the inputs changed");
    const text = `Changed ${name}, so "${decision.title}" is stale`;
    await notify(change, [decision.ownerId, decision.proposerId], { kind: "stale", text, projectId, decisionId: id });
  }
}

/** Solves the project as it is now, with the settings of the decision's own run. */
export async function recheck(change: Change, id: string): Promise<Decision> {
  const { tx } = change;
  const { projectId, runId } = await decisionIn(change, id, ADOPTED, "checked again");
  const head = await revisionIn(tx, projectId, (await activeProject(change, projectId)).headRevisionId);
  const { settings } = await tx.run.findUniqueOrThrow({ where: { id: runId } });
  const { run } = await startRun(change, head, readRunSettings(JSON.parse(settings)));
  const decision = await tx.decision.update({ where: { id }, data: { recheckRunId: run.id } });
  await record(change, decision, "rechecked", `checked again by run ${run.number}`, { runId: run.id });
  return decision;
}
