import { vi } from "vitest";
import type { Client } from "../../../testing/client";
import { addProject, edited, propose, pumpStudy, solved } from "../../../testing/projects";

export async function addConnector(owner: Client, workspaceId: string, system: string, input: object): Promise<string> {
  const named = { name: `Plant ${crypto.randomUUID()}`, ...input };
  return (await owner.mutate("createConnector", { workspaceId, system, input: named }, "connector { id }")).connector
    .id;
}

export async function synced(client: Client, workspaceId: string, id: string) {
  await client.mutate("syncConnector", { id });
  const state = async () =>
    (
      await client.get("workspace", workspaceId, "connectors { id syncing lastFailure lastReport nextSyncAt }")
    ).connectors.find((one) => one.id === id);
  await vi.waitUntil(async () => !(await state()).syncing, { timeout: 60_000 });
  return state();
}

/** A decision in review, with one action on a pump that stands for `externalId`. */
export async function decisionOn(
  editor: Client,
  workspaceId: string,
  externalId: string,
  title = "Fit the better seal",
) {
  const project = await addProject(
    editor,
    workspaceId,
    edited(pumpStudy(crypto.randomUUID()), { "/model/items/pump/externalId": externalId }),
  );
  const decision = await propose(editor, (await solved(editor, project.id)).id);
  await editor.mutate("addFollowUp", { decisionId: decision.id, title, itemId: "pump", dueDate: "2031-03-01" });
  return { ...decision, actionId: (await editor.get("decision", decision.id, "actions { id }")).actions[0].id };
}
