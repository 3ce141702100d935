import { beforeAll, expect, test } from "vitest";
import { Client } from "../../testing/client";
import { addProject, propose, review, solved } from "../../testing/projects";
import { addTeam, addUser, useServer, withToken } from "../../testing/server";
import { hashPassword } from "../accounts/passwords";
import { checkRecord } from "../decisions/bundle";
import { operatorToken } from "./operator";

const server = useServer();
const password = "a long password";
let administrator: Client;
beforeAll(async () => {
  administrator = new Client(server.url);
  const input = { name: "Administrator", email: "administrator@example.com", password };
  const { viewer } = await administrator.mutate("setUp", { input }, "viewer { id email isAdministrator }");
  expect(viewer.isAdministrator).toBe(true);
  administrator.user = viewer;
});

const manage = ({ user }: Client, action: string) => administrator.attempt("manageAccount", { id: user.id, action });
const isSignedIn = async (client: Client) => Boolean((await client.request("{ viewer { id } }")).data?.viewer);

test("a disabled account is shut out everywhere at once, and can be let in again", async () => {
  const { owner, workspaceId } = await addTeam(server);
  const { id, email } = owner.user;
  await server.services.db.user.update({
    where: { id },
    data: { passwordHash: await hashPassword("password", password) },
  });
  const token = await withToken(owner);
  const stream = await token.subscribe("projectUpdated", { id: (await addProject(owner, workspaceId)).id }, "kind");
  const { url } = await owner.mutate("invite", { input: { workspaceId, role: "OWNER" } }, "url");
  await manage(owner, "DISABLE");
  expect([await isSignedIn(owner), await isSignedIn(token)]).toEqual([false, false]);
  await expect.poll(() => stream.ended).toBe(true);
  expect((await owner.attempt("signIn", { email, password })).error.message).toMatch(/is disabled/);
  await expect(operatorToken(server.services, email, { name: "Test" })).rejects.toThrow(/is disabled/);
  expect(
    (await administrator.attempt("acceptInvitation", { token: new URL(url).searchParams.get("token") })).error.code,
  ).toBe("WRONG_CREDENTIALS");
  await manage(owner, "ENABLE");
  await owner.mutate("signIn", { email, password });
  expect(await isSignedIn(token)).toBe(true);
  expect((await manage(administrator, "DISABLE")).error.message).toMatch(/another administrator/);
});

test("anonymising erases the person, and leaves the decision and the audit chain sound", async () => {
  const { owner, editor, approver, workspaceId } = await addTeam(server);
  const decision = await propose(editor, (await solved(editor, (await addProject(editor, workspaceId)).id)).id);
  await review(approver, decision);
  for (const leaver of [editor, approver]) expect((await manage(leaver, "ANONYMISE")).error).toBeNull();
  const { bundle } = await owner.get("decision", decision.id, "bundle");
  const listed = await administrator.query("{ administration { accounts { name email } } }");
  for (const { user } of [editor, approver]) expect(JSON.stringify([bundle, listed])).not.toContain(user.email);
  expect(bundle.reviews[0].reviewer.name).toMatch(/^Former member/);
  expect(checkRecord(bundle).filter(({ problem }) => problem)).toEqual([]);
  const { auditCheck, members } = await owner.get("workspace", workspaceId, "auditCheck { intact } members { role }");
  expect([auditCheck.intact, members.length]).toEqual([true, 2]);
  expect((await manage(editor, "ENABLE")).error.code).toBe("WRONG_STATE");
});

test("only a workspace without a working owner can be given one", async () => {
  const { owner, editor, workspaceId } = await addTeam(server);
  const appoint = () => administrator.attempt("appointOwner", { workspaceId, userId: editor.user.id });
  expect((await appoint()).error.message).toMatch(/has an owner/);
  expect((await manage(owner, "ANONYMISE")).error.message).toMatch(/only owner/);
  await manage(owner, "DISABLE");
  expect((await appoint()).error).toBeNull();
  expect((await editor.get("workspace", workspaceId, "role")).role).toBe("OWNER");
  await expect(administrator.get("workspace", workspaceId, "id")).rejects.toThrow("NOT_FOUND");
});

test("the administrator says who may create workspaces", async () => {
  const user = await addUser(server);
  await administrator.mutate("setWorkspaceCreators", { who: "NAMED" });
  await expect(user.attempt("createWorkspace", { name: "Mine" })).rejects.toThrow("FORBIDDEN");
  await administrator.mutate("createWorkspace", { name: "Mine" });
  await manage(user, "GRANT_CREATOR");
  await user.mutate("createWorkspace", { name: "Mine" });
});
