import { createHmac, randomBytes } from "node:crypto";
import { unseal } from "../../common/sealing";
import { DAY_MS, fromNow, MINUTE_MS } from "../../common/secrets";
import { inWorkspace, SYSTEM } from "../../core/change";
import type { Services } from "../../core/services";
import type { Row } from "../../database/client";
import { retryAfter, send } from "./outgoing";

export const DELIVERY_JOB = "delivery";
const SECRET_PREFIX = "whsec_";
/** Minutes between attempts: ten of them, over three days. */
const PAUSES = [1 / 12, 5, 30, 120, 300, 600, 840, 1200, 1440];

export interface Attempt {
  at: string;
  statusCode: number | null;
  failure: string | null;
}

export const newSigningSecret = (): string => SECRET_PREFIX + randomBytes(32).toString("base64");

/** As Standard Webhooks 1.0.0 has it. */
export function signature(secret: string, id: string, timestamp: number, body: string): string {
  const key = Buffer.from(secret.slice(SECRET_PREFIX.length), "base64");
  return `v1,${createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64")}`;
}

async function attempt(
  { settings }: Services,
  webhook: Row<"Webhook">,
  event: Row<"Event">,
  signal: AbortSignal,
): Promise<Attempt & { waitMs: number }> {
  const now = new Date();
  const timestamp = Math.floor(now.getTime() / 1000);
  const body = JSON.stringify({ type: event.type, timestamp: event.createdAt, data: JSON.parse(event.data) });
  try {
    const headers = {
      "content-type": "application/json",
      "webhook-id": event.id,
      "webhook-timestamp": String(timestamp),
      "webhook-signature": signature(unseal(settings, webhook.url, webhook.sealedSecret), event.id, timestamp, body),
    };
    const reply = await send(settings, new URL(webhook.url), {
      method: "POST",
      headers,
      body,
      timeoutMs: 20_000,
      mostBytes: 1000,
      signal,
    });
    const { status } = reply;
    const failure =
      status >= 200 && status < 300
        ? null
        : status >= 300 && status < 400
          ? "It redirects, and redirects are not followed."
          : `It answered ${status}.`;
    return { at: now.toISOString(), statusCode: status, failure, waitMs: Math.min(DAY_MS, retryAfter(reply)) };
  } catch (error) {
    return { at: now.toISOString(), statusCode: null, failure: (error as Error).message, waitMs: 0 };
  }
}

/** Makes one attempt. Moving `nextAttemptAt` on claims the delivery, and brings it back if this worker dies. */
export async function deliver(services: Services, id: string, signal: AbortSignal): Promise<void> {
  const { db } = services;
  const [delivery] = await db.delivery.updateManyAndReturn({
    where: { id, nextAttemptAt: { lte: new Date() } },
    data: { nextAttemptAt: fromNow(MINUTE_MS) },
    include: { webhook: true, event: true },
  });
  if (!delivery) return;
  const { webhook, event } = delivery;
  const off = { at: new Date().toISOString(), statusCode: null, failure: "The webhook is switched off.", waitMs: 0 };
  const { waitMs, ...outcome } = webhook.enabled ? await attempt(services, webhook, event, signal) : off;
  const attempts: Attempt[] = [...JSON.parse(delivery.attempts), outcome];
  const gone = outcome.statusCode === 410;
  const pause = outcome.failure && webhook.enabled && !gone ? PAUSES[attempts.length - 1] : undefined;
  const nextAttemptAt =
    pause === undefined ? null : fromNow(Math.max(waitMs, pause * MINUTE_MS * (1 + Math.random() / 5)));
  const status = nextAttemptAt ? "PENDING" : outcome.failure ? "FAILED" : "SENT";
  if (gone) {
    await inWorkspace(services, SYSTEM, webhook.workspaceId, async (change) => {
      await change.tx.webhook.updateMany({ where: { id: webhook.id }, data: { enabled: false } });
      change.audit({
        action: "webhook.changed",
        subjectId: webhook.id,
        summary: "Switched off a webhook that answered 410 Gone",
      });
    });
  }
  await db.delivery.updateMany({ where: { id }, data: { status, nextAttemptAt, attempts: JSON.stringify(attempts) } });
}

export async function sweepDeliveries({ db, queue }: Services): Promise<void> {
  const due = await db.delivery.findMany({
    where: { nextAttemptAt: { lte: new Date() } },
    orderBy: { nextAttemptAt: "asc" },
    select: { id: true },
    take: 200,
  });
  for (const { id } of due) await queue.add(DELIVERY_JOB, id);
}
