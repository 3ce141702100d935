import { parseOptional } from "../../database/documents";
import { builder, describedEnum } from "../../graphql/builder";
import { mutate } from "../../graphql/context";
import { children, idArgs, identity, onRow, optionalRelated } from "../../graphql/fields";
import { DONE, DonePayload, payload, rowPayload } from "../../graphql/payload";
import { saveConnector, settingsOf, testConnector } from "./connectors";
import { SYNC_JOB } from "./sync";
import { SendingStatus } from "./webhook-types";
import { assetOfAction, sendAction } from "./write-back";

const System = describedEnum("AssetSystem", "The asset-management systems that have a connector.", {
  MAXIMO: "IBM Maximo, through its REST API.",
  SAP: "SAP S/4HANA, through OData V2.",
});

builder.objectType("Connector", {
  description: "A link to an asset-management system. Its credentials cannot be read back.",
  fields: (t) => ({
    ...identity(t),
    name: t.exposeString("name", { description: "Unique in its workspace." }),
    system: t.expose("system", { type: System, description: "What is at the other end." }),
    url: t.exposeString("url", { description: "Its address." }),
    settings: t.field({ type: "JSON", description: "Its mapping, with the defaults filled in.", resolve: settingsOf }),
    syncEveryMinutes: t.exposeInt("syncEveryMinutes", {
      nullable: true,
      description: "Null if it syncs only when asked.",
    }),
    sendsOnApproval: t.exposeBoolean("sendsOnApproval", {
      description: "Whether approval sends a decision's actions on its assets.",
    }),
    syncing: t.boolean({
      description: "Whether a sync is due or under way.",
      resolve: ({ nextSyncAt }) => nextSyncAt !== null && nextSyncAt <= new Date(),
    }),
    nextSyncAt: t.expose("nextSyncAt", { type: "DateTime", nullable: true, description: "When the next sync is due." }),
    lastSyncAt: t.expose("lastSyncAt", { type: "DateTime", nullable: true, description: "When the last one ended." }),
    lastFailure: t.exposeString("lastFailure", { nullable: true, description: "Why it failed, if it did." }),
    lastReport: t.field({
      type: "JSON",
      nullable: true,
      description: "`{assets, orders, skipped, problems: [{id, message}], unknownWorkTypes}`.",
      resolve: ({ lastReport }) => parseOptional(lastReport),
    }),
  }),
});

builder.objectType("WriteBack", {
  description: "A decision's action as a work order or notification in another system.",
  fields: (t) => ({
    ...identity(t),
    connector: optionalRelated(t, "Connector", "connectorId", "Where it goes; null once that is removed."),
    asset: t.exposeString("asset", { description: "The asset's external id." }),
    reference: t.exposeString("reference", { description: "By which it can be found there." }),
    status: t.expose("status", { type: SendingStatus, description: "Whether it has arrived." }),
    externalId: t.exposeString("externalId", { nullable: true, description: "The number that it got there." }),
    failure: t.exposeString("failure", { nullable: true, description: "Why the last attempt failed." }),
  }),
});

builder.objectField("Workspace", "connectors", (t) => children(t, "Connector", "workspaceId", "Its connectors."));

builder.objectFields("FollowUp", (t) => ({
  writeBack: t.field({
    type: "WriteBack",
    nullable: true,
    description: "Set once it has been sent to another system.",
    resolve: async ({ id }, _, { load }) => (await load.all("WriteBack", "actionId", id))[0],
  }),
  asset: t.string({
    nullable: true,
    description: "The external id of its item's asset.",
    resolve: (action, _, { load }) => assetOfAction(load, action),
  }),
}));

const CredentialsInput = builder.inputType("CredentialsInput", {
  description: "An API key for Maximo; a user and a password for SAP.",
  fields: (t) => ({
    apiKey: t.string({ description: "An API key." }),
    user: t.string({ description: "A user name, with its password." }),
    password: t.string({ description: "That user's password." }),
  }),
});

