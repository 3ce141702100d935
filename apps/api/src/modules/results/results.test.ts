import { strFromU8, unzipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { addProject, endOf, REPAIR, save, solved } from "../../testing/projects";
import { addTeam, type Team, useServer } from "../../testing/server";

const server = useServer();
let team: Team;
let project: { id: string };
let run: Awaited<ReturnType<typeof solved>>;
beforeAll(async () => {
  team = await addTeam(server);
  project = await addProject(team.editor, team.workspaceId);
  run = await solved(team.editor, project.id, { explain: true, histories: 64 });
});

const download = (id: string, file: string) => team.viewer.fetch(`/download/runs/${id}/${file}`);

async function workbookText(id: string): Promise<string> {
  const files = unzipSync(new Uint8Array(await (await download(id, "workbook.xlsx")).arrayBuffer()));
  return Object.values(files)
    .map((bytes) => strFromU8(bytes))
    .join();
}

test("a client asks for single figures, and gets the result's own, with names", async () => {
  const answer = await team.viewer.get(
    "run",
    run.id,
    `options { id work { effectiveness { value error } } hazards { id } }
     option { name work { items { id name failures { value } } } rates { system { total } } }
     first: option(id: "as-is") { name } none: option(id: "nobody") { name }
     comparison { best margin { value } gains { name value } } claims { holds } studyResult searchResult`,
  );
  const { options, comparison } = run.result;
  expect(answer).toEqual({
    options: options.map(({ id, work }) => ({ id, work: { effectiveness: work.effectiveness }, hazards: null })),
    option: {
      name: "Faster repair",
      work: {
        items: [{ id: "pump", name: "Pump P-101", failures: { value: options[2].work.items[0].failures.value } }],
      },
      rates: { system: { total: 1 / 1080 } },
    },
    first: { name: "As it is" },
    none: null,
    comparison: {
      best: "faster",
      margin: { value: comparison.margin.value },
      gains: comparison.gains.map(({ value }, place) => ({ name: options[place].name, value })),
    },
    claims: [],
    studyResult: run.result,
    searchResult: null,
  });
});

test("a run's files take in the searches of its own inputs, and a search has files of its own", async () => {
  const search = async (request) => {
    const input = { projectId: project.id, search: request };
    return endOf(team.editor, (await team.editor.mutate("startRun", { input }, "run { id }")).run.id);
  };
  const tornado = await search({ type: "tornado" });
  await save(team.editor, project.id, { [REPAIR]: "1 d" });
  await search({ type: "sweep", path: "/parameters/life", from: "500 h", to: "2000 h" });
  const text = await workbookText(run.id);
  expect(text).toContain("Change when low");
  expect(text).not.toContain("Sweep");
  expect(await workbookText(tornado.id)).toContain("Change when low");
  for (const { id } of [run, tornado])
    expect((await (await download(id, "report.pdf")).text()).slice(0, 5)).toBe("%PDF-");
  expect(await team.viewer.get("run", tornado.id, "options { id } studyResult searchResult")).toEqual({
    options: null,
    studyResult: null,
    searchResult: tornado.result,
  });
});
