/** Erases what was deleted, once its period of grace is over. The audit log stays whole, so that its chain verifies. */
import pg from "pg";
import { accessTopic } from "../../access/principal";
import { lockWorkspace } from "../../core/audit-chain";
import { inWorkspace, SYSTEM } from "../../core/change";
import type { Change, Services } from "../../core/services";

/** By the name of a column, the values for which a row goes. `$1` is the id of what is erased. */
type Reach = Record<string, string>;

const WORKSPACE_ROWS: Reach = {
  workspaceId: "$1",
  projectId: `SELECT id FROM "Project" WHERE "workspaceId" = $1`,
};

const PROJECT_ROWS: Reach = {
  projectId: "$1",
  decisionId: `SELECT id FROM "Decision" WHERE "projectId" = $1`,
  threadId: `SELECT id FROM "Thread" WHERE "projectId" = $1`,
};

const PROJECT_DOCUMENTS = `DELETE FROM "Document" WHERE id IN (
  SELECT "documentId" FROM "Version" WHERE "projectId" = $1 UNION SELECT "resultId" FROM "Run" WHERE "projectId" = $1)`;

/** The tables come from the catalogue, so that none that is added later can be forgotten. */
async function deletions({ tx }: Change, reach: Reach, kept: string[]): Promise<string[]> {
  const tables = await tx.$queryRaw<{ name: string; columns: string[] }[]>`
    SELECT table_name::text AS name, array_agg(column_name::text) AS columns
    FROM information_schema.columns
    WHERE (table_schema, table_name) IN (SELECT schemaname, tablename FROM pg_tables WHERE schemaname = current_schema())
    GROUP BY 1`;
  return tables.flatMap(({ name, columns }) => {
    const column = Object.keys(reach).find((each) => columns.includes(each));
    if (!column || kept.includes(name)) return [];
    return [`DELETE FROM ${pg.escapeIdentifier(name)} WHERE "${column}" IN (${reach[column]})`];
  });
}

/** As one statement, since foreign keys are checked at its end and the order of the tables then does not matter. */
async function erase({ tx }: Change, id: string, statements: string[]): Promise<void> {
  await tx.$executeRaw`SELECT set_config('meantime.erasing', 'on', true)`;
  const parts = statements.map((statement, index) => `part${index} AS (${statement})`);
  await tx.$executeRawUnsafe(`WITH ${parts.join(", ")} SELECT 1`, id);
}

const due = (): { deleteAfter: { lte: Date } } => ({ deleteAfter: { lte: new Date() } });
const erased = (): { deleteAfter: null; deletedAt: Date } => ({ deleteAfter: null, deletedAt: new Date() });

async function eraseProject(change: Change, id: string): Promise<void> {
  const project = await change.tx.project.findFirst({ where: { id, ...due() } });
  if (!project) return;
  await erase(change, id, [
    ...(await deletions(change, PROJECT_ROWS, ["AuditEntry", "ProjectMember"])),
    PROJECT_DOCUMENTS,
  ]);
  // Its name is free for another project.
  await change.tx.project.update({
    where: { id },
    data: { ...erased(), name: id, description: null, latestRunId: null },
  });
  change.audit({
    action: "project.deleted",
    subjectId: id,
    projectId: id,
    summary: `Deleted ${project.name} for good`,
  });
}

async function eraseWorkspace(change: Change, id: string): Promise<void> {
  const workspace = await change.tx.workspace.findFirst({ where: { id, ...due() }, include: { members: true } });
  if (!workspace) return;
  await erase(change, id, await deletions(change, WORKSPACE_ROWS, ["AuditEntry"]));
  await change.tx.workspace.update({ where: { id }, data: erased() });
  change.audit({
    action: "workspace.deleted",
    subjectId: id,
    summary: `Deleted the workspace ${workspace.name} for good`,
  });
  for (const { userId } of workspace.members) await change.publish(accessTopic(userId));
}

export async function eraseWhatIsDue(services: Services): Promise<void> {
  const { db } = services;
  // Erasing years of data may take longer than an ordinary change is given.
  const slowly = (workspaceId: string, work: (change: Change) => Promise<void>): Promise<void> => {
    const locked = (change: Change): Promise<void> => lockWorkspace(change.tx, workspaceId).then(() => work(change));
    return inWorkspace(services, SYSTEM, workspaceId, locked, { long: true });
  };
  for (const { id } of await db.workspace.findMany({ where: due() }))
    await slowly(id, (change) => eraseWorkspace(change, id));
  for (const { id, workspaceId } of await db.project.findMany({ where: due() })) {
    await slowly(workspaceId, (change) => eraseProject(change, id));
  }
}
