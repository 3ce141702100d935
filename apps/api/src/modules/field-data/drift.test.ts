import { expect, test } from "vitest";
import { addProject, edited, endOf, propose, pumpStudy, review, solved } from "../../testing/projects";
import { addTeam, useServer } from "../../testing/server";
import { pumpFailures } from "./testing/pump-failures";

const server = useServer();
const LIFE = "/model/items/pump/life";
const ALERTS = "driftAlerts { message paths parameterIds selection decisions { id } }";

test("a fit goes into a draft; data that agree raise nothing; data that do not flag it and its decision until it is refitted", async () => {
  const { editor, approver, workspaceId } = await addTeam(server);
  const assets = Array.from({ length: 10 }, (_, n) => ({ externalId: `P${n}`, assetClass: "Pump" }));
  await editor.mutate("upsertAssets", { workspaceId, rows: assets });
  const record = (failures) => {
    const rows = failures.map(({ asset, at }) => ({
      externalId: `${asset} ${at}`,
      asset,
      kind: "CORRECTIVE",
      reportedAt: new Date(at),
      repairHours: 3,
    }));
    return editor.mutate("upsertWorkOrders", { workspaceId, rows });
  };
  const steady = pumpFailures("2015-01-01", "2019-01-01", 2000);
  await record(steady.filter(({ at }) => at < Date.parse("2018-01-01")));
  const project = await addProject(
    editor,
    workspaceId,
    edited(pumpStudy(), { "/model/items/pump/assetClass": "Pump" }),
  );
  const alerts = async () => (await editor.get("project", project.id, ALERTS)).driftAlerts;
  // The vendor's 1,080 h is far from what the pumps do.
  await expect.poll(alerts).toMatchObject([{ parameterIds: ["life"] }]);

  const fit = async (selection, more = {}) =>
    (
      await editor.mutate(
        "draftFit",
        { input: { projectId: project.id, paths: [LIFE], selection, distribution: "weibull", ...more } },
        "draft { id head { study } effect { after { id } } }",
      )
    ).draft;
  const draft = await fit({ assetClass: "Pump" });
  const [scale, shape] = draft.head.study.parameters.filter((parameter) => parameter.fit);
  expect(Number.parseFloat(scale.value) / 2000).toBeCloseTo(1, 1);
  expect(shape).toMatchObject({
    value: expect.closeTo(2, 0),
    uncertainty: { type: "lognormal" },
    fit: { assetClass: "Pump", suspensions: 9 },
  });
  await editor.mutate("mergeDraft", { id: draft.id });
  await expect.poll(alerts).toEqual([]);
  const run = await solved(editor, project.id, { explain: true });
  const decision = await propose(editor, run.id);
  expect((await review(approver, decision)).decision.status).toBe("APPROVED");

  await record(steady);
  const { measuredWork } = await editor.query("query ($id: ID!) { measuredWork(runId: $id) }", { id: run.id });
  const [check] = measuredWork.distributions;
  expect(check.verdict).toBeNull();
  expect(check.observed).toBeGreaterThanOrEqual(check.lower);
  expect(check.observed).toBeLessThanOrEqual(check.upper);
  const end = measuredWork.work.points.at(-1);
  expect(end.hours - end.measured).toBeCloseTo((3 * steady.length) / 10, 6);

  await record(pumpFailures("2019-01-01", "2019-07-01", 400));
  await expect
    .poll(alerts)
    .toMatchObject([{ paths: [LIFE], parameterIds: [scale.id, shape.id], decisions: [{ id: decision.id }] }]);
  const [alert] = await alerts();
  expect(alert.message).toMatch(/^Pump, since the fit: \d+ failures, where the model expects/);

  const refit = await fit({ ...alert.selection, from: "2019-01-01T00:00:00Z" }, { run: true });
  expect((await endOf(editor, refit.effect.after.id)).status).toBe("SUCCEEDED");
  await editor.mutate("mergeDraft", { id: refit.id });
  // The decision still rests on the old fit.
  await expect.poll(alerts).toMatchObject([{ paths: [], decisions: [{ id: decision.id }] }]);
  const { changeFeed } = await editor.query(
    "query ($id: ID!) { changeFeed(workspaceId: $id, limit: 2000) { events { type } } }",
    { id: workspaceId },
  );
  expect(changeFeed.events.map(({ type }) => type).filter((type) => type.startsWith("drift"))).toEqual([
    "drift.detected",
    "drift.resolved",
    "drift.detected",
  ]);
});

test("a fit that cannot be made, or has no place, leaves no draft", async () => {
  const { editor, workspaceId } = await addTeam(server);
  const { id: projectId } = await addProject(editor, workspaceId);
  const refusal = async (input) =>
    (await editor.attempt("draftFit", { input: { projectId, paths: [LIFE], ...input } })).error.message;
  expect(await refusal({ selection: {} })).toMatch(/determine no/);
  expect(
    await refusal({ paths: ["/model/items/fan/life"], lives: { file: "a.csv", rows: [{ lower: 5, upper: 5 }] } }),
  ).toMatch(/not the life of an item/);
  expect(await refusal({ lives: { file: "a.csv", rows: [{ lower: 5, upper: 4 }] } })).toMatch(/times in order/);
  expect(await server.services.db.draft.count({ where: { projectId } })).toBe(0);
});
