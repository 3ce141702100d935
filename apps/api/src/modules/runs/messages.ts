import type { Mistake, SearchRequest, StudyDocument } from "@meantime/model";
import type { Progress, Settings } from "@meantime/solver";

/** What a run's thread starts with. */
export interface RunInput {
  study: StudyDocument;
  settings: Settings;
  search: SearchRequest | null;
  /** Makes the ids of its simulations unique to its project and solver. */
  scope: string;
  /** For a search that was interrupted. */
  steps: StoredStep[];
}

/** The packed outcome of one solve of a search. */
export interface StoredStep {
  step: number;
  data: Uint8Array<ArrayBuffer>;
}

export interface RunSummary {
  goal: string | null;
  verdict: string | null;
  best: string | null;
  bestName: string | null;
  runnerUp: string | null;
  runnerUpName: string | null;
  margin: number | null;
  marginError: number | null;
  optionCount: number;
  errorFindings: number;
}

/** Prepared in the thread, so that a large result does not hold up the server. */
export interface RunOutput {
  text: string;
  hash: string;
  summary: RunSummary;
  /** If it was stopped and kept: the settings that repeat it. */
  stopped?: Settings;
}

/** Some blocks of one simulation. */
export interface BlockRequest {
  simulationId: string;
  blocks: number[];
}

/** The blocks' results, packed so that they can be passed on and stored without being read. */
export interface BlockResults extends BlockRequest {
  data: Uint8Array<ArrayBuffer>;
}

export type ToThread = ({ type: "blocks" } & BlockResults) | { type: "stop"; histories: number };

export type FromThread =
  | ({ type: "step" } & StoredStep)
  | { type: "progress"; progress: Progress }
  | { type: "simulation"; simulationId: string; job: Uint8Array<ArrayBuffer> }
  | ({ type: "want" } & BlockRequest)
  | { type: "done"; output: RunOutput }
  | { type: "refused"; mistakes: Mistake[] };
