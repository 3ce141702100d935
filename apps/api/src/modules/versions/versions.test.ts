import { getAt, removeAt } from "@meantime/model";
import { beforeAll, expect, test } from "vitest";
import { addProject, edited, pumpStudy, REPAIR, save } from "../../testing/projects";
import { addTeam, startTestServer, type Team, useServer } from "../../testing/server";

const server = useServer();
let team: Team;
beforeAll(async () => {
  team = await addTeam(server);
});

const LIFE = "/parameters/life/value";
const newProject = (study?) => addProject(team.owner, team.workspaceId, study);

function saveFrom({ id, head }, study: object, more = {}, client = team.editor) {
  return client.attempt(
    "saveStudy",
    { input: { projectId: id, baseRevisionId: head.id, study, ...more } },
    "revision { id number study } merged unchanged",
  );
}

test("a study comes back exactly as it was sent, whatever its text", async () => {
  const item = JSON.parse('{"id":"__proto__","name":"a\\u0000b \\ud800 \'; DROP TABLE","repair":"1 h","life":"9 h"}');
  const study = {
    format: 1,
    name: "Odd 100% \\ <b>",
    description: "nul \0",
    model: { horizon: "1 y", items: [item, { id: "a/b", life: "1 y" }] },
  };
  const { head } = await newProject(study);
  expect(JSON.stringify(head.study)).toBe(JSON.stringify(study));
  const found = async (search: string) =>
    (
      await team.viewer.query(
        "query ($id: ID!, $search: String) { workspace(id: $id) { projects(search: $search) { totalCount } } }",
        { id: team.workspaceId, search },
      )
    ).workspace.projects.totalCount;
  expect([await found("100% \\"), await found("o%d"), await found("o_d")]).toEqual([1, 0, 0]);
  expect((await team.owner.attempt("createProject", { workspaceId: team.workspaceId, name: "a\0" })).error.field).toBe(
    "name",
  );
});

test("a save versions only the documents that changed, and describes itself", async () => {
  const project = await newProject();
  expect(await saveFrom(project, project.head.study)).toMatchObject({ unchanged: true, revision: { number: 1 } });
  const revision = await save(team.editor, project.id, { [REPAIR]: "84 h" });
  expect(revision.message).toBe("Pump P-101: mean repair 168 h → 84 h");
  const respelt = await save(team.editor, project.id, { [REPAIR]: "3.5 d" });
  expect(
    await team.viewer.get(
      "revision",
      respelt.id,
      "changes { text } model { number author { name } } parameters { number } optionSet { number }",
    ),
  ).toEqual({
    changes: [],
    model: { number: 3, author: { name: "editor" } },
    parameters: { number: 1 },
    optionSet: { number: 1 },
  });
});

test("an invalid study, or a name that is taken, saves nothing", async () => {
  const [project, other] = [await newProject(), await newProject()];
  const { error } = await saveFrom(project, edited(project.head.study, { [REPAIR]: "-1 h", "/model/horizn": "1 y" }));
  expect(error.mistakes.map(({ path }) => path)).toEqual(expect.arrayContaining(["/model/horizn", REPAIR]));
  expect((await saveFrom(project, [])).error.field).toBe("study");
  const renamed = edited(project.head.study, { "/name": other.head.study.name, [LIFE]: "1 h" });
  expect((await saveFrom(project, renamed)).error.code).toBe("NAME_TAKEN");
  expect(await server.services.db.version.count({ where: { projectId: project.id } })).toBe(3);
});

test("edits to one field conflict, and a resolution holds only for the value that was seen", async () => {
  const project = await newProject();
  await save(team.owner, project.id, { [REPAIR]: "100 h", "/model/horizon": "2 y" });
  const mine = edited(project.head.study, { [REPAIR]: "50 h", [LIFE]: "2000 h" });
  const { error } = await saveFrom(project, mine);
  expect(error.conflicts).toEqual([
    { path: REPAIR, label: "Pump P-101: mean repair", base: "168 h", mine: "50 h", theirs: "100 h" },
  ]);

  const resolutions = [{ path: REPAIR, take: "MINE" }];
  await save(team.owner, project.id, { [REPAIR]: "70 h" });
  const again = await saveFrom(project, mine, { resolutions, resolvedAgainstRevisionId: error.headRevisionId });
  expect(again.error.conflicts[0].theirs).toBe("70 h");

  await save(team.owner, project.id, { "/description": "Unrelated" });
  const { revision } = await saveFrom(project, mine, {
    resolutions,
    resolvedAgainstRevisionId: again.error.headRevisionId,
  });
  expect([REPAIR, LIFE, "/model/horizon", "/description"].map((path) => getAt(revision.study, path))).toEqual([
    "50 h",
    "2000 h",
    "2 y",
    "Unrelated",
  ]);
});

test("a merge that would be invalid says why", async () => {
  const project = await newProject();
  await saveFrom(project, removeAt(project.head.study, "/parameters/spare"));
  const { error } = await saveFrom(project, edited(project.head.study, { [REPAIR]: "$spare" }));
  expect(error).toMatchObject({ code: "INVALID_STUDY", message: expect.stringMatching(/together.*spare/s) });
});

