import type { StudyDocument } from "@meantime/model";
import type { OptionResult, SolveSettings, StudyResult } from "@meantime/solver";
import { useEffect, useState } from "react";
import { entriesAt } from "../study/entries";
import { OPTIONS } from "../study/option-edits";
import { useStudy } from "../study/use-study";
import { requestPreview } from "./solver-queue";

export interface Preview {
  /** The last result. While `stale`, it is of an earlier state of the study and must be shown as such. */
  result?: StudyResult;
  /** The chosen option's part of it; with none chosen, that of an option which changes nothing, or else the baseline's. */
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
  const shown = (
    option ??
    entriesAt(document, OPTIONS).find((entry) => !entry.extends && !entry.set && !entry.scale && !entry.remove)
  )?.id;
  return {
    result,
    problem,
    option: result?.options.find(({ id }) => id === shown) ?? (option ? undefined : result?.options[0]),
    stale: of !== document || problem !== undefined,
  };
}
