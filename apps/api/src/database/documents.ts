import type { Transaction } from "./client";
import { keepIfImmutable } from "./immutable-rows";
import { Loaders } from "./loaders";

/** Stores JSON for good and returns its id. */
export async function storeDocument(
  { tx, workspaceId }: { tx: Transaction; workspaceId: string },
  content: unknown,
): Promise<string> {
  const data = { workspaceId, text: JSON.stringify(content) };
  const { id } = await tx.document.create({ data, select: { id: true } });
  return keepIfImmutable("Document", { ...data, id }).id;
}

export function readDocument<Content>(db: Transaction, id: string): Promise<Content> {
  return new Loaders(db).document(id);
}

export function parseOptional<Content>(text: string | null): Content | null {
  return text === null ? null : (JSON.parse(text) as Content);
}
