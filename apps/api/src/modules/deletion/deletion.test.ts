import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readChain, verifyChain } from "../../core/audit-chain";
import { restoreDatabase } from "../../database/backup";
import { createDatabase } from "../../testing/infrastructure";
import { addDraft, addProject, propose, REPAIR, review, reviewDraft, solved } from "../../testing/projects";
import { addTeam, startTestServer, type TestServer } from "../../testing/server";
import { eraseWhatIsDue } from "./erase";

let server: TestServer;
beforeAll(async () => {
  server = await startTestServer();
});
afterAll(() => server.stop());

/** The tables in which a row holds this text. */
async function tablesWith({ services: { db } }: TestServer, text: string): Promise<string[]> {
  const found = [];
  for (const {
    name,
  } of await db.$queryRaw`SELECT tablename::text AS name FROM pg_tables WHERE schemaname = 'public' ORDER BY 1`) {
    const rows = await db.$queryRawUnsafe(`SELECT 1 FROM "${name}" t WHERE strpos(t::text, $1) > 0 LIMIT 1`, text);
    if (rows.length > 0) found.push(name);
  }
  return found;
}

const overdue = { deleteAfter: new Date(0) };

test("a project can be kept during its grace, and is then erased, with the audit chain whole", async () => {
  const { owner, editor, approver, viewer, workspaceId } = await addTeam(server);
  const { db } = server.services;
  const other = await addProject(editor, workspaceId);
  const { id } = await addProject(editor, workspaceId);
  const { name } = await owner.get("project", id, "name");
  const run = await solved(editor, id);
  const [decision, replaced] = [
    await propose(editor, run.id),
    await propose(editor, (await solved(editor, other.id)).id),
  ];
  for (const each of [decision, replaced]) await review(approver, each);
  await editor.mutate("supersedeDecision", { id: replaced.id, byId: decision.id });
  await editor.mutate("addFollowUp", { decisionId: decision.id, title: "Confidential" });
  await editor.mutate("startThread", { input: { projectId: id, body: "Confidential, @owner" } });
  await reviewDraft(
    approver,
    await addDraft(editor, id, { [REPAIR]: "1 h", "/model/items/pump/name": "Confidential" }),
    "APPROVE",
    "Confidential",
  );
  await expect.poll(() => db.run.count({ where: { finishedAt: null } })).toBe(0);
  await owner.mutate("restrictProject", { id, userIds: [editor.user.id] });

  expect((await owner.attempt("deleteProject", { id, name: "Another" })).error.field).toBe("name");
  const { project } = await owner.mutate("deleteProject", { id, name }, "project { archived deleteAfter }");
  expect([project.archived, Math.round((Date.parse(project.deleteAfter) - Date.now()) / 86_400_000)]).toEqual([
    true,
    30,
  ]);
  expect((await editor.attempt("archiveProject", { id, archived: false })).error.code).toBe("WRONG_STATE");
  await eraseWhatIsDue(server.services);
  expect((await owner.mutate("keepProject", { id }, "project { archived deleteAfter }")).project).toEqual({
    archived: false,
    deleteAfter: null,
  });
  expect(await tablesWith(server, "Confidential")).toEqual(
    expect.arrayContaining(["Comment", "Document", "DraftReview", "FollowUp"]),
  );

  await db.project.update({ where: { id }, data: overdue });
  await eraseWhatIsDue(server.services);
  expect(await tablesWith(server, "Confidential")).toEqual(["AuditEntry"]);
  expect(await tablesWith(server, id)).toEqual(["AuditEntry", "Event", "Project", "ProjectMember"]);
  for (const [field, rowId] of [
    ["project", id],
    ["run", run.id],
  ])
    await expect(owner.get(field, rowId, "id")).rejects.toThrow("NOT_FOUND");
  const log =
    "auditCheck { intact } projects(archived: null) { totalCount } auditLog(first: 1) { nodes { action project { id } } }";
  expect(await owner.get("workspace", workspaceId, log)).toEqual({
    auditCheck: { intact: true },
    projects: { totalCount: 1 },
    auditLog: { nodes: [{ action: "project.deleted", project: null }] },
  });
  expect(
    (await viewer.get("workspace", workspaceId, 'auditLog(search: "Confidential") { totalCount }')).auditLog.totalCount,
  ).toBe(0);
  expect(await editor.get("decision", replaced.id, "supersededBy { id } run { status }")).toEqual({
    supersededBy: null,
    run: { status: "SUCCEEDED" },
  });
  await editor.mutate("createProject", { workspaceId, name });
  await expect(db.revision.deleteMany()).rejects.toThrow(/immutable/);
});

test("a workspace with rows of every kind is erased but for its audit log, which verifies", async () => {
  const DATABASE_URL = await createDatabase();
  await restoreDatabase(
    DATABASE_URL,
    fileURLToPath(new URL("../../../../../fixtures/0.1.0.backup.gz", import.meta.url)),
  );
  const released = await startTestServer({ DATABASE_URL, LOG_LEVEL: "silent" }, { jobs: false });
  const { db } = released.services;
  const { workspaceId } = await db.auditEntry.findFirstOrThrow({ orderBy: { id: "asc" } });
  const kept = await addTeam(released);
  const project = await addProject(kept.editor, kept.workspaceId);
  const before = await verifyChain(readChain(db, workspaceId));
  expect((await tablesWith(released, workspaceId)).length).toBeGreaterThan(20);

  await db.workspace.update({ where: { id: workspaceId }, data: overdue });
  await eraseWhatIsDue(released.services);
  expect(await tablesWith(released, workspaceId)).toEqual(["AuditEntry", "Workspace"]);
  expect(await verifyChain(readChain(db, workspaceId), before.headHash)).toMatchObject({
    intact: true,
    entries: before.entries + 1,
  });
  expect((await kept.viewer.get("project", project.id, "head { study }")).head.study).toEqual(project.head.study);
  const erasing = db.$transaction([db.$executeRaw`SET LOCAL meantime.erasing = on`, db.auditEntry.deleteMany()]);
  await expect(erasing).rejects.toThrow(/immutable/);
  await released.stop();
});
