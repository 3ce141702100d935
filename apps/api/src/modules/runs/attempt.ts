import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { describeMistake, type Mistake } from "@meantime/model";
import { type Progress, SOLVER_VERSION } from "@meantime/solver";
import { assets } from "../../common/assets";
import { fromNow } from "../../common/secrets";
import { inWorkspace, SYSTEM } from "../../core/change";
import type { Services } from "../../core/services";
import { publish } from "../../database/bus";
import type { Row } from "../../database/client";
import { parseOptional } from "../../database/documents";
import { projectTopic } from "../versions/projects";
import { studyAt } from "../versions/study";
import { type BlockPool, threadLimits } from "./block-pool";
import { BlockScheduler } from "./block-scheduler";
import { canGoOn, endRun, type Failure, priorityOf, runTopic, succeed } from "./lifecycle";
import type { FromThread, RunInput, RunOutput, ToThread } from "./messages";
import { searchIdOf, storedSteps } from "./stored-work";
import { requeue } from "./sweep";

type Run = Row<"Run">;

const HEARTBEAT_MS = 400;
/** A run may keep its place this long while others wait. It doubles each time, so work that cannot resume still ends. */
const FIRST_SLICE_MS = 2000;

/** Besides ending, an attempt may give way to other runs, be stopped with its worker, or find that the run is no longer its own. */
type Outcome = Failure | { status: "SUCCEEDED"; output: RunOutput } | { status: "YIELDED" | "STOPPED" | "LOST" };

function refusal(mistakes: Mistake[]): Failure {
  return { status: "FAILED", cause: mistakes.map(describeMistake).join("\n"), mistakes };
}

function failure(services: Services, run: Run, error: unknown): Failure {
  const { code, message, cause } = error as NodeJS.ErrnoException;
  if (Array.isArray(cause)) return refusal(cause);
  if (code === "ERR_WORKER_OUT_OF_MEMORY" || /allocation failed/i.test(message)) {
    const limit = `${services.settings.MEANTIME_RUN_MEMORY_MB} MB`;
    return {
      status: "FAILED",
      cause: `The run needs more than its ${limit} of memory. Simplify the study, or raise MEANTIME_RUN_MEMORY_MB.`,
    };
  }
  services.log.error({ err: error, runId: run.id }, "the solver failed");
  return { status: "FAILED", cause: `The solver failed: ${message}` };
}

async function shouldYield({ db }: Services, run: Run, elapsed: number): Promise<boolean> {
  if (!run.unasked && elapsed < FIRST_SLICE_MS * 2 ** run.yields) return false;
  const priority = { lte: await priorityOf(db, { ...run, yields: run.yields + 1 }) };
  const where = {
    status: "QUEUED",
    solverVersion: SOLVER_VERSION,
    unasked: false,
    priority,
    createdAt: { lt: fromNow(-500) },
  } as const;
  return (await db.run.findFirst({ where, select: { id: true } })) !== null;
}

