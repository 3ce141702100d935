import { notFound } from "../../access/rules";
import { invalid, PROSE_LIMIT, requiredText } from "../../common/refusal";
import { authorOf } from "../../core/change";
import type { Change } from "../../core/services";
import { type Row, table } from "../../database/client";
import { activeProject, announce } from "../versions/projects";
import { notify } from "./notifications";

type Thread = Row<"Thread">;

const PATH_LIMIT = 2000;
const ANCHORS = [
  ["Draft", "draftId"],
  ["Run", "runId"],
  ["Decision", "decisionId"],
] as const;

interface NewThread extends Partial<Pick<Thread, "draftId" | "runId" | "decisionId">> {
  projectId: string;
  path: string;
  body: string;
}

/** The members named as `@address`, or as `@name` where only one address starts with `name@`. */
export function mentioned<User extends { email: string }>(body: string, users: User[]): User[] {
  const words = [...body.toLowerCase().matchAll(/(?<![\p{L}\p{N}])@([^\s,;:!?()<>"]+)/gu)];
  const named = words.flatMap(([, word]) => {
    const name = word.replace(/['’]s$|\.{1,3}$/, "");
    const matches = users.filter(({ email }) => email === name || email.startsWith(`${name}@`));
    return matches.length === 1 ? matches : [];
  });
  return [...new Set(named)];
}

export async function addComment(change: Change, thread: Thread, text: string): Promise<void> {
  const { tx, workspaceId } = change;
  const { id: threadId, projectId, draftId, decisionId } = thread;
  const project = await activeProject(change, projectId);
  const body = requiredText("body", text, PROSE_LIMIT);
  const members = await tx.user.findMany({ where: { memberships: { some: { workspaceId } } } });
  const mentionIds = mentioned(body, members).map(({ id }) => id);
  const earlier = await tx.comment.findMany({ where: { threadId } });
  const comment = await tx.comment.create({
    data: { workspaceId, threadId, authorId: authorOf(change), body, mentionIds },
  });

  const followers = [
    ...earlier.flatMap((each) => [each.authorId, ...each.mentionIds]),
    draftId && (await tx.draft.findUniqueOrThrow({ where: { id: draftId } })).authorId,
    decisionId && (await tx.decision.findUniqueOrThrow({ where: { id: decisionId } })).proposerId,
  ].filter((id) => id !== null && !mentionIds.includes(id));
  const about = { projectId, threadId, draftId, decisionId };
  const excerpt = body.length > 200 ? `${body.slice(0, 200)}…` : body;
  await notify(change, mentionIds, { ...about, kind: "mention", text: `Mentioned you in ${project.name}: ${excerpt}` });
  await notify(change, followers, { ...about, kind: "reply", text: `Commented in ${project.name}: ${excerpt}` });
  const summary = `Commented on ${thread.path || project.name}`;
  change.audit({
    action: "comment.added",
    subjectId: threadId,
    projectId,
    summary,
    details: { commentId: comment.id, body },
  });
  await announce(change, projectId, "THREAD", threadId);
}

export async function startThread(change: Change, { body, ...anchor }: NewThread): Promise<Thread> {
  const { tx, workspaceId } = change;
  if (!/^(\/|$)/.test(anchor.path) || anchor.path.length > PATH_LIMIT) {
    throw invalid("path", `A path is empty or starts with "/", and has at most ${PATH_LIMIT} characters.`);
  }
  for (const [model, column] of ANCHORS) {
    const id = anchor[column];
    if (id != null && (await table(tx, model).count({ where: { id, projectId: anchor.projectId } })) === 0)
      throw notFound(model);
  }
  const thread = await tx.thread.create({ data: { ...anchor, workspaceId } });
  await addComment(change, thread, body);
  return thread;
}

export async function resolveThread(
  change: Change,
  { id, projectId, path }: Thread,
  resolved: boolean,
): Promise<Thread> {
  const project = await activeProject(change, projectId);
  const data = { resolvedAt: resolved ? new Date() : null, resolvedById: resolved ? authorOf(change) : null };
  const [action, verb] = resolved ? ["thread.resolved", "Resolved"] : ["thread.reopened", "Reopened"];
  change.audit({ action, subjectId: id, projectId, summary: `${verb} a thread on ${path || project.name}` });
  await announce(change, projectId, "THREAD", id);
  return change.tx.thread.update({ where: { id }, data });
}
