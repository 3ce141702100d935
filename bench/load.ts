/** 100 users who each act about once a second, on 100 projects with 10,000 versions and 10,000 runs, while a run is solving. */
import { setTimeout as sleep } from "node:timers/promises";
import { setAt } from "@meantime/model";
import { sha256 } from "../apps/api/src/common/secrets";
import { withConnection } from "../apps/api/src/database/migrate";
import { type Ask, addProject, askWith, exampleStudy, resultOf, startRun, withPlatform } from "./support/platform";

const [USERS, EACH_PROJECT, WARM_UP_SECONDS, SECONDS] = [100, 100, 25, 30];
/** The users arrive over this much of the warm-up, while V8 is still compiling the server. */
const ARRIVAL_SECONDS = 20;
const study = exampleStudy("four-options");

/** Copies of real rows, since saving and solving 10,000 times would take most of the benchmark's time. */
const FILL = `
  CREATE FUNCTION pg_temp.copied(original anyelement, changes jsonb) RETURNS anyelement LANGUAGE sql
    AS 'SELECT jsonb_populate_record(original, changes)';
  INSERT INTO "Version" SELECT c.* FROM "Version" v, generate_series(2, ${EACH_PROJECT}) n,
    pg_temp.copied(v, jsonb_build_object('id', v.id || n, 'number', n, 'revisionId', v."revisionId" || n)) c WHERE v.kind = 'PARAMETERS';
  INSERT INTO "Revision" SELECT c.* FROM "Revision" r, generate_series(2, ${EACH_PROJECT}) n,
    pg_temp.copied(r, jsonb_build_object('id', r.id || n, 'number', n, 'parametersId', r."parametersId" || n)) c;
  INSERT INTO "Run" SELECT c.* FROM "Run" r, "Project" p, generate_series(2, ${EACH_PROJECT + 1}) n,
    pg_temp.copied(r, jsonb_build_object('id', p.id || n, 'number', n, 'projectId', p.id, 'revisionId', p."headRevisionId", 'inputHash', n::text)) c;
  UPDATE "Project" SET "headRevisionId" = "headRevisionId" || ${EACH_PROJECT}, "latestRunId" = id || 2;
  INSERT INTO "User" (id, email, name) SELECT n, 'editor' || n || '@example.com', 'Editor ' || n FROM generate_series(0, ${USERS - 1}) n;
  INSERT INTO "Member" (id, "workspaceId", "userId", role) SELECT n, w.id, n, 'EDITOR' FROM "Workspace" w, generate_series(0, ${USERS - 1}) n;`;

type Act = (ask: Ask, ids: { workspaceId: string; projectId: string }, turn: number) => Promise<unknown>;

const project = (ask: Ask, id: string, selection: string): ReturnType<Ask> =>
  ask(`query ($id: ID!) { project(id: $id) { ${selection} } }`, { id });
const saves = new Map<string, string>();

/** Each with how many of ten actions it is. */
const ACTS: [name: string, share: number, act: Act][] = [
  [
    "list projects",
    2,
    (ask, { workspaceId: id }) =>
      ask(
        "query ($id: ID!) { workspace(id: $id) { projects(first: 25) { totalCount nodes { id name updatedAt latestRun { isCurrent summary { verdict } } } } } }",
        { id },
      ),
  ],
  [
    "open a project",
    3,
    (ask, { projectId }) =>
      project(ask, projectId, "name workspace { permissions } head { id number study author { name } }"),
  ],
  [
    "list history",
    1,
    (ask, { projectId }) =>
      project(ask, projectId, "revisions(first: 25) { nodes { number message author { name } tags { name } } }"),
  ],
  [
    "list runs",
    2,
    (ask, { projectId }) =>
      project(ask, projectId, "runs(first: 25) { nodes { number status startedBy { name } summary { verdict } } }"),
  ],
  ["read a result", 1, (ask, { projectId }) => project(ask, projectId, "latestRun { result }")],
  [
    "save",
    1,
    async (ask, { projectId }, turn) => {
      const baseRevisionId = saves.get(projectId) ?? (await project(ask, projectId, "head { id }")).project.head.id;
      const input = {
        projectId,
        baseRevisionId,
        study: { ...setAt(study, "/parameters/mean-life/value", 2000 + turn), name: projectId },
      };
      const { saveStudy } = await ask(
        "mutation ($input: SaveStudyInput!) { saveStudy(input: $input) { revision { id } error { message } } }",
        { input },
      );
      saves.set(projectId, saveStudy.revision.id);
    },
  ],
];

const quantile = (times: number[], share: number): number =>
  times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1];

function describeTimes(name: string, times: number[]): string {
  const at = (share: number): string => `${quantile(times, share).toFixed(0)} ms`.padStart(9);
  return `${name.padEnd(16)}${String(times.length).padStart(6)} requests   p50${at(0.5)}   p95${at(0.95)}`;
}

await withPlatform([], {}, async ({ url, databaseUrl, workspaceId, ask }) => {
  const projects: string[] = [];
  for (let n = 0; n < USERS; n++) projects.push(await addProject(ask, workspaceId, `Project ${n}`, study));
  await resultOf(ask, await startRun(ask, projects[0], {}));
  await withConnection(databaseUrl, async (client) => {
    await client.query(FILL);
    for (let n = 0; n < USERS; n++) {
      const values = [String(n), sha256(`token-${n}`)];
      await client.query(
        `INSERT INTO "ApiToken" (id, "userId", name, prefix, "secretHash", scopes) VALUES ($1, $1, '', '', $2, '{READ,EDIT}')`,
        values,
      );
    }
    await client.query("ANALYZE");
  });
  const solving = await startRun(ask, projects[0], { method: "simulation", histories: 1e9 });

  const turns = ACTS.flatMap(([name, share, act]) => Array.from({ length: share }, () => ({ name, act })));
  const times = new Map(ACTS.map(([name]): [string, number[]] => [name, []]));
  const errors: string[] = [];
  const start = performance.now();
  await Promise.all(
    projects.map(async (projectId, user) => {
      const asUser = askWith(url, `token-${user}`);
      for (let turn = Math.floor((ARRIVAL_SECONDS * user) / USERS); turn < WARM_UP_SECONDS + SECONDS; turn++) {
        // Timed from when it was due, so a slow reply cannot hide the requests that it held up.
        const due = start + 1000 * (turn + ((user * 0.618034) % 1));
        await sleep(Math.max(0, due - performance.now()));
        const { name, act } = turns[(3 * turn + user) % turns.length];
        await act(asUser, { workspaceId, projectId }, turn).catch((error: Error) => errors.push(error.message));
        if (turn >= WARM_UP_SECONDS) times.get(name)?.push(performance.now() - due);
      }
    }),
  );
  const { run } = await ask("query ($id: ID!) { run(id: $id) { status } }", { id: solving });
  for (const [name, each] of times) console.log(describeTimes(name, each));
  const all = [...times.values()].flat();
  console.log(describeTimes("all", all));
  console.log(
    `${errors.length} errors${errors.length > 0 ? `, such as: ${errors[0]}` : ""}; the run is ${run.status.toLowerCase()}. Target: p95 under 200 ms, no errors.`,
  );
  if (quantile(all, 0.95) >= 200 || errors.length > 0 || run.status !== "RUNNING") process.exitCode = 1;
});
