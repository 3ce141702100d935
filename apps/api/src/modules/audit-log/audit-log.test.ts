import { beforeAll, expect, test } from "vitest";
import { sha256 } from "../../common/secrets";
import { inWorkspace, SYSTEM } from "../../core/change";
import { withConnection } from "../../database/migrate";
import { addProject, propose, REPAIR, review, save, solved } from "../../testing/projects";
import { addTeam, type Team, useServer } from "../../testing/server";

const server = useServer();
let team: Team;
let projectId: string;

beforeAll(async () => {
  team = await addTeam(server);
  projectId = (await addProject(team.owner, team.workspaceId)).id;
  await save(team.editor, projectId, { [REPAIR]: "84 h" });
  await review(team.approver, await propose(team.editor, (await solved(team.editor, projectId)).id));
});

const sql = (text: string) => withConnection(server.services.settings.DATABASE_URL, (client) => client.query(text));
const workspace = (selection: string) => team.viewer.get("workspace", team.workspaceId, selection);
const actions = async (args: string) =>
  (await workspace(`auditLog(${args}) { nodes { action } }`)).auditLog.nodes.map(({ action }) => action).reverse();

test("the log tells the story, and can be filtered", async () => {
  const decisions = ["decision.proposed", "decision.in-review", "decision.reviewed", "decision.approved"];
  expect(await actions(`projectId: "${projectId}"`)).toEqual([
    "project.created",
    "revision.saved",
    "run.started",
    "run.succeeded",
    ...decisions,
  ]);
  expect(await actions('action: "decision"')).toEqual(decisions);
  expect(await actions(`actorId: "${team.approver.user.id}"`)).toEqual(decisions.slice(2));
  expect(await actions('search: "168 h → 84 h"')).toEqual(["revision.saved"]);
  expect(await actions('until: "2020-01-01T00:00:00Z"')).toEqual([]);
});

test("a change whose entry cannot be written does not happen", async () => {
  const attempt = inWorkspace(server.services, { ...SYSTEM, label: "\0" }, team.workspaceId, async ({ tx, audit }) => {
    await tx.workspace.update({ where: { id: team.workspaceId }, data: { name: "Changed" } });
    audit({ action: "workspace.renamed", subjectId: team.workspaceId, summary: "Renamed" });
  });
  await expect(attempt).rejects.toThrow();
  expect((await workspace("name")).name).toBe("Team");
});

test.each(["AuditEntry", "Version", "Revision", "Document", "Review", "Run", "ParameterSetVersion"])(
  "the database refuses to change a %s",
  async (table) => {
    for (const statement of [
      `UPDATE "${table}" SET id = id`,
      `DELETE FROM "${table}"`,
      `TRUNCATE "${table}" CASCADE`,
    ]) {
      await expect(sql(statement)).rejects.toThrow(/immutable/);
    }
  },
);

test("an export can be checked by the documented rule alone", async () => {
  const { lines, csv } = await workspace("lines: auditExportUrl csv: auditExportUrl(csv: true)");
  const entries = (await (await team.viewer.fetch(lines)).text())
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const fields = "workspaceId sequence createdAt actorId actorLabel action projectId subjectId summary details".split(
    " ",
  );
  const head = entries.reduce(
    (hash, entry) => sha256(JSON.stringify([hash, ...fields.map((field) => entry[field])])),
    "0".repeat(64),
  );
  expect((await workspace("auditCheck { intact entries headHash }")).auditCheck).toEqual({
    intact: true,
    entries: entries.length,
    headHash: head,
  });

  await inWorkspace(server.services, SYSTEM, team.workspaceId, async ({ audit }) =>
    audit({ action: "test", subjectId: "", summary: '=1+"2"' }),
  );
  expect(await (await team.viewer.fetch(csv)).text()).toContain(`"'=1+""2"""`);
});

test("an entry that is altered, removed or cut off behind the triggers is noticed", async () => {
  const { headHash, entries } = (await workspace("auditCheck { headHash entries }")).auditCheck;
  const after = async (statement: string) => {
    await sql(`SET session_replication_role = replica; ${statement}`);
    return (await workspace(`auditCheck(knownHash: "${headHash}") { problem }`)).auditCheck.problem;
  };
  expect(await after(`DELETE FROM "AuditEntry" WHERE sequence = ${entries}`)).toMatch(/cut short/);
  expect(await after('DELETE FROM "AuditEntry" WHERE sequence = 4')).toBe("Entry 4 is missing.");
  expect(await after(`UPDATE "AuditEntry" SET "actorLabel" = 'other' WHERE sequence = 2`)).toBe("Entry 2 was altered.");
});
