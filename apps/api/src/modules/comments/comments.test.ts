import { expect, test } from "vitest";
import { addProject } from "../../testing/projects";
import { addTeam, addUser, useServer } from "../../testing/server";
import { mentioned } from "./threads";

const server = useServer();

test.each([
  ["Ask @Editor.", ["editor@example.com"]],
  ["(@editor@example.com), @editor's turn", ["editor@example.com"]],
  ["@owner is ambiguous, but @owner@example.org is not", ["owner@example.org"]],
  ["Write to someone@editor or editor@example.com", []],
])("mentions in %j", (body, emails) => {
  const users = ["editor@example.com", "owner@example.com", "owner@example.org"].map((email) => ({ email }));
  expect(mentioned(body, users).map(({ email }) => email)).toEqual(emails);
});

test("a thread reaches those mentioned and those in it, and can be found and resolved", async () => {
  const { owner, editor, approver, viewer, workspaceId } = await addTeam(server);
  const outsider = await addUser(server, "outsider");
  const { id: projectId } = await addProject(owner, workspaceId);
  const live = await approver.subscribe("inboxUpdated", {}, "unreadCount");
  const input = { projectId, path: "/model/items/pump/life", body: "Source? @approver @outsider @editor" };
  const { thread } = await editor.mutate("startThread", { input }, "thread { id comments { mentions { name } } }");
  expect(thread.comments[0].mentions).toEqual([{ name: "approver" }, { name: "editor" }]);
  await owner.mutate("addComment", { threadId: thread.id, body: "The vendor." });
  const kinds = async (client) =>
    (await client.query("{ viewer { inbox(unread: true) { nodes { kind } } } }")).viewer.inbox.nodes.map(
      ({ kind }) => kind,
    );
  expect(await Promise.all([approver, editor, owner, viewer, outsider].map(kinds))).toEqual([
    ["reply", "mention"],
    ["reply"],
    [],
    [],
    [],
  ]);
  await expect.poll(() => live.events.at(-1)).toEqual({ unreadCount: 2 });
  await approver.mutate("markRead", {});
  await expect.poll(() => live.events.at(-1)).toEqual({ unreadCount: 0 });
  expect(await kinds(editor)).toEqual(["reply"]);
  live.close();

  const count = async (args: string) =>
    (await viewer.get("project", projectId, `threads(${args}) { totalCount }`)).threads.totalCount;
  expect([
    await count('path: "/model/items/pump"'),
    await count('path: "/model/items/pu"'),
    await count("draftId: null"),
  ]).toEqual([1, 0, 1]);
  await approver.mutate("resolveThread", { id: thread.id });
  expect([await count("resolved: true"), await count("resolved: false")]).toEqual([1, 0]);
  expect((await editor.attempt("startThread", { input: { ...input, body: " " } })).error.field).toBe("body");
  expect(await count("first: 1")).toBe(1);
});
