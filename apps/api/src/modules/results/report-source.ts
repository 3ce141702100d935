import type { ReportSource, SearchSource } from "@meantime/reports";
import type { SearchResult, StudyResult } from "@meantime/solver";
import { notFound } from "../../access/rules";
import type { Services } from "../../core/services";
import type { Row } from "../../database/client";
import { Loaders } from "../../database/loaders";
import { studyOf } from "../versions/study";

/** How many of the newest searches are looked at, and how many a report takes. */
const RECENT_SEARCHES = 30;
const MOST_SEARCHES = 8;

/** Searches of one kind, of the same value and figure, are tries at one question. */
function questionOf(search: SearchResult): string {
  return JSON.stringify([
    search.type,
    "path" in search && search.path,
    "result" in search && search.result,
    "option" in search && search.option,
  ]);
}

/** The newest answer to each question that was asked of the very inputs that the run solved. */
async function searchesOf({ db }: Services, load: Loaders, run: Row<"Run">): Promise<SearchResult[]> {
  const runs = await db.run.findMany({
    where: { projectId: run.projectId, solvedHash: run.solvedHash, status: "SUCCEEDED", search: { not: null } },
    orderBy: { number: "desc" },
    take: RECENT_SEARCHES,
  });
  const answers = new Map<string, SearchResult>();
  for (const { resultId } of runs) {
    if (resultId === null || answers.size === MOST_SEARCHES) continue;
    const search = await load.document<SearchResult>(resultId);
    if (!answers.has(questionOf(search))) answers.set(questionOf(search), search);
  }
  return [...answers.values()].reverse();
}

/** What the report and the workbook of a run that has succeeded are made from. */
export async function sourceOf(services: Services, run: Row<"Run">): Promise<ReportSource | SearchSource> {
  if (run.resultId === null) throw notFound("Result");
  const load = new Loaders(services.db);
  const revision = await load.one("Revision", run.revisionId);
  const study = await studyOf(load, revision);
  const origin = [
    (await load.one("Workspace", run.workspaceId)).name,
    `Run ${run.number} of version ${revision.number}${run.onMain ? "" : ", in a draft"}`,
    (run.finishedAt ?? run.createdAt).toISOString().slice(0, 10),
  ];
  if (run.search !== null) return { search: await load.document<SearchResult>(run.resultId), study, origin };
  const result = await load.document<StudyResult>(run.resultId);
  let open = result.findings;
  for (const subject of services.subjects) open = (await subject.openFindings?.(load, run, open)) ?? open;
  const waived = new Set(result.findings.filter((finding) => !open.includes(finding)).map(({ id }) => id));
  return { result, study, origin, waived, searches: await searchesOf(services, load, run) };
}
