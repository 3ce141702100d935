import { once } from "node:events";
import { text } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";
import { expect, test } from "vitest";
import { Client } from "../../testing/client";
import { addProject, REPAIR, save } from "../../testing/projects";
import { addTeam, addUser, startTestServer, useServer } from "../../testing/server";

const server = useServer();

async function invite(owner: Client, input: object) {
  const made = await owner.mutate("invite", { input: { role: "EDITOR", ...input } }, "url mailed invitation { id }");
  return { ...made, token: new URL(made.url).searchParams.get("token") };
}

test("a link works once, even for two at the same moment", async () => {
  const { owner, workspaceId } = await addTeam(server, "Plant");
  const { token, mailed } = await invite(owner, { workspaceId });
  const preview = () =>
    new Client(server.url).query("query ($token: String!) { invitation(token: $token) { workspaceName role } }", {
      token,
    });
  expect([mailed, (await preview()).invitation]).toEqual([false, { workspaceName: "Plant", role: "EDITOR" }]);
  const guests = [await addUser(server), await addUser(server)];
  const tries = await Promise.all(
    guests.map((guest) => guest.attempt("acceptInvitation", { token }, "workspace { role }")),
  );
  expect(tries.map(({ workspace, error }) => workspace?.role ?? error.code).sort()).toEqual([
    "EDITOR",
    "WRONG_CREDENTIALS",
  ]);
  expect((await preview()).invitation).toBeNull();
});

test("a link fails when it is revoked, expired, for another address, or from a removed owner", async () => {
  const { owner, editor, workspaceId } = await addTeam(server);
  const guest = await addUser(server);
  await owner.mutate("setMemberRole", { workspaceId, userId: editor.user.id, role: "OWNER" });
  const [revoked, expired, addressed, orphaned] = [
    await invite(owner, { workspaceId }),
    await invite(owner, { workspaceId }),
    await invite(owner, { workspaceId, email: "someone@example.com" }),
    await invite(editor, { workspaceId }),
  ];
  await owner.mutate("revokeInvitation", revoked.invitation);
  await server.services.db.invitation.update({ where: expired.invitation, data: { expiresAt: new Date() } });
  await owner.mutate("removeMember", { workspaceId, userId: editor.user.id });
  for (const { token } of [revoked, expired, addressed, orphaned])
    expect((await guest.attempt("acceptInvitation", { token })).error).not.toBeNull();
  expect((await guest.query("{ viewer { workspaces { id } } }")).viewer.workspaces).toEqual([]);

  const account = { name: "Impostor", email: guest.user.email, password: "a long password" };
  const taken = await new Client(server.url).attempt("acceptInvitation", {
    token: (await invite(owner, { workspaceId })).token,
    account,
  });
  expect(taken.error.code).toBe("NAME_TAKEN");
});

test("an invitation is mailed where SMTP is set, and survives a mail server that is down", async () => {
  const mails = [];
  const smtp = new SMTPServer({
    disabledCommands: ["STARTTLS", "AUTH"],
    disableReverseLookup: true,
    onData: (stream, { envelope }, done) =>
      text(stream).then((body) => {
        mails.push({ to: envelope.rcptTo.map(({ address }) => address), body });
        done();
      }),
  });
  await once(smtp.listen(0, "127.0.0.1"), "listening");
  const { DATABASE_URL } = server.services.settings;
  const env = {
    DATABASE_URL,
    SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}`,
    MAIL_FROM: "meantime@example.com",
  };
  const mailing = await startTestServer(env, { jobs: false });
  const { owner, workspaceId } = await addTeam(mailing, "Plant\r\nBcc: other@example.com");
  const { token, mailed } = await invite(owner, { workspaceId, email: "guest@example.com" });
  expect([mailed, mails[0].to]).toEqual([true, ["guest@example.com"]]);
  expect(mails[0].body.replaceAll("=\r\n", "")).toContain(token);
  expect(mails[0].body.split("\r\n\r\n")[0]).not.toMatch(/^Bcc/m);

  await new Promise((closed) => smtp.close(closed));
  expect(await invite(owner, { workspaceId, email: "second@example.com" })).toMatchObject({
    mailed: false,
    token: expect.any(String),
  });
  await mailing.stop();
});

test("the last owner stays, even when two step down at once", async () => {
  const { owner, editor, workspaceId } = await addTeam(server);
  expect((await owner.attempt("leaveWorkspace", { id: workspaceId })).error.code).toBe("WRONG_STATE");
  await owner.mutate("setMemberRole", { workspaceId, userId: editor.user.id, role: "OWNER" });
  const tries = await Promise.all(
    [owner, editor].map((each) => each.attempt("leaveWorkspace", { id: workspaceId }, "done")),
  );
  expect(tries.filter(({ done }) => done)).toHaveLength(1);
});

test("a removed member loses everything at once, on another API process too", async () => {
  const other = await startTestServer({ DATABASE_URL: server.services.settings.DATABASE_URL }, { jobs: false });
  const { owner, editor, viewer, workspaceId } = await addTeam(server);
  const { id } = await addProject(owner, workspaceId);
  await owner.mutate("startThread", { input: { projectId: id, body: "Confidential, @editor" } });
  const [removed, staying] = [
    await editor.at(other.url).subscribe("projectUpdated", { id }, "kind"),
    await viewer.at(other.url).subscribe("projectUpdated", { id }, "kind"),
  ];
  const inbox = async () => (await editor.query("{ viewer { inbox { totalCount } } }")).viewer.inbox.totalCount;
  expect(await inbox()).toBe(1);

  await owner.mutate("removeMember", { workspaceId, userId: editor.user.id });
  await expect.poll(() => removed.ended).toBe(true);
  await save(owner, id, { [REPAIR]: "1 d" });
  await expect.poll(() => staying.events).toEqual([{ kind: "REVISION" }]);
  expect(removed.events).toEqual([]);
  expect(await inbox()).toBe(0);
  await expect(editor.get("project", id, "name")).rejects.toThrow("NOT_FOUND");
  await other.stop();
});