test("fifty concurrent saves through two API processes lose no edit", async () => {
  const other = await startTestServer({ DATABASE_URL: server.services.settings.DATABASE_URL }, { jobs: false });
  const ids = Array.from({ length: 50 }, (_, n) => `p${n}`);
  const start = pumpStudy("Crowded");
  const project = await newProject({
    ...start,
    parameters: [...start.parameters, ...ids.map((id) => ({ id, value: 0 }))],
  });
  const clients = [team.editor, team.owner.at(other.url)];
  const saves = await Promise.all(
    ids.map((id, n) =>
      saveFrom(project, edited(project.head.study, { [`/parameters/${id}/value`]: n + 1 }), {}, clients[n % 2]),
    ),
  );
  expect(saves.map(({ revision }) => revision.number).sort((a, b) => a - b)).toEqual(ids.map((_, n) => n + 2));
  const { head, workspace } = await team.viewer.get(
    "project",
    project.id,
    "head { study } workspace { auditCheck { intact } }",
  );
  expect(ids.map((id) => getAt(head.study, `/parameters/${id}/value`))).toEqual(ids.map((_, n) => n + 1));
  expect(workspace.auditCheck.intact).toBe(true);

  const rivals = await Promise.all(
    [1, 2, 3, 4, 5, 6].map((n) =>
      saveFrom(project, edited(project.head.study, { [REPAIR]: `${n} h` }), {}, clients[n % 2]),
    ),
  );
  expect(rivals.map(({ error }) => error?.code ?? "saved").sort()).toEqual([...Array(5).fill("CONFLICT"), "saved"]);
  await other.stop();
});

test("pages neither repeat nor skip when rows are added between them", async () => {
  const { id } = await newProject();
  for (const hours of [1, 2, 3]) await save(team.editor, id, { [REPAIR]: hours });
  const page = async (args: string) =>
    (await team.viewer.get("project", id, `revisions(${args}) { nodes { number } pageInfo { endCursor hasNextPage } }`))
      .revisions;
  const first = await page("first: 2");
  await save(team.editor, id, { [REPAIR]: 4 });
  const second = await page(`first: 2, after: "${first.pageInfo.endCursor}"`);
  expect([...first.nodes, ...second.nodes].map(({ number }) => number)).toEqual([4, 3, 2, 1]);
  expect([first.pageInfo.hasNextPage, second.pageInfo.hasNextPage]).toEqual([true, false]);
  for (const args of ['after: "nonsense"', "first: -1", "first: 501"])
    await expect(page(args)).rejects.toThrow("INVALID_INPUT");

  const projects = async (args: string) =>
    (await team.viewer.get("workspace", team.workspaceId, `projects(${args}) { edges { cursor node { id } } }`))
      .projects.edges;
  const [newest, next] = await projects("first: 2");
  expect([newest.node.id, await projects(`first: 1, after: "${newest.cursor}"`)]).toEqual([id, [next]]);
});

test("restoring makes a new version, of one document or of all", async () => {
  const project = await newProject();
  const { model } = await team.viewer.get("revision", project.head.id, "model { id }");
  const second = await save(team.editor, project.id, { [REPAIR]: "1 d", [LIFE]: "9 h" });
  const third = (
    await team.editor.mutate(
      "restoreVersion",
      { id: model.id, baseRevisionId: second.id },
      "revision { id study model { number } }",
    )
  ).revision;
  expect([getAt(third.study, REPAIR), getAt(third.study, LIFE), third.model.number]).toEqual(["168 h", "9 h", 3]);
  const { revision } = await team.editor.mutate(
    "restoreRevision",
    { id: project.head.id, baseRevisionId: third.id },
    "revision { number study }",
  );
  expect(revision).toEqual({ number: 4, study: project.head.study });
});

test("tags are unique in a project, and an archived project cannot change", async () => {
  const project = await newProject();
  const tag = () =>
    team.editor.attempt(
      "createTag",
      { revisionId: project.head.id, name: "Issued" },
      "tag { revision { tags { name } } }",
    );
  expect((await tag()).tag.revision.tags).toEqual([{ name: "Issued" }]);
  expect((await tag()).error.code).toBe("NAME_TAKEN");
  await team.editor.mutate("archiveProject", { id: project.id });
  expect((await saveFrom(project, edited(project.head.study, { [REPAIR]: 1 }))).error.code).toBe("WRONG_STATE");
});

test("a parameter shows its source, its uses and who last changed it", async () => {
  const { id } = await newProject();
  await save(team.editor, id, { [LIFE]: "7 wk" });
  const revision = await save(team.owner, id, { "/parameters/spare/value": 2, [LIFE]: "49 d" });
  expect(
    (
      await team.viewer.get(
        "revision",
        revision.id,
        "parameterInfo { source uses lastChange { number author { name } } }",
      )
    ).parameterInfo,
  ).toEqual([
    { source: "Vendor", uses: ["/model/items/pump/life/mean"], lastChange: { number: 2, author: { name: "editor" } } },
    { source: null, uses: [], lastChange: { number: 3, author: { name: "owner" } } },
  ]);
});

test("a subscriber who gives a place is present until they leave", async () => {
  const { id } = await newProject();
  const watcher = await team.viewer.subscribe("projectUpdated", { id }, "project { present { user { name } place } }");
  const visit = await team.editor.subscribe("projectUpdated", { id, place: "items" }, "kind");
  await expect
    .poll(() => watcher.events.at(-1)?.project.present)
    .toEqual([{ user: { name: "editor" }, place: "items" }]);
  visit.close();
  await expect.poll(() => watcher.events.at(-1)?.project.present).toEqual([]);
  watcher.close();
});