const ConnectorInput = builder.inputType("ConnectorInput", {
  description: "A connector's fields. A new one needs the first three.",
  fields: (t) => ({
    name: t.string({ description: "Its name for people." }),
    url: t.string({ description: "Maximo's root, such as https://host/maximo, or SAP's host." }),
    credentials: t.field({ type: CredentialsInput, description: "Needed again whenever the address changes." }),
    settings: t.field({ type: "JSON", description: "What differs from the default mapping; see the manual." }),
    syncEveryMinutes: t.int({ description: "5 or more; null to sync only when asked." }),
    sendsOnApproval: t.boolean({ description: "Whether a decision's actions are sent as soon as it is approved." }),
  }),
});

const ConnectorPayload = rowPayload("Connector", "connector");
const TestPayload = payload<{ works: boolean; message: string }>("ConnectorTest", (t) => ({
  works: t.exposeBoolean("works", { nullable: true, description: "Whether assets and orders could be read." }),
  message: t.exposeString("message", { nullable: true, description: "What was found, or what went wrong." }),
}));

builder.mutationFields((t) => ({
  createConnector: t.field({
    type: ConnectorPayload,
    description: "Adds a connector.",
    args: {
      workspaceId: t.arg.id({ required: true }),
      system: t.arg({ type: System, required: true }),
      input: t.arg({ type: ConnectorInput, required: true }),
    },
    access: { needs: "MANAGE", on: ({ workspaceId }) => ["Workspace", workspaceId] },
    resolve: async (_, { system, input }, context) => ({
      connector: await mutate(context, (change) => saveConnector(change, system, null, input)),
    }),
  }),
  updateConnector: t.field({
    type: ConnectorPayload,
    description: "Changes what is given. After a change of address or settings, the next sync reads everything again.",
    args: { ...idArgs, input: t.arg({ type: ConnectorInput, required: true }) },
    access: onRow("MANAGE", "Connector"),
    resolve: (_, { id, input }, context) =>
      mutate(context, async (change) => {
        const before = await change.tx.connector.findUniqueOrThrow({ where: { id } });
        return { connector: await saveConnector(change, before.system, before, input) };
      }),
  }),
  deleteConnector: t.field({
    type: DonePayload,
    description: "Removes a connector and its credentials. What it brought in stays.",
    args: idArgs,
    access: onRow("MANAGE", "Connector"),
    resolve: (_, { id }, context) =>
      mutate(context, async (change) => {
        const { name } = await change.tx.connector.delete({ where: { id } });
        change.audit({ action: "connector.deleted", subjectId: id, summary: `Removed the connector "${name}"` });
        return DONE;
      }),
  }),
  testConnector: t.field({
    type: TestPayload,
    description: "Reads a page of assets and one of orders, and stores nothing.",
    args: idArgs,
    access: onRow("MANAGE", "Connector"),
    resolve: async (_, { id }, { services, load, closing }) =>
      testConnector(services, await load.one("Connector", id), closing.signal),
  }),
  syncConnector: t.field({
    type: ConnectorPayload,
    description: "Asks for a sync now.",
    args: idArgs,
    access: onRow("EDIT", "Connector"),
    resolve: (_, { id }, context) =>
      mutate(context, async (change) => {
        const connector = await change.tx.connector.update({ where: { id }, data: { nextSyncAt: new Date() } });
        change.audit({
          action: "connector.sync-requested",
          subjectId: id,
          summary: `Asked for a sync of "${connector.name}"`,
        });
        change.afterCommit(() => change.services.queue.add(SYNC_JOB, id));
        return { connector };
      }),
  }),
  sendAction: t.field({
    type: rowPayload("WriteBack", "writeBack"),
    description: "Sends an approved decision's action as a work order or notification, once however often it is asked.",
    args: {
      actionId: t.arg.id({ required: true }),
      connectorId: t.arg.id({ required: true }),
      asset: t.arg.string({ description: "The asset's external id; by default that of the action's item." }),
    },
    access: { needs: "EDIT", on: ({ actionId }) => ["FollowUp", actionId] },
    resolve: async (_, { actionId, connectorId, asset }, context) => ({
      writeBack: await mutate(context, (change) => sendAction(change, actionId, connectorId, asset)),
    }),
  }),
}));
