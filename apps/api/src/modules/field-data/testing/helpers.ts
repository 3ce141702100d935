import { vi } from "vitest";
import type { Client } from "../../../testing/client";

/** Uploads a table in two parts, and returns the import's id. */
export async function uploaded(client: Client, workspaceId: string, text: string, more: object = {}): Promise<string> {
  const input = { workspaceId, fileName: "orders.csv", kind: "WORK_ORDERS", ...more };
  const { id } = (await client.mutate("createImport", { input }, "tableImport { id }")).tableImport;
  const bytes = Buffer.from(text);
  for (const [index, part] of [bytes.subarray(0, 10), bytes.subarray(10)].entries())
    await client.mutate("uploadImportPart", { id, index, base64: part.toString("base64") });
  return id;
}

export async function imported(client: Client, workspaceId: string, text: string, more: object = {}) {
  const id = await uploaded(client, workspaceId, text, more);
  await client.mutate("startImport", { id, parts: 2 });
  const state = () => client.get("tableImport", id, "id status progress created updated unchanged failure report");
  await vi.waitUntil(async () => /SUCCEEDED|FAILED/.test((await state()).status), { timeout: 60_000 });
  return state();
}
