import { accessTopic } from "../../access/principal";
import { hiddenFrom } from "../../access/restricted";
import { notFound } from "../../access/rules";
import { invalid, Refusal } from "../../common/refusal";
import type { Change } from "../../core/services";
import type { Row, Transaction } from "../../database/client";
import type { Role } from "../../generated/enums";

/** Refuses a user who is not in the workspace or cannot see the project, without telling whether they exist. */
export async function memberUser(
  { tx, workspaceId }: Change,
  field: string,
  userId: string,
  projectId: string,
): Promise<Row<"User">> {
  const member = await tx.member.findFirst({ where: { workspaceId, userId }, include: { user: true } });
  if (!member) throw invalid(field, "That user is not a member of this workspace.");
  if ((await hiddenFrom(tx, userId, workspaceId)).includes(projectId)) {
    throw invalid(field, `This project is restricted, and ${member.user.name} cannot see it.`);
  }
  return member.user;
}

/** A disabled account can manage nothing, so it does not count. */
export async function hasOwnerBesides(tx: Transaction, workspaceId: string, userId: string): Promise<boolean> {
  const where = { workspaceId, role: "OWNER", userId: { not: userId }, user: { disabledAt: null } } as const;
  return (await tx.member.count({ where })) > 0;
}

export async function addMember(change: Change, user: Row<"User">, role: Role, fromGroup = false): Promise<void> {
  await change.tx.member.create({ data: { workspaceId: change.workspaceId, userId: user.id, role, fromGroup } });
  const summary = `${user.email} joined as ${role.toLowerCase()}${fromGroup ? ", through a group" : ""}`;
  change.audit({ action: "member.joined", subjectId: user.id, summary, details: { role } });
}

/** Gives a member another role, or with null removes them. */
export async function setRole(change: Change, userId: string, role: Role | null, fromGroup = false): Promise<void> {
  const { tx, workspaceId } = change;
  const member = await tx.member.findFirst({ where: { workspaceId, userId }, include: { user: true } });
  if (!member) throw notFound("Member");
  if (member.role === role) return;
  if (member.role === "OWNER" && !(await hasOwnerBesides(tx, workspaceId, userId))) {
    throw new Refusal("WRONG_STATE", "A workspace needs an owner. Make someone else an owner first.");
  }
  // Otherwise a link that they kept would let them back in.
  await tx.invitation.deleteMany({ where: { workspaceId, invitedById: userId } });
  const { email } = member.user;
  if (role) {
    await tx.member.update({ where: { id: member.id }, data: { role, fromGroup } });
    const summary = `Changed ${email} from ${member.role.toLowerCase()} to ${role.toLowerCase()}`;
    change.audit({
      action: "member.role-changed",
      subjectId: userId,
      summary,
      details: { from: member.role, to: role },
    });
  } else {
    await tx.member.delete({ where: { id: member.id } });
    await tx.invitation.deleteMany({ where: { workspaceId, email } });
    await tx.apiToken.deleteMany({ where: { workspaceId, userId } });
    await tx.projectMember.deleteMany({ where: { workspaceId, userId } });
    await tx.presence.deleteMany({ where: { workspaceId, userId } });
    change.audit({ action: "member.removed", subjectId: userId, summary: `Removed ${email}` });
  }
  await change.publish(accessTopic(userId));
}
