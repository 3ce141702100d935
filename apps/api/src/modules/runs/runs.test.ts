import { search, solveSync } from "@meantime/solver";
import { beforeAll, expect, test } from "vitest";
import { addProject, endOf, pumpStudy, REPAIR, save, solved, startRun } from "../../testing/projects";
import { addTeam, startTestServer, type Team, useServer } from "../../testing/server";
import { resultHash } from "./hashes";
import { RUN_JOB } from "./lifecycle";

const server = useServer({ MEANTIME_RUNS: "1", MEANTIME_THREADS: "1" });
let team: Team;
beforeAll(async () => {
  team = await addTeam(server);
});

/** Hours of work, so it is still running whenever a test looks. */
const ENDLESS = { method: "simulation", histories: 1e9 };

const newProject = (study?) => addProject(team.editor, team.workspaceId, study);
const storedSpans = (projectId: string) =>
  server.services.db.span.findMany({ where: { simulation: { projectId }, data: { not: null } } });

test("a run gives the solver's own bits, is followed to its end, and is then reused", async () => {
  const { id: projectId, head } = await newProject();
  const settings = { method: "simulation", histories: 20_000, seed: "a" };
  const id = await startRun(team.editor, projectId, settings);
  const stream = await team.viewer.subscribe("runUpdated", { id }, "status progress summary { bestName }");
  await expect.poll(() => stream.ended).toBe(true);
  expect(stream.events.at(-1)).toEqual({ status: "SUCCEEDED", progress: 1, summary: { bestName: "Faster repair" } });
  const run = await endOf(team.viewer, id);
  const expected = solveSync(head.study, settings);
  expect(run.result).toEqual({ ...JSON.parse(JSON.stringify(expected)), timing: { solveSeconds: expect.any(Number) } });
  expect(run.resultHash).toBe(resultHash(expected));
  expect(await storedSpans(projectId)).toEqual([]);

  await save(team.editor, projectId, { "/description": "Not solved" });
  expect(await startRun(team.owner, projectId, { ...settings, cutSets: true, explain: null })).toBe(id);
  await save(team.editor, projectId, { [REPAIR]: "1 d" });
  expect((await team.viewer.get("project", projectId, "latestRun { id isCurrent }")).latestRun).toEqual({
    id,
    isCurrent: false,
  });
  const together = await Promise.all([1, 2, 3, 4].map(() => startRun(team.editor, projectId)));
  expect(new Set([id, ...together]).size).toBe(2);
});

test("wrong settings are refused at once, and a study that cannot be solved fails with its cause", async () => {
  const { id } = await newProject();
  for (const settings of [{ seeed: "a" }, { seed: 1 }, { histories: 1.5 }, { method: "guess" }, []]) {
    expect((await team.editor.attempt("startRun", { input: { projectId: id, settings } })).error.field).toBe(
      "settings",
    );
  }
  await save(team.editor, id, { [REPAIR]: "1 s", "/parameters/life/value": "1 s", "/model/horizon": "100 y" });
  const run = await endOf(team.editor, await startRun(team.editor, id, { method: "simulation" }));
  expect(run).toMatchObject({ status: "FAILED", failure: expect.stringMatching(/events/), result: null });
  expect((await team.viewer.get("run", run.id, "mistakes { path }")).mistakes).toEqual([{ path: "/model/items/pump" }]);
});

test("a search is a run too: checked at once, solved in the background and reused", async () => {
  const { id: projectId, head } = await newProject();
  const request = { type: "sweep", path: "/model/horizon", from: "1 y", to: "2 y", points: 3 };
  const begin = (asked: object) =>
    team.editor.attempt("startRun", { input: { projectId, search: asked } }, "run { id } reused");
  expect((await begin({ ...request, path: "/model/horizn" })).error.code).toBe("INVALID_STUDY");
  const { run } = await begin(request);
  expect((await endOf(team.editor, run.id)).resultHash).toBe(resultHash(search(head.study, request)));
  expect(await begin(request)).toMatchObject({ run, reused: true });
  expect(
    await team.viewer.get("project", projectId, "latestRun { id } runs(search: true) { nodes { summary { goal } } }"),
  ).toEqual({
    latestRun: null,
    runs: { nodes: [{ summary: { goal: "work" } }] },
  });
});

