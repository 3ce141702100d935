// Anyone can edit a file, so the results and approvals in one must not pass for this server's own. They arrive as threads.
import { inWords } from "../decisions/status";
import type { ProjectFile, Signed } from "./format";

type Thread = ProjectFile["threads"][number];

export function credit({ author, savedAt }: Signed): string {
  return `(imported; saved by ${author} on ${savedAt.slice(0, 10)})`;
}

const comment = ({ author, savedAt }: Signed, ...lines: (string | null | false)[]): Thread["comments"][number] => ({
  author,
  savedAt,
  body: lines.filter(Boolean).join("\n"),
});

/** The file's own threads, then one for each decision, one for the waivers and one for the runs. */
export function threadsOf({ threads, decisions, waivers, runs }: ProjectFile): Thread[] {
  const spoken = threads.map((thread): Thread => {
    const about = thread.decision ? `decision ${thread.decision}` : thread.run && `run ${thread.run}`;
    if (!about) return thread;
    const [first, ...replies] = thread.comments;
    const lead = `On the exported ${about}${thread.path && `, at ${thread.path}`}:`;
    return { ...thread, path: "", comments: [comment(first, lead, first.body), ...replies] };
  });
  const decided = decisions.map((decision) => [
    comment(
      decision,
      `Exported decision ${decision.number}, "${decision.title}": ${inWords(decision.status)}.`,
      `It proposes ${decision.optionName}, on the evidence of run ${decision.run}.`,
      decision.rationale,
      ...decision.actions.map(({ title, assignee, due, done }) =>
        [`Action: ${title}`, assignee, due && `due ${due}`, done && "done"].filter(Boolean).join(", "),
      ),
    ),
    ...decision.reviews.map((review) =>
      comment(review, `Review: ${inWords(review.verdict)}${review.voided ? ", voided since" : ""}.`, review.reason),
    ),
  ]);
  const waived = waivers.map((waiver) =>
    comment(
      waiver,
      `Exported waiver, in run ${waiver.run}, of: ${waiver.message}`,
      waiver.reason,
      waiver.revoked && `Revoked: ${waiver.revoked}`,
    ),
  );
  const solved = runs.map((run) =>
    comment(
      run,
      `Exported run ${run.number}, of version ${run.revision}${run.draft ? ` of draft ${run.draft}` : ""}: ${inWords(run.status)}.`,
      run.outcome,
      `Solver ${run.solverVersion} with ${JSON.stringify(run.search ?? run.settings)}.`,
      run.resultHash && `Result hash ${run.resultHash}.`,
    ),
  );
  const recorded = [...decided, waived, solved].filter(({ length }) => length > 0);
  const anchor = { path: "", resolved: true, draft: null, run: null, decision: null };
  return [...spoken, ...recorded.map((comments) => ({ ...anchor, comments }))];
}
