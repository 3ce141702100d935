import { readFileSync } from "node:fs";
import { studyOfTable } from "@meantime/formats";
import { readStudy } from "@meantime/model";
import { solveSync } from "@meantime/solver";
import { beforeAll, expect, test } from "vitest";
import { addProject, propose, review, save, solved } from "../../testing/projects";
import { addTeam, type Team, useServer } from "../../testing/server";
import { chosen } from "./chosen";
import { safetySource } from "./report-source";

const server = useServer();
let team: Team;
beforeAll(async () => {
  team = await addTeam(server);
});

const SUBSYSTEM = "/model/safetyFunctions/trip/subsystems/valve";
const MISSED = "target-missed:/model/safetyFunctions/trip";
const UNSOURCED = "parameter-without-source:/parameters/test/source";

async function tripRun(name) {
  const valve = {
    id: "valve",
    voting: "1oo1",
    type: "A",
    rates: { dangerousUndetected: 1e-6, safeDetected: 5e-6 },
    repairTime: 8,
    proofTestInterval: "$test",
  };
  const model = { safetyFunctions: [{ id: "trip", target: 2, subsystems: [valve] }] };
  const project = await addProject(team.editor, team.workspaceId, {
    format: 1,
    name,
    parameters: [{ id: "test", value: "4 y" }],
    model,
  });
  return { project, run: await solved(team.editor, project.id) };
}

async function audit(runId, since?) {
  const query = `query ($id: ID!, $since: ID) { run(id: $id) { audit(since: $since) {
    findings { id severity change waiver { reason waivedBy { name } } lapsedWaiver { reason } } fixed { id change } } } }`;
  const { findings, fixed } = (await team.viewer.query(query, { id: runId, since })).run.audit;
  return { fixed, ...Object.fromEntries(findings.map((finding) => [finding.id, finding])) };
}

const waive = (run, reason = "A relief valve covers the gap.", findingId = MISSED) =>
  team.approver.attempt("waiveFinding", { runId: run.id, findingId, reason }, "waiver { id }");

test("a waiver needs a reason, carries over to later runs, and lapses when its inputs change", async () => {
  const { project, run } = await tripRun("Lapsing");
  expect((await waive(run, "  ")).error.code).toBe("REASON_REQUIRED");
  expect((await waive(run, "Why not.", "no-such")).error.field).toBe("findingId");
  expect((await waive(run)).error).toBeNull();
  expect((await waive(run)).error.code).toBe("WRONG_STATE");

  await save(team.editor, project.id, { [`${SUBSYSTEM}/name`]: "Trip valve" });
  const renamed = await solved(team.editor, project.id);
  expect((await audit(renamed.id))[MISSED]).toMatchObject({
    severity: "ERROR",
    waiver: { waivedBy: { name: "approver" } },
    change: null,
  });

  await save(team.editor, project.id, { "/parameters/test/value": "5 y" });
  const changed = await solved(team.editor, project.id);
  expect((await audit(changed.id))[MISSED]).toMatchObject({
    waiver: null,
    lapsedWaiver: { reason: "A relief valve covers the gap." },
  });
  expect((await audit((await tripRun("Another project")).run.id))[MISSED]).toMatchObject({
    waiver: null,
    lapsedWaiver: null,
  });
});

test("a waived error no longer stands in the way of a decision, until the waiver is revoked", async () => {
  const { run } = await tripRun("Deciding");
  const approval = async () => (await review(team.approver, await propose(team.editor, run.id, "base"))).error?.code;
  expect(await approval()).toBe("REASON_REQUIRED");
  const { id } = (await waive(run)).waiver;
  expect(await approval()).toBeUndefined();
  await expect(server.services.db.waiver.update({ where: { id }, data: { reason: "Reworded" } })).rejects.toThrow(
    "immutable",
  );
  await team.approver.mutate("revokeWaiver", { id, reason: "The relief valve was removed." });
  expect(await approval()).toBe("REASON_REQUIRED");
  expect((await team.approver.attempt("revokeWaiver", { id, reason: "Again." })).error.code).toBe("WRONG_STATE");
});

test("says what is new, changed and fixed since another run of the project", async () => {
  const { project, run } = await tripRun("Comparing");
  await save(team.editor, project.id, { "/parameters/test/value": "2 y" });
  const later = await solved(team.editor, project.id);
  expect(await audit(later.id, run.id)).toMatchObject({
    fixed: [{ id: MISSED, change: "FIXED" }],
    "near-sil-boundary:/model/safetyFunctions/trip": { change: "NEW" },
    "beyond-the-technique:equations/trip": { change: "UNCHANGED" },
    [UNSOURCED]: { change: "CHANGED" },
  });
  await expect(audit(later.id, (await tripRun("Elsewhere")).run.id)).rejects.toThrow("NOT_FOUND");
});

test("the SIL report names who wrote, checked and approved it, and each waiver", async () => {
  const { run } = await tripRun("Signing");
  const source = async () =>
    safetySource(server.services, await chosen(server.services, run.id, { req: { query: {} } }));
  const names = ({ signOff }) =>
    ["written", "checked", "approved"].map((role) => signOff[role]?.map(({ name }) => name) ?? []);
  await waive(run);
  const decision = await propose(team.editor, run.id, "base");
  expect(names(await source())).toEqual([["editor"], [], []]);
  await review(team.approver, decision);
  const signed = await source();
  expect(names(signed)).toEqual([["editor"], ["approver"], ["approver"]]);
  expect(signed.waiverOf({ id: MISSED })).toMatch(/^Waived by approver on .*: A relief valve covers the gap/);
});

test("exports an option's FMECA and SIL report", async () => {
  const { document } = readStudy(readFileSync("examples/trip-function.yaml", "utf8"));
  const run = await solved(
    team.editor,
    (await addProject(team.editor, team.workspaceId, { ...document, name: "Exports" })).id,
    { histories: 256 },
  );
  const download = (file) => team.viewer.fetch(`/download/runs/${run.id}/${file}`);
  const bytes = async (file) => Buffer.from(await (await download(file)).arrayBuffer());
  expect((await bytes("sil-report.pdf?option=one-valve")).toString("latin1", 0, 4)).toBe("%PDF");
  // Read back as a worksheet, it gives the same totals, and none of its tallies is contradicted.
  const again = solveSync(studyOfTable(await bytes("fmeca.xlsx"), "fmeca.xlsx").study);
  for (const [key, value] of Object.entries(run.result.options[0].rates.system))
    expect(again.options[0].rates.system[key] / value, key).toBeCloseTo(1, 9);
  expect(again.claims.filter(({ holds }) => !holds)).toEqual([]);
  expect((await download("fmeca.xlsx?option=none")).status).toBe(404);
});
