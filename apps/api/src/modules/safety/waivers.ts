import { invalid, optionalText, Refusal, requiredText, storable } from "../../common/refusal";
import { authorOf } from "../../core/change";
import type { Change } from "../../core/services";
import { activeProject, announce } from "../versions/projects";
import { requireInPerson } from "../versions/rules";
import { resultOf, standingWaivers, type Waiver, withWaivers } from "./findings";

const REASON_LIMIT = 5000;

export async function waiveFinding(
  change: Change,
  input: { runId: string; findingId: string; reason: string },
): Promise<Waiver> {
  const { tx, workspaceId } = change;
  const reason = optionalText("reason", input.reason, REASON_LIMIT);
  if (!reason) throw new Refusal("REASON_REQUIRED", "A waiver needs a reason.", { field: "reason" });
  const run = await tx.run.findUniqueOrThrow({ where: { id: input.runId } });
  const { projectId } = run;
  await requireInPerson(change, await activeProject(change, projectId));
  const findings = withWaivers((await resultOf(tx, run))?.findings ?? [], await standingWaivers(tx, projectId));
  const finding = findings.find(({ id }) => id === input.findingId);
  if (!finding) throw invalid("findingId", `Run ${run.number} has no such finding.`);
  if (finding.waiver) throw new Refusal("WRONG_STATE", "This finding is already waived.");
  const facts = {
    runId: run.id,
    findingId: finding.id,
    inputHash: finding.inputHash,
    message: storable(finding.message),
    reason,
  };
  const waiver = await tx.waiver.create({ data: { workspaceId, projectId, waivedById: authorOf(change), ...facts } });
  change.audit({
    action: "finding.waived",
    subjectId: waiver.id,
    projectId,
    summary: `Waived a finding of run ${run.number}: ${finding.title}`,
    details: facts,
  });
  await announce(change, projectId, "RUN", run.id);
  return waiver;
}

export async function revokeWaiver(change: Change, id: string, given: string): Promise<Waiver> {
  const { tx } = change;
  const reason = requiredText("reason", given, REASON_LIMIT);
  const { projectId, runId, findingId, revokedAt } = await tx.waiver.findUniqueOrThrow({ where: { id } });
  await activeProject(change, projectId);
  if (revokedAt) throw new Refusal("WRONG_STATE", "This waiver is already revoked.");
  const data = { revokedAt: new Date(), revokedById: authorOf(change), revocationReason: reason };
  const waiver = await tx.waiver.update({ where: { id }, data });
  change.audit({
    action: "waiver.revoked",
    subjectId: id,
    projectId,
    summary: "Revoked the waiver of a finding",
    details: { findingId, reason },
  });
  await announce(change, projectId, "RUN", runId);
  return waiver;
}
