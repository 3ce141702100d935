import { getAt, type StudyDocument, StudyError } from "@meantime/model";
import { type SolveSettings, type StudyResult, solveSync } from "@meantime/solver";

export type Outcome = { result: StudyResult; problem?: undefined } | { result?: undefined; problem: string };

/** Few enough histories to answer while someone types, and fewer for a larger study. Exact methods ignore it. */
function historiesFor({ model, optionSet }: StudyDocument): number {
  const count = (list: unknown): number => (Array.isArray(list) ? Math.max(1, list.length) : 1);
  // Following a tank, a ramp or a varying demand takes many more steps than failures do.
  const followsFlow = model?.buffers != null || model?.rampUp != null || getAt(model, "/demand/profile") != null;
  const size = count(model?.items) * count(optionSet?.options) * (followsFlow ? 16 : 1);
  return Math.max(64, Math.min(512, 2 ** Math.floor(Math.log2(16_384 / size))));
}

addEventListener("message", ({ data }: MessageEvent<{ document: StudyDocument; settings?: SolveSettings }>) => {
  let outcome: Outcome;
  try {
    outcome = { result: solveSync(data.document, { histories: historiesFor(data.document), ...data.settings }) };
  } catch (error) {
    outcome = { problem: error instanceof StudyError ? error.mistakes[0].message : String(error) };
  }
  postMessage(outcome);
});
