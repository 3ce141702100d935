import { storable } from "../common/refusal";
import { sha256 } from "../common/secrets";
import type { Row, Transaction } from "../database/client";
import type { Actor, AuditRecord } from "./services";

type Entry = Row<"AuditEntry">;

const GENESIS = "0".repeat(64);
const PAGE = 1000;

const lastLocked = new WeakMap<Transaction, string>();

export async function lockWorkspace(tx: Transaction, workspaceId: string): Promise<void> {
  if (lastLocked.get(tx) === workspaceId) return;
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${workspaceId}, 0))`;
  lastLocked.set(tx, workspaceId);
}

/** The order of these fields is documented, so that an export can be checked without this program. */
function entryHash(entry: Omit<Entry, "id" | "hash">): string {
  return sha256(
    JSON.stringify([
      entry.previousHash,
      entry.workspaceId,
      entry.sequence,
      entry.createdAt.toISOString(),
      entry.actorId,
      entry.actorLabel,
      entry.action,
      entry.projectId,
      entry.subjectId,
      entry.summary,
      entry.details,
    ]),
  );
}

export async function appendAudit(
  tx: Transaction,
  workspaceId: string,
  actor: Actor,
  records: AuditRecord[],
): Promise<void> {
  if (records.length === 0) return;
  await lockWorkspace(tx, workspaceId);
  const last = await tx.auditEntry.findFirst({ where: { workspaceId }, orderBy: { sequence: "desc" } });
  let previousHash = last?.hash ?? GENESIS;
  const data = records.map((record, index) => {
    const entry = {
      workspaceId,
      sequence: (last?.sequence ?? 0) + index + 1,
      createdAt: new Date(),
      actorId: actor.id,
      actorLabel: actor.label,
      action: record.action,
      projectId: record.projectId ?? null,
      subjectId: record.subjectId,
      summary: storable(record.summary),
      details: JSON.stringify(record.details ?? {}),
      previousHash,
    };
    previousHash = entryHash(entry);
    return { ...entry, hash: previousHash };
  });
  await tx.auditEntry.createMany({ data });
}

/** A change to an account concerns every workspace that the account can reach. */
export async function auditAccount(
  tx: Transaction,
  userId: string,
  actor: Actor,
  record: AuditRecord,
  onlyWorkspaceId?: string,
): Promise<void> {
  const members = await tx.member.findMany({
    where: { userId, workspaceId: onlyWorkspaceId },
    orderBy: { workspaceId: "asc" },
  });
  for (const { workspaceId } of members) await appendAudit(tx, workspaceId, actor, [record]);
}

/** A workspace's entries from the oldest, a page at a time. */
export async function* readChain(db: Transaction, workspaceId: string): AsyncGenerator<Entry> {
  let page: Entry[] = [];
  do {
    const where = { workspaceId, sequence: { gt: page.at(-1)?.sequence } };
    page = await db.auditEntry.findMany({ where, orderBy: { sequence: "asc" }, take: PAGE });
    yield* page;
  } while (page.length === PAGE);
}

/** An entry as `meantime verify` reads it. */
export function entryLine(entry: Entry): string {
  return `${JSON.stringify({ ...entry, id: undefined })}\n`;
}

export interface ChainCheck {
  intact: boolean;
  entries: number;
  headHash: string;
  problem: string | null;
}

/** A chain cannot show that its own end was cut off or rewritten; a hash noted earlier (`knownHash`) can. */
export async function verifyChain(entries: AsyncIterable<Entry>, knownHash?: string | null): Promise<ChainCheck> {
  let count = 0;
  let headHash = GENESIS;
  let known = !knownHash;
  const verdict = (problem: string | null): ChainCheck => ({ intact: !problem, entries: count, headHash, problem });
  for await (const entry of entries) {
    if (entry.sequence !== count + 1) return verdict(`Entry ${count + 1} is missing.`);
    if (entry.previousHash !== headHash || entryHash(entry) !== entry.hash) {
      return verdict(`Entry ${entry.sequence} was altered.`);
    }
    count += 1;
    headHash = entry.hash;
    known ||= entry.hash === knownHash;
  }
  return verdict(known ? null : "No entry has the known hash: the log was cut short or rewritten.");
}
