import type { StudyDocument } from "@meantime/model";
import type { StudyResult } from "@meantime/solver";
import { useMemo } from "react";
import { type Data, graphql, useData } from "../api";
import { useProject } from "../project/context";

const RunResult = graphql(
  `query RunResult($id: ID!) { run(id: $id) { id number studyResult revision { id number study } } }`,
);

export interface SolvedRun {
  run: { id: string; number: number };
  result: StudyResult;
  study: StudyDocument;
}

/** The result of a run that has succeeded, and the study that it solved. With no id, there is no data. */
export function useRunResult(id: string | undefined): Data<SolvedRun> {
  const { data, error, refetch } = useData(RunResult, { id: id ?? "" }, { fixed: true, pause: id === undefined });
  const solved = useMemo(() => {
    const run = data?.run;
    return run?.studyResult
      ? {
          run: { id: run.id, number: run.number },
          result: run.studyResult,
          study: run.revision.study as StudyDocument,
        }
      : undefined;
  }, [data]);
  return { data: solved, error: error ?? (data && !solved ? "This run has no result." : undefined), refetch };
}

/** The same for the project's newest run that succeeded. Check `useProject().latestRun` for whether there is one. */
export function useLatestResult(): Data<SolvedRun> {
  return useRunResult(useProject().latestRun?.id);
}
