/** Who may create workspaces. */
import type { Row, Transaction } from "../../database/client";
import type { WorkspaceCreators } from "../../generated/enums";

const POLICY = { id: "server" };

export async function workspaceCreators(db: Transaction): Promise<WorkspaceCreators> {
  return (await db.serverPolicy.findUnique({ where: POLICY }))?.workspaceCreators ?? "EVERYONE";
}

export async function setWorkspaceCreators(db: Transaction, who: WorkspaceCreators): Promise<void> {
  const update = { workspaceCreators: who };
  await db.serverPolicy.upsert({ where: POLICY, create: { ...POLICY, ...update }, update });
}

export async function mayCreateWorkspaces(db: Transaction, user: Row<"User">): Promise<boolean> {
  return user.isAdministrator || user.namedAsCreator || (await workspaceCreators(db)) === "EVERYONE";
}
