// The generated access test tries every field on restricted projects. These are the parts that it cannot.
import { expect, test } from "vitest";
import { addProject, propose, solved } from "../../testing/projects";
import { addTeam, useServer } from "../../testing/server";

const server = useServer();

test("the named keep their roles; others lose their open pages, and get no notices or work", async () => {
  const { owner, editor, approver, viewer, workspaceId } = await addTeam(server);
  const { id } = await addProject(editor, workspaceId);
  const stream = await approver.subscribe("projectUpdated", { id }, "kind");
  await owner.mutate("restrictProject", { id, userIds: [editor.user.id, viewer.user.id] });
  await expect.poll(() => stream.ended).toBe(true);
  await expect(viewer.attempt("createDraft", { projectId: id, title: "Draft" })).rejects.toThrow("FORBIDDEN");

  const decision = await propose(editor, (await solved(editor, id)).id);
  await editor.mutate("startThread", { input: { projectId: id, body: "@approver @viewer" } });
  const noticesOf = ({ user }) => server.services.db.notification.count({ where: { userId: user.id } });
  expect([await noticesOf(approver), await noticesOf(viewer), await noticesOf(owner)]).toEqual([0, 1, 1]);
  const assigned = await editor.attempt("assignDecision", { id: decision.id, ownerId: approver.user.id });
  expect(assigned.error.message).toMatch(/restricted/);

  // Someone who is removed and invited again is no longer named.
  await owner.mutate("removeMember", { workspaceId, userId: viewer.user.id });
  expect((await editor.get("project", id, "restrictedTo { name }")).restrictedTo).toEqual([{ name: "editor" }]);
  await owner.mutate("restrictProject", { id });
  expect((await approver.get("project", id, "restrictedTo { name }")).restrictedTo).toBeNull();
});
