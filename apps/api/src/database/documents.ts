import type { Transaction } from "./client";
import { keepIfImmutable, keptRow } from "./immutable-rows";

/** Stores JSON for good and returns its id. */
export async function storeDocument(
  { tx, workspaceId }: { tx: Transaction; workspaceId: string },
  content: unknown,
): Promise<string> {
  const data = { workspaceId, text: JSON.stringify(content) };
  const { id } = await tx.document.create({ data, select: { id: true } });
  return keepIfImmutable("Document", { ...data, id }).id;
}

export async function readDocument<Content>(db: Transaction, id: string): Promise<Content> {
  const { text } =
    keptRow("Document", id) ?? keepIfImmutable("Document", await db.document.findUniqueOrThrow({ where: { id } }));
  return JSON.parse(text) as Content;
}

export function parseOptional<Content>(text: string | null): Content | null {
  return text === null ? null : (JSON.parse(text) as Content);
}
