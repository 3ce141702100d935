/** Roles that come from the identity provider's groups. A role that an owner gave by hand is left alone. */
import { inWorkspace, SYSTEM } from "../../core/change";
import type { Change, Services } from "../../core/services";
import type { Row } from "../../database/client";
import type { Role } from "../../generated/enums";
import { addMember, hasOwnerBesides, setRole } from "../workspaces/members";

/** Someone in several groups gets the first of these that any of them has. */
const PRECEDENCE: Role[] = ["OWNER", "EDITOR", "APPROVER", "VIEWER"];

async function followGroups(change: Change, user: Row<"User">, groups: string[]): Promise<void> {
  const { tx, workspaceId } = change;
  const mapped = (await tx.groupRole.findMany({ where: { workspaceId } })).filter(({ group }) =>
    groups.includes(group),
  );
  const role = PRECEDENCE.find((each) => mapped.some((mapping) => mapping.role === each)) ?? null;
  const member = await tx.member.findFirst({ where: { workspaceId, userId: user.id } });
  if (!member) {
    if (role) await addMember(change, user, role, true);
  } else if (member.fromGroup && (member.role !== "OWNER" || (await hasOwnerBesides(tx, workspaceId, user.id)))) {
    await setRole(change, user.id, role, true);
  }
}

/** At each sign-in. `claim` is a list of names, or one name; anything else is no group. */
export async function applyGroups(services: Services, user: Row<"User">, claim: unknown): Promise<void> {
  const { db } = services;
  const groups = [claim].flat().filter((name) => typeof name === "string");
  const offered = (await db.groupRole.findMany()).filter(({ group }) => groups.includes(group));
  const held = await db.member.findMany({ where: { userId: user.id, fromGroup: true } });
  for (const workspaceId of new Set([...offered, ...held].map((each) => each.workspaceId))) {
    await inWorkspace(services, SYSTEM, workspaceId, (change) => followGroups(change, user, groups));
  }
}
