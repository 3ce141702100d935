import { parse } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { checkStudy, type Mistake, type StudyDocument, StudyError } from "@meantime/model";
import type { Progress, StudyResult } from "@meantime/solver";
import { type Api, accepted, apiClient, Unavailable, USER_ERROR, type UserError } from "../api-client";
import { printResult } from "../print/output";
import { printable } from "../print/table";
import { ProgressBar } from "../progress-bar";
import { withStudy } from "../readers";
import { type SolveFlags, settingsOf } from "../solve-flags";

/** How long a run is waited for while the server is away, as in a restart. */
const PATIENCE_MS = 60_000;

interface PushFlags extends SolveFlags {
  url: string;
  token: string;
  workspace?: string;
  message?: string;
  draft?: string;
  run?: boolean;
}

interface Revision {
  id: string;
  number: number;
}

interface Project {
  id: string;
  head: Revision;
}

interface Workspace {
  id: string;
  name: string;
  projectByName: Project | null;
}

interface Pushed {
  projectId: string;
  revisionId: string;
  revision: number;
  unchanged: boolean;
  draftId?: string;
}

interface RunState {
  status: string;
  failure: string | null;
  mistakes: Mistake[];
  progressDetail: Progress | null;
  result: StudyResult | null;
}

type Reply<Fields> = { payload: Fields & { error: UserError | null } };

async function chooseWorkspace(api: Api, name: string, wanted?: string): Promise<Workspace> {
  const { viewer } = await api<{ viewer: { workspaces: Workspace[] } }>(
    "query ($name: String!) { viewer { workspaces { id name projectByName(name: $name) { id head { id number } } } } }",
    { name },
  );
  const all = viewer.workspaces;
  const named = all.filter((each) => wanted === undefined || each.id === wanted || each.name === wanted);
  const fitting = named.length > 1 ? named.filter((each) => each.projectByName) : named;
  if (fitting.length === 1) return fitting[0];
  const choices = all.map((each) => `${each.name} (${each.id})`).join(", ") || "the token reaches none";
  throw new Error(printable(`Choose a workspace with --workspace: ${choices}.`));
}

interface Draft {
  id: string;
  title: string;
  head: Revision;
}

async function draftTitled(api: Api, projectId: string, title: string): Promise<Draft> {
  const { project } = await api<{ project: { drafts: { nodes: Draft[] } } }>(
    "query ($projectId: ID!) { project(id: $projectId) { drafts(first: 500, status: [OPEN, IN_REVIEW]) { nodes { id title head { id number } } } } }",
    { projectId },
  );
  const open = project.drafts.nodes.find((draft) => draft.title === title.trim());
  if (open) return open;
  const { payload } = await api<Reply<{ draft: Draft }>>(
    `mutation ($projectId: ID!, $title: String!) { payload: createDraft(projectId: $projectId, title: $title) { draft { id title head { id number } } ${USER_ERROR} } }`,
    { projectId, title },
  );
  return accepted(payload).draft;
}

async function save(api: Api, name: string, study: StudyDocument, flags: PushFlags): Promise<Pushed> {
  const { id: workspaceId, projectByName: project } = await chooseWorkspace(api, name, flags.workspace);
  const { message } = flags;
  if (project) {
    const draft = flags.draft === undefined ? undefined : await draftTitled(api, project.id, flags.draft);
    const { payload } = await api<Reply<{ revision: Revision; unchanged: boolean }>>(
      `mutation ($input: SaveStudyInput!) { payload: saveStudy(input: $input) { revision { id number } unchanged ${USER_ERROR} } }`,
      {
        input: {
          projectId: project.id,
          draftId: draft?.id,
          baseRevisionId: (draft ?? project).head.id,
          study,
          message,
        },
      },
    );
    const { revision, unchanged } = accepted(payload);
    return { projectId: project.id, revisionId: revision.id, revision: revision.number, unchanged, draftId: draft?.id };
  }
  if (flags.draft !== undefined) throw new Error(printable(`There is no project ${name} to start a draft in.`));
  const { payload } = await api<Reply<{ project: Project }>>(
    `mutation ($workspaceId: ID!, $name: String!, $study: JSON, $message: String) {
      payload: createProject(workspaceId: $workspaceId, name: $name, study: $study, message: $message) {
        project { id head { id number } } ${USER_ERROR} } }`,
    { workspaceId, name, study, message },
  );
  // Another push has just created it.
  if (payload.error?.code === "NAME_TAKEN" && (await chooseWorkspace(api, name, workspaceId)).projectByName) {
    return save(api, name, study, flags);
  }
  const { id, head } = accepted(payload).project;
  return { projectId: id, revisionId: head.id, revision: head.number, unchanged: false };
}

async function runToEnd(
  api: Api,
  { projectId, revisionId }: Pushed,
  flags: PushFlags,
  bar: ProgressBar,
): Promise<StudyResult> {
  const { payload } = await api<Reply<{ run: { id: string } }>>(
    `mutation ($input: StartRunInput!) { payload: startRun(input: $input) { run { id } ${USER_ERROR} } }`,
    { input: { projectId, revisionId, settings: settingsOf(flags) } },
  );
  const { id } = accepted(payload).run;
  let heardAt = Date.now();
  for (let pause = 20; ; pause = Math.min(500, pause * 1.3)) {
    const reply = await api<{ run: RunState }>(
      "query ($id: ID!) { run(id: $id) { status failure mistakes { path message fix } progressDetail result } }",
      { id },
    ).catch((error: unknown) => {
      if (!(error instanceof Unavailable) || Date.now() - heardAt > PATIENCE_MS) throw error;
    });
    if (reply) {
      const { status, failure, mistakes, progressDetail, result } = reply.run;
      if (result) return result;
      if (status === "CANCELLED") throw new Error("The run was cancelled.");
      if (mistakes.length > 0) throw new StudyError(mistakes);
      if (failure !== null) throw new Error(printable(failure));
      bar.update(
        (status === "RUNNING" && progressDetail) || {
          fraction: progressDetail?.fraction ?? 0,
          message: status.toLowerCase(),
        },
      );
      heardAt = Date.now();
    }
    await sleep(pause);
  }
}

export async function push(files: string[], flags: PushFlags): Promise<void> {
  const api = apiClient(flags.url, flags.token);
  await withStudy(files, flags, async (study) => {
    // Checked here too, because JSON would carry an infinite number to the server as null.
    const mistakes = checkStudy(study);
    if (mistakes.length > 0) throw new StudyError(mistakes);
    const name = String(study.name ?? "").trim() || parse(files[0]).name;
    const pushed = await save(api, name, study, flags);
    const view = pushed.draftId ? `&view=drafts&open=${pushed.draftId}` : "";
    const link = `${new URL(flags.url).origin}/project?id=${pushed.projectId}${view}`;
    const news = `${printable(name)}: ${pushed.unchanged ? "unchanged at" : "saved as"} revision ${pushed.revision}${pushed.draftId ? " of the draft" : ""}. ${link}\n`;
    if (!flags.run) {
      process.stdout.write(flags.json ? `${JSON.stringify(pushed)}\n` : news);
      return;
    }
    process.stderr.write(news);
    const bar = new ProgressBar();
    await printResult(await runToEnd(api, pushed, flags, bar).finally(() => bar.clear()), study, flags.json);
  });
}
