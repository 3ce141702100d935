import type { Change, Subject } from "../../core/services";
import { nextNumber, type Row } from "../../database/client";
import { DELIVERY_JOB } from "./deliveries";

export const TOPICS = {
  RUNS: "run.succeeded, run.failed and run.cancelled.",
  DECISIONS: "decision.approved, and likewise for each other status that a decision takes.",
  DRIFT: "drift.detected and drift.resolved.",
} as const;

export const PING = "webhook.ping";

export async function queueDelivery(change: Change, webhookId: string, eventId: string): Promise<Row<"Delivery">> {
  const delivery = await change.tx.delivery.create({ data: { workspaceId: change.workspaceId, webhookId, eventId } });
  change.afterCommit(() => change.services.queue.add(DELIVERY_JOB, delivery.id));
  return delivery;
}

export async function addEvent({ tx, workspaceId }: Change, type: string, data: object): Promise<Row<"Event">> {
  const number = await nextNumber(tx, "Event", { workspaceId });
  return tx.event.create({ data: { workspaceId, number, type, data: JSON.stringify({ workspaceId, ...data }) } });
}

/** The event and its deliveries commit with what caused them, or not at all. */
async function publish(
  change: Change,
  topic: keyof typeof TOPICS,
  type: string,
  data: object,
  page: string,
): Promise<void> {
  // A worker of its own knows the server's address only from PUBLIC_URL.
  const event = await addEvent(change, type, { ...data, url: change.services.origin + page });
  const where = { workspaceId: change.workspaceId, enabled: true, topics: { has: topic } };
  for (const { id } of await change.tx.webhook.findMany({ where })) await queueDelivery(change, id, event.id);
}

export const eventListeners = {
  runFinished: (change, { run: { id, projectId, number, status, failure, resultHash } }) =>
    publish(
      change,
      "RUNS",
      `run.${status.toLowerCase()}`,
      { id, projectId, number, failure, resultHash },
      `/run?id=${id}`,
    ),
  decisionChanged(change, { decision: { id, projectId, number, title, status, optionId, runId }, from }) {
    const data = { id, projectId, number, title, status, previousStatus: from, optionId, runId };
    return publish(change, "DECISIONS", `decision.${status.toLowerCase()}`, data, `/decision?id=${id}`);
  },
  driftChanged(
    change,
    { alert: { id, projectId, message, paths, parameterIds, decisionIds, observed, expected, resolvedAt } },
  ) {
    const data = { id, projectId, message, paths, parameterIds, decisionIds, observed, expected };
    return publish(
      change,
      "DRIFT",
      resolvedAt ? "drift.resolved" : "drift.detected",
      data,
      `/project?id=${projectId}&view=measured`,
    );
  },
} satisfies Subject["listeners"];
