import { type StudyDocument, StudyError } from "@meantime/model";
import { type SolveSettings, type StudyResult, solveSync } from "@meantime/solver";

export type Outcome = { result: StudyResult; problem?: undefined } | { result?: undefined; problem: string };

/** Few enough to answer while someone types. Exact methods ignore it. */
const HISTORIES = 512;

addEventListener("message", ({ data }: MessageEvent<{ document: StudyDocument; settings?: SolveSettings }>) => {
  let outcome: Outcome;
  try {
    outcome = { result: solveSync(data.document, { histories: HISTORIES, ...data.settings }) };
  } catch (error) {
    outcome = { problem: error instanceof StudyError ? error.mistakes[0].message : String(error) };
  }
  postMessage(outcome);
});
