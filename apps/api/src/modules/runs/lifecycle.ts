import { type Mistake, StudyError } from "@meantime/model";
import { type Progress, resolveSettings, type Settings, SOLVER_VERSION } from "@meantime/solver";
import { z } from "zod";
import { invalid, Refusal, storable } from "../../common/refusal";
import { lockWorkspace } from "../../core/audit-chain";
import { authorOf, inWorkspace, SYSTEM } from "../../core/change";
import type { Change, Services } from "../../core/services";
import { nextNumber, type Row, type Transaction } from "../../database/client";
import { parseOptional } from "../../database/documents";
import type { RunStatus } from "../../generated/enums";
import { activeProject, announce } from "../versions/projects";
import { MAIN } from "../versions/study";
import { inputHash } from "./hashes";
import type { RunOutput } from "./messages";
import { dropSpentWork } from "./stored-work";

type Run = Row<"Run">;

export const RUN_JOB = `run-${SOLVER_VERSION.replaceAll(".", "-")}`;
export const UNFINISHED: RunStatus[] = ["QUEUED", "RUNNING"];

const LAST_PRIORITY = 1000;

export interface Failure {
  status: "FAILED";
  cause: string;
  mistakes?: Mistake[];
}

type Ending = Failure | { status: "SUCCEEDED"; output: RunOutput; resultId: string } | { status: "CANCELLED" };

export function runTopic(id: string): string {
  return `run:${id}`;
}

/** Each setting must be one of the solver's, and of the type of its default. */
export function readRunSettings(given: unknown): Settings {
  const parsed = z.record(z.string(), z.unknown()).safeParse(given ?? {});
  if (!parsed.success) throw invalid("settings", "The settings must be a JSON object.");
  const known = new Map(Object.entries({ ...resolveSettings(), histories: 2, precision: 0.1, stopAt: 2 }));
  for (const [key, value] of Object.entries(parsed.data)) {
    if (!known.has(key)) throw invalid("settings", `"${key}" is not a setting. Use: ${[...known.keys()].join(", ")}.`);
    if (value !== null && typeof value !== typeof known.get(key)) {
      throw invalid("settings", `The setting "${key}" must be a ${typeof known.get(key)}.`);
    }
  }
  try {
    return resolveSettings(parsed.data);
  } catch (error) {
    throw error instanceof StudyError ? invalid("settings", error.message) : error;
  }
}

/** Lower goes first: a run loses rank as it grows old, and with each unfinished run of its workspace ahead of it. */
export async function priorityOf(
  db: Transaction,
  { workspaceId, createdAt, yields, unasked }: Pick<Run, "workspaceId" | "createdAt" | "yields" | "unasked">,
): Promise<number> {
  if (unasked) return LAST_PRIORITY;
  const where = { workspaceId, status: { in: UNFINISHED }, createdAt: { lt: createdAt }, unasked: false };
  return 1 + 2 * yields + Math.min(await db.run.count({ where }), 3);
}

export function enqueueRun({ queue }: Services, { id, ticket, priority }: Run): Promise<void> {
  return queue.add(RUN_JOB, id, { key: `${id}-${ticket}`, priority });
}

async function noteLatest({ tx }: Change, run: Run): Promise<void> {
  if (run.search !== null) return;
  const project = await tx.project.findUniqueOrThrow({ where: { id: run.projectId } });
  const latest = project.latestRunId ? await tx.run.findUnique({ where: { id: project.latestRunId } }) : null;
  // A run of the present inputs is never displaced by one of older inputs.
  if (run.solvedHash === project.solvedHash || (run.onMain && latest?.solvedHash !== project.solvedHash)) {
    await tx.project.update({ where: { id: project.id }, data: { latestRunId: run.id } });
  }
}

/** Gives a run that nobody had asked for the rank of any other. A new ticket queues it again at that rank. */
async function askFor(change: Change, run: Run): Promise<Run> {
  const { tx } = change;
  const priority = await priorityOf(tx, { ...run, unasked: false });
  await tx.run.updateMany({ where: { id: run.id, status: "QUEUED" }, data: { ticket: { increment: 1 } } });
  const asked = await tx.run.update({ where: { id: run.id }, data: { unasked: false, priority } });
  if (asked.status === "QUEUED") change.afterCommit(() => enqueueRun(change.services, asked));
  return asked;
}

