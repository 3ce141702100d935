import { invalid, Refusal } from "../../common/refusal";
import { seal } from "../../common/sealing";
import type { Change } from "../../core/services";
import type { Row } from "../../database/client";
import { builder, describedEnum } from "../../graphql/builder";
import { connectionOf, pageArgs, paginate } from "../../graphql/connection";
import { mutate } from "../../graphql/context";
import { idArgs, identity, onRow, related } from "../../graphql/fields";
import { DONE, DonePayload, payload, rowPayload } from "../../graphql/payload";
import { type Attempt, newSigningSecret } from "./deliveries";
import { addEvent, PING, queueDelivery, TOPICS } from "./events";
import { checkedUrl } from "./outgoing";

const MOST_WEBHOOKS = 20;

const Topic = describedEnum("WebhookTopic", "The events that a webhook can ask for.", TOPICS);

export const SendingStatus = describedEnum("SendingStatus", "Whether something has reached another system.", {
  PENDING: "It will be tried, or tried again.",
  SENT: "It has arrived.",
  FAILED: "It is no longer tried.",
});

const AttemptType = builder.objectRef<Attempt>("DeliveryAttempt").implement({
  description: "One request to a webhook's address.",
  fields: (t) => ({
    at: t.field({ type: "DateTime", description: "When it was made.", resolve: ({ at }) => new Date(at) }),
    statusCode: t.exposeInt("statusCode", { nullable: true, description: "The reply's status, if one came." }),
    failure: t.exposeString("failure", { nullable: true, description: "Why it did not count as delivered." }),
  }),
});

builder.objectType("Delivery", {
  description: "One event on its way to one webhook.",
  fields: (t) => ({
    ...identity(t),
    event: related(t, "Event", "eventId", "What is sent."),
    status: t.expose("status", { type: SendingStatus, description: "Whether it has arrived." }),
    attempts: t.field({
      type: [AttemptType],
      description: "Oldest first.",
      resolve: ({ attempts }) => JSON.parse(attempts),
    }),
    nextAttemptAt: t.expose("nextAttemptAt", {
      type: "DateTime",
      nullable: true,
      description: "When it is tried next.",
    }),
  }),
});

const DeliveryConnection = connectionOf("Delivery");

builder.objectType("Webhook", {
  description: "An address to which events are posted, signed as Standard Webhooks.",
  fields: (t) => ({
    ...identity(t),
    url: t.exposeString("url", { description: "Where they go." }),
    topics: t.field({
      type: [Topic],
      description: "What it gets.",
      resolve: ({ topics }) => topics as (keyof typeof TOPICS)[],
    }),
    enabled: t.exposeBoolean("enabled", { description: "A reply of 410 Gone switches it off." }),
    deliveries: t.field({
      type: DeliveryConnection,
      description: "Its log, newest first.",
      args: pageArgs,
      resolve: ({ id }, page, { db }) => paginate(db, "Delivery", { webhookId: id }, ["createdAt", "desc"], page),
    }),
  }),
});

builder.objectField("Workspace", "webhooks", (t) =>
  t.field({
    type: ["Webhook"],
    description: "Its webhooks. For owners, since an address may itself be a secret.",
    access: { needs: "MANAGE", on: (_, { id }) => ["Workspace", id] },
    resolve: ({ id }, _, { load }) => load.all("Webhook", "workspaceId", id),
  }),
);

const WebhookPayload = payload<{ webhook: Row<"Webhook">; secret: string }>("Webhook", (t) => ({
  webhook: t.expose("webhook", { type: "Webhook", nullable: true, description: "It, as it is after the change." }),
  secret: t.exposeString("secret", {
    nullable: true,
    description: "A new signing secret. It is shown only this once.",
  }),
}));
const DeliveryPayload = rowPayload("Delivery", "delivery");

function audit(change: Change, { id, url }: Row<"Webhook">, action: string, verb: string): void {
  change.audit({ action: `webhook.${action}`, subjectId: id, summary: `${verb} the webhook at ${new URL(url).host}` });
}

