import { SOLVER_VERSION } from "@meantime/solver";
import { fromNow } from "../../common/secrets";
import type { Services } from "../../core/services";
import { publish } from "../../database/bus";
import type { Database } from "../../database/client";
import type { BlockPool } from "./block-pool";

/** Workers of another solver version listen to other queues, so they take no part. */
export const SPAN_JOB = `span-${SOLVER_VERSION.replaceAll(".", "-")}`;

/** After this long, a span that another worker took is computed again. At worst, that wastes some work. */
const CLAIM_MS = 5000;

export function simulationTopic(id: string): string {
  return `simulation:${id}`;
}

export async function claimSpan(db: Database, id: string): Promise<boolean> {
  const OR = [{ claimedAt: null }, { claimedAt: { lt: fromNow(-CLAIM_MS) } }];
  const { count } = await db.span.updateMany({ where: { id, data: null, OR }, data: { claimedAt: new Date() } });
  return count === 1;
}

/** Computes a span that some run has offered, unless it is taken. */
export async function helpWithSpan(
  { db, log }: Services,
  pool: BlockPool,
  id: string,
  signal: AbortSignal,
): Promise<void> {
  if (!(await claimSpan(db, id))) return;
  const span = await db.span.findUnique({ where: { id }, include: { simulation: true } });
  if (!span) return;
  try {
    const { data } = await pool(span, span.simulation.job, signal);
    await db.span.updateMany({ where: { id }, data: { data } });
    log.debug({ blocks: span.blocks.length }, "computed a span on offer");
  } catch (error) {
    // The run takes the span back, and meets the error itself if the span is at fault.
    await db.span.updateMany({ where: { id }, data: { claimedAt: null } });
    if (!signal.aborted) throw error;
  }
  await publish(db, simulationTopic(span.simulationId), { id });
}