/** Starts a run, unless one with the same inputs has succeeded or is under way. */
export async function startRun(
  change: Change,
  revision: Row<"Revision">,
  settings: Settings,
  { search = null, unasked = false }: { search?: unknown; unasked?: boolean } = {},
): Promise<{ run: Run; reused: boolean }> {
  const { tx, workspaceId } = change;
  const { projectId, solvedHash } = revision;
  const project = await activeProject(change, projectId);
  const hash = inputHash({ solvedHash, settings, search, solverVersion: SOLVER_VERSION });
  const same = await tx.run.findFirst({
    where: { projectId, inputHash: hash, status: { in: [...UNFINISHED, "SUCCEEDED"] } },
  });
  if (same) {
    if (same.status === "SUCCEEDED") await noteLatest(change, same);
    else if (same.unasked && !unasked) return { run: await askFor(change, same), reused: true };
    return { run: same, reused: true };
  }
  const createdAt = new Date();
  const run = await tx.run.create({
    data: {
      workspaceId,
      projectId,
      number: await nextNumber(tx, "Run", { projectId }),
      revisionId: revision.id,
      onMain: revision.branch === MAIN,
      settings: JSON.stringify(settings),
      search: search === null ? null : JSON.stringify(search),
      solverVersion: SOLVER_VERSION,
      solvedHash,
      inputHash: hash,
      priority: await priorityOf(tx, { workspaceId, createdAt, yields: 0, unasked }),
      unasked,
      startedById: authorOf(change),
      createdAt,
    },
  });
  const summary = `Started run ${run.number} of ${project.name}`;
  change.audit({ action: "run.started", subjectId: run.id, projectId, summary, details: { inputHash: hash } });
  await announce(change, projectId, "RUN", run.id);
  change.afterCommit(() => enqueueRun(change.services, run));
  return { run, reused: false };
}

/** Whether a later run could carry on from this one's blocks: it was open-ended, or it was stopped. */
export function canGoOn({ search, settings }: Run, { stopped }: RunOutput): boolean {
  return search === null && (stopped !== undefined || (JSON.parse(settings) as Settings).histories === undefined);
}

/** Has a simulation end with what it has shown. Returns null if the run has ended. */
export async function stopRun(change: Change, id: string): Promise<Run | null> {
  const { tx } = change;
  const run = await tx.run.findUniqueOrThrow({ where: { id } });
  if (run.search !== null)
    throw new Refusal("WRONG_STATE", "A search has no result until it ends. Cancel it; it resumes when started again.");
  const shown = parseOptional<Progress>(run.progressDetail)?.interim?.options ?? [];
  const stopAt = run.stopAt ?? Math.max(1, ...shown.map(({ histories }) => histories));
  const [stopping] = await tx.run.updateManyAndReturn({ where: { id, status: { in: UNFINISHED } }, data: { stopAt } });
  if (!stopping) return null;
  change.audit({
    action: "run.stopped",
    subjectId: id,
    projectId: run.projectId,
    summary: `Asked run ${run.number} to stop and keep its result`,
  });
  await change.publish(runTopic(id), { kind: "stopping" });
  return stopping;
}

class EndedAlready extends Error {}

/** Ends a run with its result. A large one takes seconds to store, so that is done before the workspace is locked. */
export async function succeed(services: Services, { id, workspaceId, ticket }: Run, output: RunOutput): Promise<void> {
  const work = async (change: Change): Promise<void> => {
    const result = await change.tx.document.create({ data: { workspaceId, text: output.text }, select: { id: true } });
    await lockWorkspace(change.tx, workspaceId);
    if (!(await endRun(change, id, { status: "SUCCEEDED", output, resultId: result.id }, ticket)))
      throw new EndedAlready();
  };
  try {
    await inWorkspace(services, SYSTEM, workspaceId, work, { long: true });
  } catch (error) {
    if (!(error instanceof EndedAlready)) throw error;
  }
}

/** Ends a run for good. With a ticket, only if it is still that attempt's to end. Returns null if it was not ended. */
export async function endRun(change: Change, id: string, ending: Ending, ticket?: number): Promise<Run | null> {
  const { tx } = change;
  const where = { id, ticket, status: { in: UNFINISHED } };
  // Locks the row against a sweep that would queue it again.
  if ((await tx.run.updateMany({ where, data: { seenAt: new Date() } })).count === 0) return null;
  const { output, resultId } = ending.status === "SUCCEEDED" ? ending : {};
  const started = await tx.run.findUniqueOrThrow({ where: { id } });
  // A stopped run is named by the settings that repeat it, so it is never taken for the one that was asked for.
  const settings = output?.stopped;
  const run = await tx.run.update({
    where: { id },
    data: {
      ...(settings && { settings: JSON.stringify(settings), inputHash: inputHash({ ...started, settings }) }),
      status: ending.status,
      finishedAt: new Date(),
      progressDetail: null,
      failure: ending.status === "FAILED" ? storable(ending.cause) : null,
      mistakes: ending.status === "FAILED" ? JSON.stringify(ending.mistakes) : null,
      progress: output && 1,
      resultId,
      resultHash: output?.hash,
      summary: output?.summary ? JSON.stringify(output.summary) : null,
    },
  });
  const { projectId, number } = run;
  if (output) {
    await dropSpentWork(tx, started, canGoOn(started, output));
    await noteLatest(change, run);
  }
  const how = ending.status.toLowerCase();
  const details = { resultHash: run.resultHash, failure: run.failure, ...(settings && { inputHash: run.inputHash }) };
  change.audit({ action: `run.${how}`, subjectId: id, projectId, summary: `Run ${number} ${how}`, details });
  await change.publish(runTopic(id), { kind: "ended" });
  await announce(change, projectId, "RUN", id);
  await change.emit("runFinished", { run });
  return run;
}
