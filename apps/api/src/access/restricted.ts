/** A restricted project is seen by its named members and the workspace's owners. For everyone else it does not exist. */
import type { Row, Transaction } from "../database/client";
import type { Loaders } from "../database/loaders";

export async function canSee(load: Loaders, member: Row<"Member">, project: Row<"Project">): Promise<boolean> {
  if (!project.restricted || member.role === "OWNER") return true;
  return (await load.all("ProjectMember", "projectId", project.id)).some(({ userId }) => userId === member.userId);
}

/** The ids of the projects in a user's workspaces that are kept from them. */
export async function hiddenFrom(db: Transaction, userId: string, workspaceId?: string): Promise<string[]> {
  const projects = await db.project.findMany({
    where: {
      workspaceId,
      restricted: true,
      members: { none: { userId } },
      workspace: { members: { some: { userId, role: { not: "OWNER" } } } },
    },
    select: { id: true },
  });
  return projects.map(({ id }) => id);
}

/** The condition on a table whose `projectId` may be null, which SQL's NOT IN would leave out too. */
export function outside(hidden: string[]): { OR: [{ projectId: null }, { projectId: { notIn: string[] } }] } {
  return { OR: [{ projectId: null }, { projectId: { notIn: hidden } }] };
}

export type ActiveMember = Row<"Member"> & { user: Row<"User"> };

/** The members whose accounts work; given a project, only those who can see it. */
export async function activeMembers(
  load: Loaders,
  workspaceId: string,
  projectId?: string | null,
): Promise<ActiveMember[]> {
  const [members, project] = await Promise.all([
    load.all("Member", "workspaceId", workspaceId),
    load.optional("Project", projectId ?? null),
  ]);
  const active = members.map(async (member) => {
    const [user, sees] = await Promise.all([
      load.one("User", member.userId),
      !project || canSee(load, member, project),
    ]);
    return sees && !user.disabledAt ? [{ ...member, user }] : [];
  });
  return (await Promise.all(active)).flat();
}