test("a small run passes an endless one, which shows progress and can be cancelled", async () => {
  const { id: projectId } = await newProject();
  const id = await startRun(team.editor, projectId, ENDLESS);
  const stream = await team.viewer.subscribe("runUpdated", { id }, "status progress");
  await expect.poll(() => stream.events.at(-1)?.progress).toBeGreaterThan(0);
  const queuedBehind = await startRun(team.editor, projectId, { ...ENDLESS, seed: "second" });
  const other = await addTeam(server);
  await solved(other.editor, (await addProject(other.editor, other.workspaceId)).id, {
    method: "simulation",
    histories: 100,
  });
  await solved(team.editor, projectId);
  await team.approver.mutate("cancelRun", { id: queuedBehind });
  await team.approver.mutate("cancelRun", { id });
  await expect.poll(() => stream.ended).toBe(true);
  expect(stream.events.at(-1).status).toBe("CANCELLED");
  expect((await team.approver.attempt("cancelRun", { id })).error.code).toBe("WRONG_STATE");
});

test("the examples' runs give way to one that someone asks for, and are asked for by starting them", async () => {
  const { db } = server.services;
  const blocker = await startRun(team.editor, (await newProject()).id, ENDLESS);
  const { workspace } = await team.owner.mutate(
    "createWorkspace",
    { name: "New", withExamples: true },
    "workspace { id }",
  );
  const examples = () =>
    db.run.findMany({ where: { workspaceId: workspace.id, unasked: true }, orderBy: { id: "asc" } });
  const queued = await examples();
  await solved(team.owner, (await addProject(team.owner, workspace.id)).id);
  const wanted = queued.at(-1);
  expect(await startRun(team.owner, wanted.projectId, { explain: true })).toBe(wanted.id);
  expect((await endOf(team.owner, wanted.id)).status).toBe("SUCCEEDED");
  expect((await examples()).at(-1)).toMatchObject({ id: queued.at(-2).id, startedAt: null });
  for (const { id } of await examples()) await team.owner.attempt("cancelRun", { id });
  await team.approver.mutate("cancelRun", { id: blocker });
});

test("starting a cancelled run again goes on from its stored blocks", async () => {
  const { id: projectId } = await newProject();
  const blocks = async () => (await storedSpans(projectId)).flatMap((span) => span.blocks);
  const runUntil = async (count: number) => {
    const id = await startRun(team.editor, projectId, ENDLESS);
    await expect.poll(async () => new Set(await blocks()).size).toBeGreaterThanOrEqual(count);
    await team.editor.mutate("cancelRun", { id });
  };
  await runUntil(2);
  const early = (await blocks()).length;
  await runUntil(early + 3);
  expect((await blocks()).filter((index) => index === 0)).toHaveLength(1);
});

test("a run shows its estimates, and once stopped and kept is repeated by its settings", async () => {
  const { id: projectId, head } = await newProject();
  const settings = { method: "simulation", precision: 1e-4 };
  const id = await startRun(team.editor, projectId, settings);
  const stream = await team.viewer.subscribe("runUpdated", { id }, "status progressDetail");
  const shown = () => stream.events.flatMap(({ progressDetail }) => (progressDetail?.interim ? [progressDetail] : []));
  await expect.poll(() => shown().length).toBeGreaterThan(1);
  const [first, last] = [shown()[0], shown().at(-1)].map(({ interim }) => interim.options[0]);
  expect(last.histories).toBeGreaterThan(first.histories);
  expect(last.figure.error).toBeGreaterThan(0);
  expect(shown().at(-1).secondsLeft).toBeGreaterThan(0);

  await team.editor.mutate("stopRun", { id });
  const { result, resultHash: hash } = await endOf(team.viewer, id);
  expect(result.simulation.ending).toBe("stopped");
  expect(result.simulation.histories).toBeGreaterThanOrEqual(last.histories);
  const kept = (await team.viewer.get("run", id, "settings")).settings;
  expect(kept).toMatchObject({ ...settings, stopAt: result.simulation.histories });
  expect(resultHash(solveSync(head.study, kept))).toBe(hash);
  expect(await startRun(team.editor, projectId, kept)).toBe(id);
  expect((await team.editor.attempt("stopRun", { id })).error.code).toBe("WRONG_STATE");
  const again = await startRun(team.editor, projectId, settings);
  expect(again).not.toBe(id);
  await team.editor.mutate("cancelRun", { id: again });
});

