import { contentHash } from "@meantime/model";
import type { Database, Row, Transaction } from "../../database/client";
import type { StoredStep } from "./messages";

type Run = Row<"Run">;

/** So many of a project's simulations stay after their runs, to be refined or resumed. */
const KEPT_IN_A_PROJECT = 5;

/** A search's steps are kept as the blocks of a simulation that has no job, so they are swept away like any others. */
export function searchIdOf({ projectId, inputHash }: Run): string {
  return contentHash([projectId, inputHash, "search"]);
}

/** The steps that earlier attempts at this search have left. */
export async function storedSteps(db: Database, run: Run): Promise<StoredStep[]> {
  const { projectId, inputHash } = run;
  const id = searchIdOf(run);
  await db.simulation.createMany({ data: { id, projectId, inputHash, job: new Uint8Array() }, skipDuplicates: true });
  const spans = await db.span.findMany({ where: { simulationId: id } });
  return spans.flatMap(({ blocks: [step], data }) => (data ? [{ step, data }] : []));
}

/** After a run has succeeded: drops its blocks unless a later run can carry on from them, and the project's oldest. */
export async function dropSpentWork(tx: Transaction, { projectId, inputHash }: Run, canGoOn: boolean): Promise<void> {
  if (!canGoOn) await tx.simulation.deleteMany({ where: { projectId, inputHash } });
  const underWay = await tx.run.findMany({ where: { projectId, finishedAt: null }, select: { inputHash: true } });
  const old = await tx.simulation.findMany({
    where: { projectId, inputHash: { notIn: underWay.map((run) => run.inputHash) } },
    orderBy: { createdAt: "desc" },
    skip: KEPT_IN_A_PROJECT,
    select: { id: true },
  });
  await tx.simulation.deleteMany({ where: { id: { in: old.map(({ id }) => id) } } });
}
