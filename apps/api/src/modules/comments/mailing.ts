/** Notices by mail. Each is marked as due in the transaction that makes it, so none is lost with a process. */
import { activeMembers } from "../../access/restricted";
import { DAY_MS, fromNow, MINUTE_MS } from "../../common/secrets";
import { sendMail } from "../../core/mail";
import type { Services } from "../../core/services";
import type { Row } from "../../database/client";
import { Loaders } from "../../database/loaders";
import type { MailTopic } from "../../generated/enums";

type Notice = Row<"Notification">;

const RETRY_MS = 5 * MINUTE_MS;
const GIVE_UP_MS = DAY_MS;
const AT_ONCE = 50;
const SUBJECT_LENGTH = 120;

const KINDS: Record<MailTopic, string[]> = {
  REVIEWS: ["draft-review", "decision-review"],
  MENTIONS: ["mention", "assigned"],
  OUTCOMES: ["decision", "draft-reviewed", "draft-merged", "deletion"],
  DRIFT: ["drift", "stale"],
};

/** A notice quotes the team's work, so it goes only to an address that is known to be the member's. */
export function wantsByMail({ emailConfirmedAt, mutedMail }: Row<"User">, kind: string): boolean {
  const topics = Object.keys(KINDS) as MailTopic[];
  return emailConfirmedAt !== null && topics.some((topic) => KINDS[topic].includes(kind) && !mutedMail.includes(topic));
}

function pageOf({ workspaceId, projectId, draftId, decisionId, threadId, kind }: Notice): string {
  const thread = threadId ? `&thread=${threadId}` : "";
  if (decisionId) return `/decision?id=${decisionId}${thread}`;
  if (draftId) return `/project?id=${projectId}&view=drafts&open=${draftId}${thread}`;
  if (threadId) return `/project?id=${projectId}&view=comments${thread}`;
  if (projectId) return `/project?id=${projectId}${kind === "drift" ? "&view=measured" : ""}`;
  return `/?workspace=${workspaceId}`;
}

/** False if the mail server did not take it. */
async function mail(services: Services, notice: Notice): Promise<boolean> {
  const load = new Loaders(services.db);
  const members = await activeMembers(load, notice.workspaceId, notice.projectId);
  const reader = members.find(({ userId }) => userId === notice.userId)?.user;
  if (!reader || !wantsByMail(reader, notice.kind)) return true;
  const actor = await load.optional("User", notice.actorId);
  const news = actor ? `${actor.name}: ${notice.text}` : notice.text;
  const { origin } = services;
  return sendMail(services, {
    to: reader.email,
    subject: news.length > SUBJECT_LENGTH ? `${news.slice(0, SUBJECT_LENGTH)}…` : news,
    text: `${news}\n\n${origin}${pageOf(notice)}\n\nChoose what Meantime mails you at ${origin}/?view=account\n`,
  });
}

export async function mailDueNotices(services: Services): Promise<void> {
  const { db, settings } = services;
  if (!settings.SMTP_URL) return;
  const due = { mailDueAt: { lte: new Date() } };
  for (const notice of await db.notification.findMany({ where: due, orderBy: { id: "asc" }, take: AT_ONCE })) {
    const where = { id: notice.id };
    // Moving the time on claims the notice, and brings it back if the mail server or this process fails.
    const mailDueAt = notice.createdAt < fromNow(-GIVE_UP_MS) ? null : fromNow(RETRY_MS);
    if ((await db.notification.updateMany({ where: { ...where, ...due }, data: { mailDueAt } })).count === 0) continue;
    if (!(await mail(services, notice))) return;
    await db.notification.updateMany({ where, data: { mailDueAt: null } });
  }
}
