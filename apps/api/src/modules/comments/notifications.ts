import { rolesWith } from "../../access/rules";
import { storable } from "../../common/refusal";
import type { Change } from "../../core/services";
import type { Row } from "../../database/client";
import type { Permission } from "../../generated/enums";

export type Notice = Pick<Row<"Notification">, "kind" | "text"> &
  Partial<Pick<Row<"Notification">, "projectId" | "threadId" | "draftId" | "decisionId">>;

export function inboxTopic(userId: string): string {
  return `inbox:${userId}`;
}

/** Puts a notice in the inbox of these users, or of all who have a permission. It leaves out the actor and non-members. */
export async function notify(change: Change, to: (string | null)[] | Permission, notice: Notice): Promise<void> {
  const { tx, workspaceId, actor } = change;
  const chosen = Array.isArray(to)
    ? { userId: { in: to.filter((id) => id !== null) } }
    : { role: { in: rolesWith(to) } };
  const members = await tx.member.findMany({ where: { workspaceId, ...chosen } });
  const made = await tx.notification.createManyAndReturn({
    data: members
      .filter(({ userId }) => userId !== actor.id)
      .map(({ userId }) => ({ ...notice, text: storable(notice.text), workspaceId, userId, actorId: actor.id })),
  });
  for (const { id, userId } of made) await change.publish(inboxTopic(userId), { id });
}
