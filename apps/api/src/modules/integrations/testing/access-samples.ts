import { EDITORS, MEMBERS, OWNERS, type Samples, type World } from "../../../testing/access";
import { review } from "../../../testing/projects";
import { addConnector, decisionOn } from "./helpers";

// These name the server under test itself, which the guard refuses to call.
const ownAddress = ({ server }: World) => server.url.replace("localhost", "127.0.0.1");
const newWebhook = (world: World) => ({ workspaceId: world.workspaceId, url: ownAddress(world), topics: ["DRIFT"] });
const connectorInput = (world: World) => ({
  name: `Plant ${crypto.randomUUID()}`,
  url: ownAddress(world),
  credentials: { apiKey: "key" },
});

const webhook = async (world: World) =>
  (await world.owner.mutate("createWebhook", newWebhook(world), "webhook { id }")).webhook;
const connector = async (world: World) => ({
  id: await addConnector(world.owner, world.workspaceId, "MAXIMO", connectorInput(world)),
});

export const samples: Samples = {
  changeFeed: { who: MEMBERS, args: ({ workspaceId }) => ({ workspaceId }) },
  "Workspace.webhooks": {
    who: OWNERS,
    args: ({ workspaceId }) => ({ id: workspaceId }),
    query: "query ($id: ID!) { workspace(id: $id) { webhooks { id url } } }",
  },
  createWebhook: { who: OWNERS, args: newWebhook },
  updateWebhook: { who: OWNERS, args: webhook },
  deleteWebhook: { who: OWNERS, args: webhook },
  pingWebhook: { who: OWNERS, args: webhook },
  replayDelivery: {
    who: OWNERS,
    args: async (world) => (await world.owner.mutate("pingWebhook", await webhook(world), "delivery { id }")).delivery,
  },
  createConnector: {
    who: OWNERS,
    args: (world) => ({ workspaceId: world.workspaceId, system: "MAXIMO", input: connectorInput(world) }),
  },
  updateConnector: { who: OWNERS, args: async (world) => ({ ...(await connector(world)), input: {} }) },
  deleteConnector: { who: OWNERS, args: connector },
  testConnector: { who: OWNERS, args: connector, unaudited: true },
  syncConnector: { who: EDITORS, args: connector },
  sendAction: {
    who: EDITORS,
    args: async (world) => {
      const decision = await decisionOn(world.author, world.workspaceId, "NORTH/P1");
      await review(world.approver, decision);
      return { actionId: decision.actionId, connectorId: (await connector(world)).id };
    },
  },
};
