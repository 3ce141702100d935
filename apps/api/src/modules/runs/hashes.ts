import { contentHash } from "@meantime/model";

interface RunInputs {
  solvedHash: string;
  settings: unknown;
  search: unknown;
  solverVersion: string;
}

/** Runs with the same input hash give the same result. */
export function inputHash({ solvedHash, settings, search, solverVersion }: RunInputs): string {
  return contentHash({ solvedHash, settings, search: search ?? null, solverVersion });
}

/** The time that solving took is no part of a result's identity. */
export function resultHash(result: object): string {
  return contentHash({ ...result, timing: undefined });
}

/** Names a run's inputs and its result together; approvals bind to it. */
export function runHash(run: { inputHash: string; resultHash: string | null }): string {
  return contentHash({ inputHash: run.inputHash, resultHash: run.resultHash });
}
