import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { obstacles, type TableReport } from "@meantime/formats";
import { FORMAT, type StudyDocument, StudyError } from "@meantime/model";
import { formatNumber } from "@meantime/solver";
import { type Api, accepted, apiClient, Unavailable, USER_ERROR, type UserError } from "../api-client";
import { ProgressBar } from "../progress-bar";
import { badInput, printLines, printReport, type Table, tableBytes } from "./files";

export interface ServerFlags {
  url?: string;
  token?: string;
  workspace?: string;
  project?: string;
  json?: boolean;
}

interface ImportState {
  status: string;
  progress: number;
  created: number;
  updated: number;
  unchanged: number;
  failure: string | null;
  report: TableReport | null;
}

interface Server {
  upload(table: Table): Promise<void>;
  /** Saves the changed study in the project, which is created if need be. */
  editProject(usualName: string, edit: (study: StudyDocument) => Promise<StudyDocument>): Promise<void>;
}

const MOST_UNANSWERED = 120;
/** In base 64 and with its query, a part stays under the 1 MiB that proxies allow by default. */
const PART_BYTES = 750_000;

async function send<Fields>(
  api: Api,
  declared: string,
  call: string,
  selected: string,
  variables: object,
): Promise<Fields> {
  const query = `mutation (${declared}) { payload: ${call} { ${selected} ${USER_ERROR} } }`;
  return accepted((await api<{ payload: Fields & { error: UserError | null } }>(query, variables)).payload);
}

async function finished(api: Api, id: string, file: string): Promise<ImportState> {
  const bar = new ProgressBar();
  let unanswered = 0;
  for (let pause = 20; ; pause = Math.min(500, 1.3 * pause)) {
    const query =
      "query ($id: ID!) { tableImport(id: $id) { status progress created updated unchanged failure report } }";
    // The import goes on while the server is busy or restarts.
    const reply = await api<{ tableImport: ImportState }>(query, { id }).catch((error: unknown) => {
      if (!(error instanceof Unavailable) || ++unanswered > MOST_UNANSWERED) throw error;
    });
    const tableImport = reply?.tableImport;
    if (tableImport?.status === "SUCCEEDED" || tableImport?.status === "FAILED") {
      bar.clear();
      return tableImport;
    }
    if (tableImport) bar.update({ fraction: tableImport.progress, message: basename(file) });
    await sleep(pause);
  }
}

async function upload(
  api: Api,
  workspaceId: string,
  { file, kind, settings, skipBadRows }: Table,
  json = false,
): Promise<void> {
  const input = {
    workspaceId,
    fileName: basename(file),
    kind: kind === "assets" ? "ASSETS" : "WORK_ORDERS",
    settings,
    skipBadRows,
  };
  const made = await send<{ tableImport: { id: string } }>(
    api,
    "$input: CreateImportInput!",
    "createImport(input: $input)",
    "tableImport { id }",
    { input },
  );
  const { id } = made.tableImport;
  const bytes = tableBytes(file);
  const parts = Math.ceil(bytes.length / PART_BYTES);
  for (let index = 0; index < parts; index++) {
    const base64 = Buffer.from(bytes.subarray(index * PART_BYTES, (index + 1) * PART_BYTES)).toString("base64");
    await send(
      api,
      "$id: ID!, $index: Int!, $base64: String!",
      "uploadImportPart(id: $id, index: $index, base64: $base64)",
      "",
      { id, index, base64 },
    );
  }
  await send(api, "$id: ID!, $parts: Int!", "startImport(id: $id, parts: $parts)", "", { id, parts });
  const { failure, report, created, updated, unchanged } = await finished(api, id, file);
  if (failure !== null)
    throw report && obstacles(report, skipBadRows).length > 0
      ? new StudyError(obstacles(report, skipBadRows))
      : badInput(failure);
  if (report) printReport(file, report);
  const counts = `${formatNumber(created)} new, ${formatNumber(updated)} updated, ${formatNumber(unchanged)} unchanged`;
  printLines([
    json
      ? JSON.stringify({ file, kind, created, updated, unchanged, skipped: report?.bad })
      : `${file}: ${kind.replace("-", " ")}: ${counts}.`,
  ]);
}

export async function connect(url: string, flags: ServerFlags): Promise<Server> {
  if (flags.token === undefined) throw badInput("A server needs an API token.", "Add --token, or set MEANTIME_TOKEN.");
  const api = apiClient(url, flags.token);
  const { viewer } = await api<{ viewer: { workspaces: { id: string; name: string }[] } }>(
    "{ viewer { workspaces { id name } } }",
  );
  const named = viewer.workspaces.filter(({ id, name }) => [undefined, id, name].includes(flags.workspace));
  if (named.length !== 1)
    throw badInput(
      "Choose a workspace with --workspace.",
      `There are: ${viewer.workspaces.map(({ name, id }) => `${name} (${id})`).join(", ")}.`,
    );
  const workspaceId = named[0].id;
  return {
    upload: (table) => upload(api, workspaceId, table, flags.json),
    async editProject(usualName, edit) {
      const name = flags.project ?? usualName;
      const query =
        "query ($workspaceId: ID!, $name: String!) { workspace(id: $workspaceId) { projectByName(name: $name) { id head { id study } } } }";
      type Found = { workspace: { projectByName: { id: string; head: { id: string; study: StudyDocument } } | null } };
      const project = (await api<Found>(query, { workspaceId, name })).workspace.projectByName;
      const study = await edit(project?.head.study ?? { format: FORMAT, name });
      const message = `Import ${usualName}`;
      const { unchanged = false } = await (project
        ? send<{ unchanged?: boolean }>(api, "$input: SaveStudyInput!", "saveStudy(input: $input)", "unchanged", {
            input: { projectId: project.id, baseRevisionId: project.head.id, study, message },
          })
        : send<{ unchanged?: boolean }>(
            api,
            "$workspaceId: ID!, $name: String!, $study: JSON, $message: String",
            "createProject(workspaceId: $workspaceId, name: $name, study: $study, message: $message)",
            "",
            { workspaceId, name, study, message },
          ));
      printLines([
        flags.json ? JSON.stringify({ project: name, unchanged }) : `${name}: ${unchanged ? "unchanged" : "saved"}.`,
      ]);
    },
  };
}
