// What ten times the model and ten times the history cost, through the API and a worker of two threads.
import { setAt } from "@meantime/model";
import { MEASURED, peakMegabytes, started } from "../apps/cli/src/testing/processes";
import { plant } from "./support/plant";
import { type Ask, addProject, exampleStudy, resultOf, startRun, withPlatform } from "./support/platform";

async function timed(work: () => Promise<unknown>, repeats = 1): Promise<string> {
  const start = performance.now();
  for (let turn = 0; turn < repeats; turn++) await work();
  return `${((performance.now() - start) / repeats).toFixed()} ms`;
}

/** Gives a function that saves one more change to a project. */
async function saver(ask: Ask, projectId: string, path: string): Promise<() => Promise<void>> {
  const { head } = (await ask("query ($id: ID!) { project(id: $id) { head { id study } } }", { id: projectId }))
    .project;
  let [baseRevisionId, hours] = [head.id, 10];
  return async () => {
    const input = { projectId, baseRevisionId, study: setAt(head.study, path, hours++) };
    const query =
      "mutation ($input: SaveStudyInput!) { saveStudy(input: $input) { revision { id } error { message } } }";
    baseRevisionId = (await ask(query, { input })).saveStudy.revision.id;
  };
}

await withPlatform(["--no-worker"], {}, async ({ url, databaseUrl, workspaceId, token, ask }) => {
  for (const size of [1000, 10_000]) {
    const worker = await started(["worker"], { ...MEASURED, DATABASE_URL: databaseUrl, MEANTIME_THREADS: "2" });
    const projectId = await addProject(ask, workspaceId, `${size} items`, plant(size));
    const save = await timed(await saver(ask, projectId, "/model/items/unit-0/repair/median"), 3);
    const run = await timed(async () => resultOf(ask, await startRun(ask, projectId, { histories: 200 })));
    const memory = peakMegabytes(await worker.stop()).toFixed();
    console.log(`${size} items: a save ${save}; 200 histories ${run}, with the worker at ${memory} MB`);
  }
  for (const length of [100, 1000]) {
    const id = await addProject(ask, workspaceId, `${length} versions`, exampleStudy("four-options"));
    const save = await saver(ask, id, "/parameters/mean-life/value");
    await timed(save, length - 20);
    const page = "query ($id: ID!) { project(id: $id) { revisions(first: 25) { totalCount nodes { message } } } }";
    const headers = { authorization: `Bearer ${token}` };
    const file =
      "mutation ($workspaceId: ID!, $history: JSON!, $name: String) { importProject(workspaceId: $workspaceId, history: $history, name: $name) { error { message } } }";
    let history: unknown;
    const figures = {
      "a save": await timed(save, 20),
      "a page of history": await timed(() => ask(page, { id }), 20),
      export: await timed(async () => {
        history = await (await fetch(`${url}/download/projects/${id}/history.json`, { headers })).json();
      }),
      import: await timed(() => ask(file, { workspaceId, history, name: `Copy of ${length}` })),
    };
    console.log(
      `${length} versions: ${Object.entries(figures)
        .map((figure) => figure.join(" "))
        .join("; ")}`,
    );
  }
});
