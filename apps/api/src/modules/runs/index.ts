import type { Subject } from "../../core/services";
import { attemptRun } from "./attempt";
import { createBlockPool } from "./block-pool";
import { RUN_JOB } from "./lifecycle";
import { helpWithSpan, SPAN_JOB } from "./spans";
import { sweepRuns } from "./sweep";
import "./mutations";
import "./types";

export const runs: Subject = {
  name: "runs",
  sweep: sweepRuns,
  jobs: (services) => {
    const { MEANTIME_RUNS, MEANTIME_THREADS } = services.settings;
    const pool = createBlockPool(services);
    return [
      { name: RUN_JOB, concurrency: MEANTIME_RUNS, handle: (id, signal) => attemptRun(services, pool, id, signal) },
      {
        name: SPAN_JOB,
        concurrency: MEANTIME_THREADS,
        handle: (id, signal) => helpWithSpan(services, pool, id, signal),
      },
    ];
  },
};
