/** What an administrator may know of accounts and workspaces: who is where, and nothing of their work. */
import type { Row, Transaction } from "../../database/client";
import type { Role } from "../../generated/enums";

export interface AccountFacts extends Row<"User"> {
  hasSecondFactor: boolean;
  usesSingleSignOn: boolean;
  memberships: { workspaceName: string; role: Role }[];
}

export interface WorkspaceFacts extends Row<"Workspace"> {
  memberCount: number;
  /** The addresses of those whose accounts work. */
  owners: string[];
}

export async function listAccounts(db: Transaction): Promise<AccountFacts[]> {
  const users = await db.user.findMany({
    include: { secondFactor: true, identities: true, memberships: { include: { workspace: true } } },
    orderBy: { email: "asc" },
  });
  return users.map(({ secondFactor, identities, memberships, ...user }) => ({
    ...user,
    hasSecondFactor: secondFactor?.active ?? false,
    usesSingleSignOn: identities.length > 0,
    memberships: memberships.map(({ workspace, role }) => ({ workspaceName: workspace.name, role })),
  }));
}

export async function listWorkspaces(db: Transaction): Promise<WorkspaceFacts[]> {
  const workspaces = await db.workspace.findMany({
    include: { members: { include: { user: true } } },
    orderBy: { name: "asc" },
  });
  return workspaces.map(({ members, ...workspace }) => ({
    ...workspace,
    memberCount: members.length,
    owners: members.filter(({ role, user }) => role === "OWNER" && !user.disabledAt).map(({ user }) => user.email),
  }));
}