/** Solves in a thread of the run's own, showing signs of life meanwhile. */
async function solveInThread(services: Services, pool: BlockPool, run: Run, stopping: AbortSignal): Promise<Outcome> {
  const { db, log, bus } = services;
  const input: RunInput = {
    study: await studyAt(db, run.revisionId),
    settings: JSON.parse(run.settings),
    search: parseOptional(run.search),
    scope: `${run.projectId} ${SOLVER_VERSION}`,
    steps: run.search === null ? [] : await storedSteps(db, run),
  };
  const ended = new AbortController();
  const { signal } = ended;
  setMaxListeners(0, signal);
  // The first outcome stands: a signal keeps its first reason.
  const end = (outcome: Outcome): void => ended.abort(outcome);
  const fail = (error: unknown): void => {
    if (!signal.aborted) end(failure(services, run, error));
  };
  const interrupt = (err: unknown): void => {
    if (!signal.aborted) log.warn({ err, runId: run.id }, "a run was interrupted");
    end({ status: "LOST" });
  };
  const thread = new Worker(assets.runThread, {
    workerData: { run: input },
    resourceLimits: threadLimits(services.settings),
  });
  const tell = (message: ToThread): void => thread.postMessage(message);
  const blocks = new BlockScheduler(
    services,
    pool,
    run,
    { deliver: (results) => tell({ type: "blocks", ...results }), fail, interrupt },
    signal,
  );
  let progress: Progress | undefined;
  thread.on("error", fail);
  thread.on("message", (message: FromThread) => {
    if (message.type === "progress") progress = message.progress;
    else if (message.type === "simulation") blocks.addSimulation(message.simulationId, message.job);
    else if (message.type === "want") blocks.want(message);
    else if (message.type === "step")
      blocks.keep({ simulationId: searchIdOf(run), blocks: [message.step], data: message.data });
    else if (message.type === "done") end({ status: "SUCCEEDED", output: message.output });
    else end(refusal(message.mistakes));
  });
  const unlisten = bus.listen(runTopic(run.id), ({ kind }) => kind === "ended" && end({ status: "LOST" }));
  if (stopping.aborted) end({ status: "STOPPED" });
  stopping.addEventListener("abort", () => end({ status: "STOPPED" }), { signal });

  const start = Date.now();
  const heartbeat = async (): Promise<void> => {
    const fresh = progress;
    progress = undefined;
    await blocks.checkpoint();
    const [row] = await db.run.updateManyAndReturn({
      select: { stopAt: true, unasked: true },
      where: { id: run.id, ticket: run.ticket, status: "RUNNING" },
      data: {
        seenAt: new Date(),
        progress: fresh && Math.min(1, fresh.fraction || 0),
        progressDetail: JSON.stringify(fresh),
      },
    });
    if (row?.stopAt) tell({ type: "stop", histories: row.stopAt });
    if (!row) end({ status: "LOST" });
    else if (await shouldYield(services, { ...run, ...row }, Date.now() - start)) end({ status: "YIELDED" });
    else if (fresh) await publish(db, runTopic(run.id));
  };
  while (await sleep(HEARTBEAT_MS, true, { signal }).catch(() => false)) await heartbeat().catch(interrupt);

  unlisten();
  await thread.terminate();
  const outcome = signal.reason as Outcome;
  if (outcome.status !== "SUCCEEDED" || canGoOn(run, outcome.output)) await blocks.checkpoint().catch(interrupt);
  return outcome;
}

/** One attempt at a run. It does nothing unless the run is waiting, so a job may be delivered any number of times. */
export async function attemptRun(
  services: Services,
  pool: BlockPool,
  id: string,
  stopping: AbortSignal,
): Promise<void> {
  const { db } = services;
  const [run] = await db.run.updateManyAndReturn({
    where: { id, status: "QUEUED", solverVersion: SOLVER_VERSION },
    data: { status: "RUNNING", seenAt: new Date() },
  });
  if (!run) return;
  await db.run.updateMany({ where: { id, status: "RUNNING", startedAt: null }, data: { startedAt: new Date() } });
  await publish(db, runTopic(id));
  await publish(db, projectTopic(run.projectId), { kind: "RUN", id });
  services.log.debug({ runId: id }, "took a run");
  const outcome = await solveInThread(services, pool, run, stopping);
  services.log.debug({ runId: id, outcome: outcome.status }, "left a run");
  if (outcome.status === "SUCCEEDED") await succeed(services, run, outcome.output);
  else if (outcome.status === "FAILED") {
    await inWorkspace(services, SYSTEM, run.workspaceId, (change) => endRun(change, id, outcome, run.ticket));
  } else if (outcome.status !== "LOST") {
    await requeue(services, run, { yields: run.yields + (outcome.status === "YIELDED" ? 1 : 0) });
  }
}