test("a closer precision carries on from the stored blocks, to the bits of a fresh run", async () => {
  const { id: projectId, head } = await newProject();
  await solved(team.editor, projectId, { method: "simulation" });
  const before = (await storedSpans(projectId)).flatMap((span) => span.blocks);
  const settings = { method: "simulation", precision: 0.001 };
  const run = await endOf(team.editor, await startRun(team.editor, projectId, settings));
  expect(run.resultHash).toBe(resultHash(solveSync(head.study, settings)));
  const after = (await storedSpans(projectId)).flatMap((span) => span.blocks);
  expect(before.length).toBeGreaterThan(0);
  expect(after.length).toBeGreaterThan(before.length);
  expect(new Set(after).size).toBe(after.length);
});

test("a cancelled search goes on from its stored steps", async () => {
  const { id: projectId } = await newProject();
  const settings = { method: "simulation", histories: 100_000 };
  const request = { type: "sweep", path: "/model/horizon", from: "1 y", to: "2 y", points: 200, settings };
  const steps = async () => (await storedSpans(projectId)).flatMap((span) => span.blocks);
  const runUntil = async (count: number) => {
    const { run } = await team.editor.mutate("startRun", { input: { projectId, search: request } }, "run { id }");
    await expect.poll(async () => new Set(await steps()).size).toBeGreaterThanOrEqual(count);
    expect((await team.editor.attempt("stopRun", { id: run.id })).error.code).toBe("WRONG_STATE");
    await team.editor.mutate("cancelRun", { id: run.id });
  };
  await runUntil(1);
  await runUntil((await steps()).length + 2);
  expect((await steps()).filter((step) => step === 0)).toHaveLength(1);
});

test("a run whose job was lost is solved, and one delivered many times ends once", async () => {
  const api = await startTestServer({}, { jobs: false });
  const { editor, workspaceId } = await addTeam(api);
  const { id: projectId } = await addProject(editor, workspaceId);
  // As if the process died between its commit and its enqueue.
  const { queue, db, settings } = api.services;
  const add = queue.add.bind(queue);
  queue.add = async () => {};
  const [lost, repeated] = [await startRun(editor, projectId), await startRun(editor, projectId, { seed: "b" })];
  for (const key of ["a", "b", "c", "d"]) await add(RUN_JOB, repeated, { key });
  const worker = await startTestServer({ DATABASE_URL: settings.DATABASE_URL });
  for (const id of [lost, repeated]) {
    expect((await endOf(editor, id)).status).toBe("SUCCEEDED");
    expect(await db.auditEntry.count({ where: { subjectId: id, action: "run.succeeded" } })).toBe(1);
  }
  await worker.stop();

  const [foreign, crashing] = [
    await startRun(editor, projectId, { seed: "c" }),
    await startRun(editor, projectId, { seed: "d" }),
  ];
  await db.run.update({ where: { id: foreign }, data: { solverVersion: "0.0.1" } });
  await db.run.update({ where: { id: crashing }, data: { status: "RUNNING", interruptions: 4, seenAt: new Date(0) } });
  await add(RUN_JOB, foreign);
  const next = await startTestServer({ DATABASE_URL: settings.DATABASE_URL });
  expect((await endOf(editor, crashing)).failure).toMatch(/vanished 5 times/);
  await solved(editor, projectId, { seed: "e" });
  expect((await editor.get("run", foreign, "startedAt")).startedAt).toBeNull();
  await db.run.update({ where: { id: foreign }, data: { seenAt: new Date(0) } });
  expect((await endOf(editor, foreign)).failure).toMatch(/No worker has solver version 0.0.1/);
  await next.stop();
  await api.stop();
});

test("a run that exhausts its memory fails with that cause, and the worker goes on", async () => {
  const small = await startTestServer({ MEANTIME_RUN_MEMORY_MB: "40" });
  const { editor, workspaceId } = await addTeam(small);
  const study = pumpStudy("Large");
  study.model.items.push(
    ...Array.from({ length: 4000 }, (_, n) => ({
      id: `i${n}`,
      life: { type: "weibull", scale: 1e6 + n, shape: 2 },
      repair: "1 h",
    })),
  );
  study.optionSet.options.push(
    ...Array.from({ length: 20 }, (_, n) => ({ id: `o${n}`, set: { "/parameters/life/value": 100 + n } })),
  );
  const large = await addProject(editor, workspaceId, study);
  expect((await endOf(editor, await startRun(editor, large.id, { method: "simulation" }))).failure).toMatch(
    /40 MB of memory/,
  );
  await solved(editor, (await addProject(editor, workspaceId)).id);
  await small.stop();
});