function checkedTopics(topics: string[]): string[] {
  if (topics.length === 0) throw invalid("topics", "Choose at least one topic.");
  return [...new Set(topics)];
}

async function switchedOn({ tx }: Change, id: string): Promise<Row<"Webhook">> {
  const webhook = await tx.webhook.findUniqueOrThrow({ where: { id } });
  if (!webhook.enabled) throw new Refusal("WRONG_STATE", "The webhook is switched off.");
  return webhook;
}

builder.mutationFields((t) => ({
  createWebhook: t.field({
    type: WebhookPayload,
    description: "Adds a webhook, and returns its signing secret.",
    args: {
      workspaceId: t.arg.id({ required: true }),
      url: t.arg.string({ required: true }),
      topics: t.arg({ type: [Topic], required: true }),
    },
    access: { needs: "MANAGE", on: ({ workspaceId }) => ["Workspace", workspaceId] },
    resolve: (_, { workspaceId, ...given }, context) =>
      mutate(context, async (change) => {
        if ((await change.tx.webhook.count({ where: { workspaceId } })) >= MOST_WEBHOOKS)
          throw new Refusal("WRONG_STATE", `A workspace has ${MOST_WEBHOOKS} webhooks at most.`);
        const url = checkedUrl("url", given.url);
        const secret = newSigningSecret();
        const data = {
          workspaceId,
          url,
          topics: checkedTopics(given.topics),
          sealedSecret: seal(change.services.settings, url, secret),
        };
        const webhook = await change.tx.webhook.create({ data });
        audit(change, webhook, "created", "Added");
        return { webhook, secret };
      }),
  }),
  updateWebhook: t.field({
    type: WebhookPayload,
    description: "Changes what is given.",
    args: {
      ...idArgs,
      topics: t.arg({ type: [Topic] }),
      enabled: t.arg.boolean(),
      newSecret: t.arg.boolean({ description: "Replaces the signing secret at once." }),
    },
    access: onRow("MANAGE", "Webhook"),
    resolve: (_, { id, topics, enabled, newSecret }, context) =>
      mutate(context, async (change) => {
        const { url } = await change.tx.webhook.findUniqueOrThrow({ where: { id } });
        const secret = newSecret ? newSigningSecret() : undefined;
        const data = {
          topics: topics ? checkedTopics(topics) : undefined,
          enabled: enabled ?? undefined,
          sealedSecret: secret && seal(change.services.settings, url, secret),
        };
        const webhook = await change.tx.webhook.update({ where: { id }, data });
        audit(change, webhook, "changed", secret ? "Replaced the secret of" : "Changed");
        return { webhook, secret };
      }),
  }),
  deleteWebhook: t.field({
    type: DonePayload,
    description: "Removes a webhook and its log.",
    args: idArgs,
    access: onRow("MANAGE", "Webhook"),
    resolve: (_, { id }, context) =>
      mutate(context, async (change) => {
        audit(change, await change.tx.webhook.delete({ where: { id } }), "deleted", "Removed");
        return DONE;
      }),
  }),
  pingWebhook: t.field({
    type: DeliveryPayload,
    description: `Sends a ${PING} event.`,
    args: idArgs,
    access: onRow("MANAGE", "Webhook"),
    resolve: (_, { id }, context) =>
      mutate(context, async (change) => {
        audit(change, await switchedOn(change, id), "pinged", "Pinged");
        return { delivery: await queueDelivery(change, id, (await addEvent(change, PING, { id })).id) };
      }),
  }),
  replayDelivery: t.field({
    type: DeliveryPayload,
    description: "Sends a delivery's event again, as a new delivery with the same `webhook-id`.",
    args: idArgs,
    access: onRow("MANAGE", "Delivery"),
    resolve: (_, { id }, context) =>
      mutate(context, async (change) => {
        const { webhookId, eventId } = await change.tx.delivery.findUniqueOrThrow({ where: { id } });
        audit(change, await switchedOn(change, webhookId), "replayed", "Replayed an event to");
        return { delivery: await queueDelivery(change, webhookId, eventId) };
      }),
  }),
}));
