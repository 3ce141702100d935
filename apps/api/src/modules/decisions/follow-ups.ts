import { notFound } from "../../access/rules";
import { optionalText, requiredText } from "../../common/refusal";
import type { Change } from "../../core/services";
import type { Row } from "../../database/client";
import { notify } from "../comments/notifications";
import { memberUser } from "../workspaces/members";
import { decisionIn, record } from "./status";

type Decision = Row<"Decision">;
type FollowUp = Row<"FollowUp">;

interface FollowUpFields {
  title?: string | null;
  itemId?: string | null;
  assigneeId?: string | null;
  dueDate?: Date | null;
  done?: boolean | null;
}

/** Adds a follow-up action, or changes the given fields of one. */
export async function saveFollowUp(
  change: Change,
  decisionId: string,
  id: string | null,
  fields: FollowUpFields,
): Promise<FollowUp> {
  const { tx, workspaceId } = change;
  const decision = await decisionIn(change, decisionId, "any", "changed");
  const before = id === null ? null : await tx.followUp.findUnique({ where: { id } });
  if (id !== null && !before) throw notFound("FollowUp");
  const { itemId, assigneeId, dueDate, done } = fields;
  const title = requiredText("title", fields.title ?? before?.title, 500);
  optionalText("itemId", itemId, 500);
  if (assigneeId != null && assigneeId !== before?.assigneeId) {
    await memberUser(change, "assigneeId", assigneeId, decision.projectId);
    await notify(change, [assigneeId], {
      kind: "assigned",
      text: `Assigned you: ${title}`,
      projectId: decision.projectId,
      decisionId,
    });
  }
  const data = {
    title,
    itemId,
    assigneeId,
    dueDate,
    doneAt: (done ?? before?.doneAt) ? (before?.doneAt ?? new Date()) : null,
  };
  const action = await (before
    ? tx.followUp.update({ where: { id: before.id }, data })
    : tx.followUp.create({ data: { ...data, workspaceId, decisionId } }));
  const verb = before ? "changed" : "added";
  await record(change, decision, `action-${verb}`, `${verb} the action "${title}"`, { ...data, actionId: action.id });
  return action;
}

export async function removeFollowUp(change: Change, { id, decisionId, title }: FollowUp): Promise<Decision> {
  const decision = await decisionIn(change, decisionId, "any", "changed");
  if ((await change.tx.followUp.deleteMany({ where: { id } })).count === 0) throw notFound("FollowUp");
  await record(change, decision, "action-removed", `removed the action "${title}"`, { actionId: id });
  return decision;
}
