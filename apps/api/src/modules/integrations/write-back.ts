import { REFERENCE_LENGTHS, RecordFault } from "@meantime/formats";
import { formatPath, getAt } from "@meantime/model";
import { notFound } from "../../access/rules";
import { invalid, optionalText, Refusal, storable } from "../../common/refusal";
import { fromNow, MINUTE_MS, sha256 } from "../../common/secrets";
import { inWorkspace, SYSTEM } from "../../core/change";
import type { Change, Services } from "../../core/services";
import type { Row } from "../../database/client";
import { Loaders } from "../../database/loaders";
import { notify } from "../comments/notifications";
import { ADOPTED, decisionIn } from "../decisions/status";
import { announce } from "../versions/projects";
import { studyAt } from "../versions/study";
import { causeOf, remoteOf } from "./connectors";
import { type Remote, RemoteError } from "./remote";

export const WRITE_BACK_JOB = "write-back";
/** Longer than one attempt can take, so that two never overlap. */
const CLAIM_MS = 20 * MINUTE_MS;
const PAUSES = [1 / 12, 1, 5, 30, 120, 360, 720];

type WriteBack = Row<"WriteBack">;

/** The asset of an action's item, in the study that was decided on. */
export async function assetOfAction(
  load: Loaders,
  { itemId, decisionId }: Row<"FollowUp">,
): Promise<string | undefined> {
  if (itemId === null) return undefined;
  const run = await load.one("Run", (await load.one("Decision", decisionId)).runId);
  return getAt(await studyAt(load, run.revisionId), formatPath(["model", "items", itemId, "externalId"]))?.toString();
}

/** As long as the system's field allows, in digits and capitals: SAP keeps no lower case. */
function referenceOf(actionId: string, system: Row<"Connector">["system"]): string {
  const length = REFERENCE_LENGTHS[system === "MAXIMO" ? "maximo" : "sap"];
  const digits = BigInt(`0x${sha256(actionId)}`)
    .toString(36)
    .toUpperCase();
  return `M${digits.slice(1 - length)}`;
}

/** Queues an action for a connector. Asking again changes nothing, unless it has failed: then it is tried anew. */
export async function sendAction(
  change: Change,
  actionId: string,
  connectorId: string,
  given?: string | null,
): Promise<WriteBack> {
  const { tx, workspaceId } = change;
  const action = await tx.followUp.findUniqueOrThrow({ where: { id: actionId } });
  const connector = await tx.connector.findFirst({ where: { id: connectorId, workspaceId } });
  if (!connector) throw notFound("Connector");
  const decision = await decisionIn(change, action.decisionId, ADOPTED, "sent to another system");
  const before = await tx.writeBack.findUnique({ where: { actionId } });
  if (before && before.status !== "FAILED") return before;
  if (before?.connectorId && before.connectorId !== connectorId)
    throw new Refusal("WRONG_STATE", "It may have reached the first system, so it can only be sent there again.");
  const asset = optionalText("asset", given, 400) || before?.asset || (await assetOfAction(new Loaders(tx), action));
  if (!asset) throw invalid("asset", "The action's item names no asset. Say which asset the work is for.");
  const fresh = {
    connectorId,
    asset: storable(asset),
    status: "PENDING",
    failure: null,
    attempts: 0,
    nextAttemptAt: new Date(),
  } as const;
  const reference = referenceOf(actionId, connector.system);
  const writeBack = await tx.writeBack.upsert({
    where: { actionId },
    create: { ...fresh, workspaceId, decisionId: decision.id, actionId, reference },
    update: fresh,
  });
  change.audit({
    action: "write-back.queued",
    subjectId: writeBack.id,
    projectId: decision.projectId,
    summary: `Queued "${action.title}" for ${connector.name}`,
  });
  change.afterCommit(() => change.services.queue.add(WRITE_BACK_JOB, writeBack.id));
  await announce(change, decision.projectId, "DECISION", decision.id);
  return writeBack;
}

