import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Services, Subject } from "./services";

const SWEEP_MS = 3000;

async function keepSweeping(services: Services, { name, sweep }: Subject, signal: AbortSignal): Promise<void> {
  while (sweep && !signal.aborted) {
    await sweep(services).catch((err: unknown) => services.log.warn({ err, subject: name }, "a sweep failed"));
    await sleep(SWEEP_MS, undefined, { signal }).catch(() => {});
  }
}

/** Handles every subject's jobs and sweeps. Returns the function that tells them to stop. */
export async function startJobs(services: Services): Promise<() => Promise<void>> {
  const stopping = new AbortController();
  const { signal } = stopping;
  setMaxListeners(0, signal);
  for (const job of services.subjects.flatMap((subject) => subject.jobs?.(services) ?? [])) {
    await services.queue.consume({
      name: job.name,
      concurrency: job.concurrency,
      handle: async (id) => {
        if (signal.aborted) return;
        await job
          .handle(id, signal)
          .catch((err: unknown) => services.log.error({ err, job: job.name, id }, "a job failed"));
      },
    });
  }
  const sweeps = services.subjects.map((subject) => keepSweeping(services, subject, signal));
  return async () => {
    stopping.abort();
    await Promise.all(sweeps);
  };
}
