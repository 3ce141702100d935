import { stayHere } from "../common/heavy-work";
import { publish } from "../database/bus";
import { appendAudit, lockWorkspace } from "./audit-chain";
import type { Actor, AuditRecord, Change, Services } from "./services";

export const SYSTEM: Actor = { id: null, label: "system" };
export const OPERATOR: Actor = { id: null, label: "operator" };

export interface ChangeOptions {
  /**
   * For a long import: the workspace is locked only while the audit entries are written, so others can go on working.
   * Such a change must not touch existing projects, runs or decisions, whose logic relies on the lock, without taking it.
   */
  long?: boolean;
}

const turns = new Map<string, Promise<unknown>>();

/** Waiting here, not on Postgres's lock, keeps a burst of saves from using up the connection pool. */
async function inTurn<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
  const turn = (turns.get(key) ?? Promise.resolve()).then(work, work);
  turns.set(key, turn);
  try {
    return await turn;
  } finally {
    if (turns.get(key) === turn) turns.delete(key);
  }
}

/**
 * Runs `work` in one transaction with its audit entries. Changes to one workspace take turns, across all processes,
 * so what `work` reads through `tx` stays true until it commits. Changes do not nest: pass the `Change` on.
 */
export async function inWorkspace<Result>(
  services: Services,
  actor: Actor,
  workspaceId: string,
  work: (change: Change) => Promise<Result>,
  { long = false }: ChangeOptions = {},
): Promise<Result> {
  const records: AuditRecord[] = [];
  const tasks: (() => Promise<unknown>)[] = [];
  const transact = (): Promise<Result> =>
    services.db.$transaction(
      async (tx) => {
        if (!long) await lockWorkspace(tx, workspaceId);
        const change: Change = {
          tx,
          services,
          workspaceId,
          actor,
          audit: (record) => records.push(record),
          publish: (topic, message) => publish(tx, topic, message),
          afterCommit: (task) => tasks.push(task),
          emit: async (name, event) => {
            for (const subject of services.subjects) await subject.listeners?.[name]?.(change, event);
          },
        };
        const result = await work(change);
        stayHere();
        await appendAudit(tx, workspaceId, actor, records);
        return result;
      },
      long ? { timeout: 3_600_000 } : undefined,
    );
  const result = await (long ? transact() : inTurn(workspaceId, transact));
  for (const task of tasks) task().catch((err: unknown) => services.log.warn({ err }, "a task after a commit failed"));
  return result;
}

/** The user behind a change that only a person can make. */
export function authorOf(change: Change): string {
  if (change.actor.id === null) throw new Error("This change needs a user as its author.");
  return change.actor.id;
}