/** Each open action goes to the connector that its asset came from, if that one sends on approval. */
export async function sendOnApproval(change: Change, { id: decisionId, status }: Row<"Decision">): Promise<void> {
  const { tx, workspaceId } = change;
  const connectors =
    status === "APPROVED" ? await tx.connector.findMany({ where: { workspaceId, sendsOnApproval: true } }) : [];
  for (const action of connectors.length > 0
    ? await tx.followUp.findMany({ where: { decisionId, doneAt: null } })
    : []) {
    const externalId = await assetOfAction(new Loaders(tx), action);
    const asset =
      externalId && (await tx.asset.findFirst({ where: { workspaceId, externalId: storable(externalId) } }));
    const connector = asset && connectors.find(({ id }) => id === asset.connectorId);
    if (connector) await sendAction(change, action.id, connector.id);
  }
}

/** Looks before every post, since an earlier one may have arrived although its reply did not. */
async function createOnce(
  { db, origin }: Services,
  remote: Remote,
  { actionId, asset, reference }: WriteBack,
): Promise<string | undefined> {
  const there = await remote.find(reference);
  if (there) return there;
  const action = await db.followUp.findUnique({ where: { id: actionId }, include: { decision: true } });
  if (!action || !ADOPTED.includes(action.decision.status))
    throw new RecordFault("The action was removed, or its decision no longer stands.");
  const { title, dueDate, decision } = action;
  const details = [
    title,
    `Decision ${decision.number}: ${decision.title}`,
    `${origin}/decision?id=${decision.id}`,
    decision.rationale,
  ].join("\n");
  const body = remote.mapper.task({ asset, title, details, dueDate, reference });
  return (await remote.create(body, reference)) ?? remote.find(reference);
}

async function settle(
  services: Services,
  { id, workspaceId, decisionId }: WriteBack,
  outcome: Partial<WriteBack>,
): Promise<void> {
  await inWorkspace(services, SYSTEM, workspaceId, async (change) => {
    const { status, externalId, failure } = await change.tx.writeBack.update({ where: { id }, data: outcome });
    const { projectId, title, ownerId } = await change.tx.decision.findUniqueOrThrow({ where: { id: decisionId } });
    await announce(change, projectId, "DECISION", decisionId);
    if (status === "PENDING") return;
    const summary =
      status === "SENT"
        ? `An action of "${title}" became ${externalId}`
        : `An action of "${title}" could not be sent: ${failure}`;
    change.audit({ action: `write-back.${status.toLowerCase()}`, subjectId: id, projectId, summary });
    if (status === "FAILED")
      await notify(change, [ownerId], { kind: "write-back", text: summary, projectId, decisionId });
  });
}

export async function writeBack(services: Services, id: string, signal: AbortSignal): Promise<void> {
  const [claimed] = await services.db.writeBack.updateManyAndReturn({
    where: { id, nextAttemptAt: { lte: new Date() } },
    data: { nextAttemptAt: fromNow(CLAIM_MS), attempts: { increment: 1 } },
    include: { connector: true },
  });
  if (!claimed) return;
  let remote: Remote | undefined;
  let outcome: Partial<WriteBack>;
  try {
    if (!claimed.connector) throw new RecordFault("Its connector was removed.");
    remote = remoteOf(services, claimed.connector, signal);
    const externalId = await createOnce(services, remote, claimed);
    if (!externalId) throw new RemoteError("The system has had the request, but does not show its result yet.", 409);
    outcome = { status: "SENT", externalId: storable(externalId.slice(0, 200)), failure: null, nextAttemptAt: null };
  } catch (error) {
    const answer = error instanceof RemoteError ? error : undefined;
    const refused =
      error instanceof RecordFault ||
      (answer && answer.status >= 300 && answer.status < 500 && ![408, 409, 429].includes(answer.status));
    const pause = refused ? undefined : PAUSES[claimed.attempts - 1];
    const nextAttemptAt =
      pause === undefined
        ? null
        : fromNow(Math.max(pause * MINUTE_MS, remote?.settlingMs ?? 0, Math.min(answer?.waitMs ?? 0, 720 * MINUTE_MS)));
    outcome = {
      status: nextAttemptAt ? "PENDING" : "FAILED",
      nextAttemptAt,
      failure: error instanceof RecordFault ? error.message : causeOf(services, error),
    };
  }
  await settle(services, claimed, outcome);
}

export async function sweepWriteBacks({ db, queue }: Services): Promise<void> {
  for (const { id } of await db.writeBack.findMany({
    where: { nextAttemptAt: { lte: new Date() } },
    select: { id: true },
  }))
    await queue.add(WRITE_BACK_JOB, id);
}
