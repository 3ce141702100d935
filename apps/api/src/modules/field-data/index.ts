import type { Subject } from "../../core/services";
import "./asset-types";
import { checkDrift, DRIFT_JOB, queueDriftChecks } from "./drift";
import "./fit-types";
import "./import-types";
import { IMPORT_JOB, runImport, sweepImports } from "./importing";

export const fieldData: Subject = {
  name: "field-data",
  jobs: (services) => [
    { name: IMPORT_JOB, concurrency: 2, handle: (id, signal) => runImport(services, id, signal) },
    { name: DRIFT_JOB, concurrency: 1, handle: (id) => checkDrift(services, id) },
  ],
  async sweep(services) {
    await sweepImports(services);
    await queueDriftChecks(services);
  },
};
