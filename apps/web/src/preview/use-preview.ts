import type { StudyDocument } from "@meantime/model";
import type { OptionResult, SolveSettings, StudyResult } from "@meantime/solver";
import { useEffect, useState } from "react";
import { useStudy } from "../study/use-study";
import { requestPreview } from "./solver-queue";

export interface Preview {
  /** The last result. While `stale`, it is of an earlier state of the study and must be shown as such. */
  result?: StudyResult;
  /** The chosen option's part of it, or the baseline's. */
  option?: OptionResult;
  stale: boolean;
  /** Why the study as it stands has no result. */
  problem?: string;
}

/** The result of the working copy, or of another study, from a worker. A simulation in it has few histories. Both arguments must keep their identity between renders. */
export function usePreview(other?: StudyDocument, settings?: SolveSettings): Preview {
  const { whole, option } = useStudy();
  const document = other ?? whole;
  const [state, setState] = useState<{ result?: StudyResult; problem?: string; of?: StudyDocument }>({});
  useEffect(
    () =>
      requestPreview(document, settings, ({ result, problem }) =>
        setState((earlier) => ({ result: result ?? earlier.result, problem, of: document })),
      ),
    [document, settings],
  );
  const { result, problem, of } = state;
  return {
    result,
    problem,
    option: option ? result?.options.find(({ id }) => id === option.id) : result?.options[0],
    stale: of !== document || problem !== undefined,
  };
}
