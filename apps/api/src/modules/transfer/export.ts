import type { Database, Row } from "../../database/client";
import { parseOptional, readDocument } from "../../database/documents";
import { Loaders } from "../../database/loaders";
import { counts } from "../decisions/status";
import type { RunSummary } from "../runs/messages";
import { ruleColumns } from "../versions/rules";
import { DOCUMENTS, KINDS, MAIN } from "../versions/study";
import type { Documents } from "./format";
import { type FiledRevision, PROJECT_FORMAT, type ProjectFile, type Signed } from "./format";

type Revision = Row<"Revision"> & { tags: Row<"Tag">[] };

const BY_NUMBER = { orderBy: { number: "asc" } } as const;
const BY_AGE = { orderBy: { id: "asc" } } as const;

async function signedBy(load: Loaders, userId: string, at: Date): Promise<Signed> {
  return { author: (await load.one("User", userId)).email, savedAt: at.toISOString() };
}

function each<From, To>(list: From[], convert: (entry: From) => Promise<To>): Promise<To[]> {
  return Promise.all(list.map(convert));
}

/** What people said and decided, and what was solved. */
async function recordsOf(
  db: Database,
  projectId: string,
): Promise<Pick<ProjectFile, "threads" | "runs" | "decisions" | "waivers">> {
  const load = new Loaders(db);
  const where = { projectId };
  const numberOf = async (model: "Draft" | "Run" | "Decision", id: string | null): Promise<number | null> =>
    (await load.optional(model, id))?.number ?? null;
  const threads = await db.thread.findMany({ where, ...BY_AGE, include: { comments: BY_AGE } });
  const waivers = await db.waiver.findMany({ where, ...BY_AGE, include: { run: true } });
  const decisions = await db.decision.findMany({
    where,
    ...BY_NUMBER,
    include: { run: true, reviews: BY_AGE, actions: BY_AGE },
  });
  const runs = await db.run.findMany({ where, ...BY_NUMBER, include: { revision: true } });
  return {
    threads: await each(threads, async (thread) => ({
      path: thread.path,
      resolved: thread.resolvedAt !== null,
      draft: await numberOf("Draft", thread.draftId),
      run: await numberOf("Run", thread.runId),
      decision: await numberOf("Decision", thread.decisionId),
      comments: await each(thread.comments, async ({ authorId, createdAt, body }) => ({
        ...(await signedBy(load, authorId, createdAt)),
        body,
      })),
    })),
    runs: await each(runs, async ({ number, revision, status, solverVersion, resultHash, ...run }) => ({
      ...(await signedBy(load, run.startedById, run.createdAt)),
      number,
      revision: revision.number,
      draft: await numberOf("Draft", revision.branch === MAIN ? null : revision.branch),
      status,
      settings: JSON.parse(run.settings),
      search: JSON.parse(run.search ?? "null"),
      solverVersion,
      resultHash,
      outcome: parseOptional<RunSummary>(run.summary)?.verdict ?? run.failure,
    })),
    decisions: await each(decisions, async (decision) => ({
      ...(await signedBy(load, decision.proposerId, decision.createdAt)),
      number: decision.number,
      title: decision.title,
      rationale: decision.rationale,
      status: decision.status,
      optionName: decision.optionName,
      run: decision.run.number,
      reviews: await each(decision.reviews, async (review) => ({
        ...(await signedBy(load, review.reviewerId, review.createdAt)),
        verdict: review.verdict,
        reason: review.reason,
        voided: !counts(review, decision),
      })),
      actions: await each(decision.actions, async ({ title, assigneeId, dueDate, doneAt }) => ({
        title,
        assignee: (await load.optional("User", assigneeId))?.email ?? null,
        due: dueDate?.toISOString().slice(0, 10) ?? null,
        done: doneAt !== null,
      })),
    })),
    waivers: await each(waivers, async ({ waivedById, createdAt, run, message, reason, revocationReason }) => ({
      ...(await signedBy(load, waivedById, createdAt)),
      run: run.number,
      message,
      reason,
      revoked: revocationReason,
    })),
  };
}

/** The list's entries, one at a time, since a long history of a large model does not fit in memory. */
async function* revisionsText(db: Database, revisions: Revision[]): AsyncGenerator<string> {
  const load = new Loaders(db);
  for (const [index, revision] of revisions.entries()) {
    const documents: Documents = {};
    for (const kind of KINDS) {
      const id = revision[DOCUMENTS[kind].column];
      if (id === revisions[index - 1]?.[DOCUMENTS[kind].column]) continue;
      documents[kind] = await readDocument(db, (await load.one("Version", id)).documentId);
    }
    const entry: FiledRevision = {
      ...(await signedBy(load, revision.authorId, revision.createdAt)),
      message: revision.message,
      tags: revision.tags.map((tag) => tag.name),
      header: JSON.parse(revision.header),
      documents,
    };
    yield `${index > 0 ? "," : ""}\n${JSON.stringify(entry)}`;
  }
}

const opened = (head: object): string => `${JSON.stringify(head).slice(0, -1)},"revisions":[`;

/** Whatever refers to something is read before it, so that a save meanwhile leaves no reference hanging. */
export async function* projectText(db: Database, projectId: string): AsyncGenerator<string> {
  const project = await db.project.findUniqueOrThrow({ where: { id: projectId } });
  const { name, requiredApprovals } = project;
  const records = await recordsOf(db, projectId);
  const drafts = await db.draft.findMany({ where: { projectId }, ...BY_NUMBER });
  const revisions = await db.revision.findMany({ where: { projectId }, ...BY_NUMBER, include: { tags: true } });
  const on = (branch: string): Revision[] => revisions.filter((revision) => revision.branch === branch);
  const numbers = new Map<string | null, number>(revisions.map(({ id, number }) => [id, number]));
  yield opened({ format: PROJECT_FORMAT, name, requiredApprovals, rules: ruleColumns(project), ...records });
  yield* revisionsText(db, on(MAIN));
  yield '\n],"drafts":[';
  for (const [index, draft] of drafts.entries()) {
    const own = on(draft.id);
    const head = {
      ...(await signedBy(new Loaders(db), draft.authorId, draft.createdAt)),
      title: draft.title,
      description: draft.description,
      status: draft.status,
      start: numbers.get(own[0]?.parentId ?? draft.headRevisionId),
      base: numbers.get(draft.baseRevisionId),
      mergedAs: numbers.get(draft.mergedRevisionId) ?? null,
    };
    yield `${index > 0 ? "," : ""}\n${opened(head)}`;
    yield* revisionsText(db, own);
    yield "]}";
  }
  yield "]}\n";
}
