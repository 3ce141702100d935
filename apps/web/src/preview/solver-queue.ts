import type { StudyDocument } from "@meantime/model";
import type { SolveSettings } from "@meantime/solver";
import type { Outcome } from "./worker";

interface Job {
  document: StudyDocument;
  settings?: SolveSettings;
  listeners: Set<(outcome: Outcome) => void>;
}

/** An unwanted job may finish within this, which keeps the worker warm; past it, the worker is replaced. */
const PATIENCE_MS = { warm: 1000, loading: 5000 };
const LIMIT_MS = 20_000;

const solved = new WeakMap<StudyDocument, { settings?: SolveSettings; outcome: Outcome }>();
const waiting: Job[] = [];
let running: { job: Job; timer: ReturnType<typeof setInterval> } | undefined;
let worker: Worker | undefined;

function finish(outcome?: Outcome): void {
  if (!running) return;
  const { job, timer } = running;
  clearInterval(timer);
  running = undefined;
  if (outcome) for (const listener of job.listeners) listener(outcome);
  startNext();
}

function abandon(problem?: string): void {
  worker?.terminate();
  worker = undefined;
  finish(problem === undefined ? undefined : { problem });
}

function spawn(): Worker {
  const fresh = new Worker(new URL("./worker.ts", import.meta.url));
  fresh.onmessage = ({ data }: MessageEvent<Outcome>) => {
    if (worker !== fresh) return;
    if (running) solved.set(running.job.document, { settings: running.job.settings, outcome: data });
    finish(data);
  };
  // A worker that is ended while it loads reports that as an error.
  fresh.onerror = () => worker === fresh && abandon("The solver could not be started in this browser.");
  return fresh;
}

function startNext(): void {
  const job = running ? undefined : waiting.shift();
  if (!job) return;
  const began = performance.now();
  const watch = (): void => {
    // Offline, a new worker might not load.
    if (job.listeners.size === 0 && navigator.onLine) abandon();
    else if (performance.now() - began > LIMIT_MS) abandon("This study takes too long for a preview. Run it instead.");
  };
  running = { job, timer: setInterval(watch, worker ? PATIENCE_MS.warm : PATIENCE_MS.loading) };
  worker ??= spawn();
  worker.postMessage({ document: job.document, settings: job.settings });
}

/** Solves a study in the page's one worker, once for all who ask. The function returned withdraws the request. */
export function requestPreview(
  document: StudyDocument,
  settings: SolveSettings | undefined,
  listener: (outcome: Outcome) => void,
): () => void {
  const known = solved.get(document);
  if (known && known.settings === settings) {
    listener(known.outcome);
    return () => undefined;
  }
  const earlier = [running?.job, ...waiting].find(
    (other) => other?.document === document && other.settings === settings,
  );
  const job = earlier ?? { document, settings, listeners: new Set() };
  if (!earlier) waiting.push(job);
  job.listeners.add(listener);
  startNext();
  return () => {
    job.listeners.delete(listener);
    if (job.listeners.size === 0 && waiting.includes(job)) waiting.splice(waiting.indexOf(job), 1);
  };
}
