import type { Change } from "../core/services";
import type { Transaction } from "./client";

/** Stores JSON for good and returns its id. */
export async function storeDocument({ tx, workspaceId }: Change, content: unknown): Promise<string> {
  const data = { workspaceId, text: JSON.stringify(content) };
  return (await tx.document.create({ data, select: { id: true } })).id;
}

export async function readDocument<Content>(db: Transaction, id: string): Promise<Content> {
  return JSON.parse((await db.document.findUniqueOrThrow({ where: { id } })).text) as Content;
}

export function parseOptional<Content>(text: string | null): Content | null {
  return text === null ? null : (JSON.parse(text) as Content);
}
