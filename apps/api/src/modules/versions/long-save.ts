import { lockWorkspace } from "../../core/audit-chain";
import type { Change } from "../../core/services";
import type { Transaction } from "../../database/client";
import { type Context, mutate } from "../../graphql/context";

/** After so many tries, the lock is taken from the start, so that a save always ends. */
const UNLOCKED_TRIES = 2;

/** The changes that a save's outcome may depend on. Comments, runs and decisions are not among them. */
const EDITS = ["revision.", "draft.", "project.", "library."].map((start) => ({ action: { startsWith: start } }));

class Overtaken extends Error {}

async function lastEdit(tx: Transaction, projectId: string): Promise<number | undefined> {
  const query = { where: { projectId, OR: EDITS }, orderBy: { sequence: "desc" }, select: { sequence: true } } as const;
  return (await tx.auditEntry.findFirst(query))?.sequence;
}

/**
 * `mutate` for a change that saves a study and writes nothing before that. Checking and merging a large one takes seconds,
 * for which the rest of the workspace must not wait. So this is optimistic concurrency control (Kung and Robinson):
 * the work runs without the lock until it is about to write, and starts again if the project was edited meanwhile.
 */
export async function mutateStudy<Result>(
  context: Context,
  projectId: string,
  work: (change: Change) => Promise<Result>,
): Promise<Result> {
  const unlocked = async (change: Change): Promise<Result> => {
    const seen = await lastEdit(change.tx, projectId);
    const beforeWriting = async (): Promise<void> => {
      await lockWorkspace(change.tx, change.workspaceId);
      if ((await lastEdit(change.tx, projectId)) !== seen) throw new Overtaken();
    };
    return work({ ...change, beforeWriting });
  };
  for (let tries = 0; context.services.servesHeavyRequests && tries < UNLOCKED_TRIES; tries++) {
    try {
      return await mutate(context, unlocked, { long: true });
    } catch (error) {
      if (!(error instanceof Overtaken)) throw error;
    }
  }
  return mutate(context, work);
}

/** `mutate` for a change that makes a project, which nobody else can touch before it commits. */
export function mutateNewProject<Result>(context: Context, work: (change: Change) => Promise<Result>): Promise<Result> {
  return mutate(context, work, { long: context.services.servesHeavyRequests });
}
