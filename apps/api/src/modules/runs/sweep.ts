import { SOLVER_VERSION } from "@meantime/solver";
import { DAY_MS, fromNow, MINUTE_MS } from "../../common/secrets";
import { inWorkspace, SYSTEM } from "../../core/change";
import type { Services } from "../../core/services";
import { publish } from "../../database/bus";
import type { Row } from "../../database/client";
import { endRun, enqueueRun, priorityOf, runTopic, UNFINISHED } from "./lifecycle";

type Run = Row<"Run">;

/** A worker that shows no sign of life for this long has vanished. If it has not, its ticket no longer lets it write. */
const LEASE_MS = 8000;
const MOST_INTERRUPTIONS = 5;
const ORPHAN_MS = 10 * MINUTE_MS;
const KEEP_BLOCKS_MS = 7 * DAY_MS;

/** Takes a run from its present attempt and queues it again. Its stored blocks carry over. */
export async function requeue(
  services: Services,
  run: Run,
  counts: Partial<Pick<Run, "yields" | "interruptions">>,
): Promise<void> {
  const { db, log } = services;
  // Someone may have asked for it since the attempt began.
  const present = await db.run.findUnique({ where: { id: run.id }, select: { unasked: true } });
  const priority = await priorityOf(db, { ...run, ...present, ...counts });
  const [queued] = await db.run.updateManyAndReturn({
    where: { id: run.id, ticket: run.ticket, status: "RUNNING" },
    data: { ...counts, status: "QUEUED", ticket: run.ticket + 1, priority, seenAt: new Date() },
  });
  if (!queued) return;
  await publish(db, runTopic(run.id));
  enqueueRun(services, queued).catch((err: unknown) => log.warn({ err, runId: run.id }, "could not queue a run"));
}

function giveUp(services: Services, run: Run, cause: string): Promise<unknown> {
  return inWorkspace(services, SYSTEM, run.workspaceId, (change) =>
    endRun(change, run.id, { status: "FAILED", cause }, run.ticket),
  );
}

/** Makes up for lost jobs and vanished workers, from what Postgres says is unfinished. */
export async function sweepRuns(services: Services): Promise<void> {
  const { db, log } = services;
  const neglected = await db.run.findMany({
    where: { status: { in: UNFINISHED }, seenAt: { lt: fromNow(-LEASE_MS / 4) } },
    orderBy: { seenAt: "asc" },
    take: 200,
  });
  for (const run of neglected) {
    const silent = Date.now() - run.seenAt.getTime();
    if (run.solverVersion !== SOLVER_VERSION) {
      if (silent < ORPHAN_MS) continue;
      await giveUp(services, run, `No worker has solver version ${run.solverVersion} any more. Start the run again.`);
    } else if (run.status === "QUEUED") {
      await db.run.updateMany({ where: { id: run.id, status: "QUEUED" }, data: { seenAt: new Date() } });
      enqueueRun(services, run).catch((err: unknown) => log.debug({ err, runId: run.id }, "could not queue a run"));
    } else if (silent > LEASE_MS) {
      const interruptions = run.interruptions + 1;
      if (interruptions < MOST_INTERRUPTIONS) await requeue(services, run, { interruptions });
      else
        await giveUp(
          services,
          run,
          `Its worker vanished ${interruptions} times, perhaps for lack of memory. Start it again to resume.`,
        );
    }
  }
  await db.$executeRaw`
    DELETE FROM "Simulation" s WHERE s."createdAt" < ${fromNow(-KEEP_BLOCKS_MS)} AND NOT EXISTS (
      SELECT FROM "Run" r WHERE r."projectId" = s."projectId" AND r."inputHash" = s."inputHash" AND r."finishedAt" IS NULL)`;
}
