import type { MessagePort } from "node:worker_threads";
import { contentHash, StudyError } from "@meantime/model";
import { paced, type SearchResult, type SearchSteps, type StudyResult, search, solve } from "@meantime/solver";
import { resultHash } from "../hashes";
import type { FromThread, RunInput, RunSummary, StoredStep, ToThread } from "../messages";
import { giveWay } from "./give-way";
import { pack, unpack } from "./packing";

/** How many blocks the solver may ask for ahead: enough to keep many workers busy. */
const BLOCKS_AHEAD = 4096;
const PROGRESS_MS = 200;
/** Someone is waiting for a run this short. */
const QUICK_MS = 2000;

/** Past this, the rest of a search is not stored, and would be solved again. */
const MOST_STEP_BYTES = 32e6;

type RunBlock = (job: object, index: number) => Promise<Float64Array>;
type Send = (message: FromThread) => void;

/** Asks the worker's main thread for blocks, all those of one tick in one message. */
function remoteBlocks(scope: string, port: MessagePort, send: Send): RunBlock {
  const ids = new WeakMap<object, string>();
  const waiting = new Map<string, ((result: Float64Array) => void)[]>();
  const unsent = new Map<string, number[]>();

  port.on("message", (message: ToThread) => {
    if (message.type !== "blocks") return;
    const { simulationId, blocks, data } = message;
    for (const [position, result] of unpack<Float64Array[]>(data).entries()) {
      const key = `${simulationId} ${blocks[position]}`;
      for (const resolve of waiting.get(key) ?? []) resolve(result.slice());
      waiting.delete(key);
    }
  });

  const flush = (): void => {
    for (const [simulationId, blocks] of unsent) send({ type: "want", simulationId, blocks });
    unsent.clear();
  };

  const idOf = (job: object): string => {
    const simulationId = ids.get(job) ?? contentHash([scope, job]);
    if (!ids.has(job)) send({ type: "simulation", simulationId, job: pack(job) });
    ids.set(job, simulationId);
    return simulationId;
  };

  return (job, index) =>
    new Promise((resolve) => {
      const id = idOf(job);
      const key = `${id} ${index}`;
      if (waiting.get(key)?.push(resolve)) return;
      waiting.set(key, [resolve]);
      if (unsent.size === 0) setImmediate(flush);
      if (!unsent.get(id)?.push(index)) unsent.set(id, [index]);
    });
}

function remoteSteps(stored: StoredStep[], send: Send): SearchSteps {
  const known = new Map(stored.map(({ step, data }) => [step, data]));
  let bytes = stored.reduce((total, { data }) => total + data.length, 0);
  return {
    recall: (step) => {
      const data = known.get(step);
      return data && unpack(data);
    },
    keep: (step, value) => {
      if (bytes > MOST_STEP_BYTES) return;
      const data = pack(value);
      bytes += data.length;
      send({ type: "step", step, data });
    },
  };
}

function summarise(result: StudyResult | SearchResult): RunSummary {
  if ("type" in result) {
    const none = { best: null, bestName: null, runnerUp: null, runnerUpName: null, margin: null, marginError: null };
    return { ...none, goal: result.goal, verdict: result.verdict, optionCount: 0, errorFindings: 0 };
  }
  const { comparison, options, findings } = result;
  const nameOf = (id: string | null): string | null => options.find((option) => option.id === id)?.name ?? id;
  return {
    goal: comparison.goal,
    verdict: comparison.verdict,
    best: comparison.best,
    bestName: nameOf(comparison.best),
    runnerUp: comparison.runnerUp,
    runnerUpName: nameOf(comparison.runnerUp),
    margin: comparison.margin?.value ?? null,
    marginError: comparison.margin?.error ?? null,
    optionCount: options.length,
    errorFindings: findings.filter(({ severity }) => severity === "error").length,
  };
}

export async function solveRun(
  { study, settings, search: request, scope, steps }: RunInput,
  port: MessagePort,
): Promise<void> {
  const send: Send = (message) => port.postMessage(message);
  const start = performance.now();
  const onProgress = paced(
    () => performance.now(),
    PROGRESS_MS,
    (progress) => {
      if (performance.now() - start > QUICK_MS) giveWay();
      send({ type: "progress", progress });
    },
  );
  let stopAt = Infinity;
  port.on("message", (message: ToThread) => {
    if (message.type === "stop") stopAt = message.histories;
  });
  const shouldStop = (histories: number): boolean => histories >= stopAt;
  const options = { runBlock: remoteBlocks(scope, port, send), concurrency: BLOCKS_AHEAD, onProgress, shouldStop };
  try {
    // The one place where the kinds of run part ways.
    const result = request
      ? search(study, request, { onProgress, steps: remoteSteps(steps, send) })
      : await solve(study, settings, options);
    const text = JSON.stringify({ ...result, timing: { solveSeconds: (performance.now() - start) / 1000 } });
    const stopped = !("type" in result) && result.simulation?.ending === "stopped" ? result.settings : undefined;
    send({ type: "done", output: { text, hash: resultHash(result), summary: summarise(result), stopped } });
  } catch (error) {
    if (!(error instanceof StudyError)) throw error;
    send({ type: "refused", mistakes: error.mistakes });
  }
}
