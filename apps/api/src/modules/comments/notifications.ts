import { membersWith } from "../../access/rules";
import { storable } from "../../common/refusal";
import type { Change } from "../../core/services";
import type { Row } from "../../database/client";
import { Loaders } from "../../database/loaders";
import type { Permission } from "../../generated/enums";
import { wantsByMail } from "./mailing";

type Notice = Pick<Row<"Notification">, "kind" | "text"> &
  Partial<Pick<Row<"Notification">, "projectId" | "threadId" | "draftId" | "decisionId">>;

export function inboxTopic(userId: string): string {
  return `inbox:${userId}`;
}

/**
 * Puts a notice in the inbox of these users, or of all who have a permission, and mails it to those who want that.
 * It leaves out the actor, and whoever cannot see the workspace or the project.
 */
export async function notify(change: Change, to: (string | null)[] | Permission, notice: Notice): Promise<void> {
  const { tx, workspaceId, actor, services } = change;
  const named = Array.isArray(to);
  const members = await membersWith(new Loaders(tx), named ? "READ" : to, workspaceId, notice.projectId);
  const made = await tx.notification.createManyAndReturn({
    data: members
      .filter(({ userId }) => userId !== actor.id && (!named || to.includes(userId)))
      .map(({ user }) => ({
        ...notice,
        text: storable(notice.text),
        workspaceId,
        userId: user.id,
        actorId: actor.id,
        mailDueAt: services.settings.SMTP_URL && wantsByMail(user, notice.kind) ? new Date() : null,
      })),
  });
  for (const { id, userId } of made) await change.publish(inboxTopic(userId), { id });
}
