import { accessTopic } from "../../access/principal";
import { notFound } from "../../access/rules";
import { invalid, Refusal } from "../../common/refusal";
import type { Change } from "../../core/services";
import type { Row } from "../../database/client";
import type { Role } from "../../generated/enums";

/** Refuses a user who is not in the workspace, without telling whether they exist. */
export async function memberUser({ tx, workspaceId }: Change, field: string, userId: string): Promise<Row<"User">> {
  const member = await tx.member.findFirst({ where: { workspaceId, userId }, include: { user: true } });
  if (!member) throw invalid(field, "That user is not a member of this workspace.");
  return member.user;
}

/** Gives a member another role, or with null removes them. */
export async function setRole(change: Change, userId: string, role: Role | null): Promise<void> {
  const { tx, workspaceId } = change;
  const member = await tx.member.findFirst({ where: { workspaceId, userId }, include: { user: true } });
  if (!member) throw notFound("Member");
  if (member.role === role) return;
  if (member.role === "OWNER" && (await tx.member.count({ where: { workspaceId, role: "OWNER" } })) === 1) {
    throw new Refusal("WRONG_STATE", "A workspace needs an owner. Make someone else an owner first.");
  }
  // Otherwise a link that they kept would let them back in.
  await tx.invitation.deleteMany({ where: { workspaceId, invitedById: userId } });
  const { email } = member.user;
  if (role) {
    await tx.member.update({ where: { id: member.id }, data: { role } });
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
    await tx.presence.deleteMany({ where: { workspaceId, userId } });
    change.audit({ action: "member.removed", subjectId: userId, summary: `Removed ${email}` });
  }
  await change.publish(accessTopic(userId));
}
