import { afterAll, beforeAll, expect, test } from "vitest";
import { inWorkspace, SYSTEM } from "../../core/change";
import { Client } from "../../testing/client";
import { startMailServer } from "../../testing/mail-server";
import { addDraft, addProject, REPAIR, reviewDraft } from "../../testing/projects";
import { addTeam, startTestServer, type TestServer } from "../../testing/server";
import { mailDueNotices } from "./mailing";
import { notify } from "./notifications";

let mail: Awaited<ReturnType<typeof startMailServer>>;
let server: TestServer;
beforeAll(async () => {
  mail = await startMailServer();
  server = await startTestServer(mail.env, { jobs: false });
});
afterAll(async () => {
  await server.stop();
  await mail.stop();
});

const tokenSentTo = (email: string) => /\/confirm\?token=([\w-]+)/.exec(mail.to(email).at(-1))[1];

async function confirmedTeam() {
  const team = await addTeam(server);
  const ids = [team.owner, team.editor, team.approver].map(({ user }) => user.id);
  await server.services.db.user.updateMany({ where: { id: { in: ids } }, data: { emailConfirmedAt: new Date() } });
  return { ...team, projectId: (await addProject(team.editor, team.workspaceId)).id };
}

test("an address is confirmed by its mailed link, and only for the account that it was sent for", async () => {
  const { owner, viewer, workspaceId } = await addTeam(server);
  const email = "guest@example.com";
  const { url } = await owner.mutate("invite", { input: { workspaceId, role: "APPROVER", email } }, "url");
  const guest = new Client(server.url);
  const joining = {
    token: new URL(url).searchParams.get("token"),
    account: { name: "Guest", email, password: "a long password" },
  };
  expect((await guest.mutate("acceptInvitation", joining, "viewer { addressConfirmed }")).viewer.addressConfirmed).toBe(
    false,
  );
  expect((await guest.attempt("sendConfirmation", {})).error.code).toBe("RATE_LIMITED");
  const token = tokenSentTo(email);
  expect((await viewer.attempt("confirmAddress", { token })).error.code).toBe("WRONG_CREDENTIALS");
  expect((await guest.mutate("confirmAddress", { token }, "viewer { addressConfirmed }")).viewer.addressConfirmed).toBe(
    true,
  );
  await viewer.mutate("sendConfirmation", {});
  await viewer.mutate("confirmAddress", { token: tokenSentTo(viewer.user.email) });
});

test("reviews, mentions, outcomes and drift come by mail once, as each confirmed user chooses", async () => {
  const { owner, editor, approver, viewer, workspaceId, projectId } = await confirmedTeam();
  await owner.mutate("chooseMail", { topics: ["MENTIONS"] });
  const draft = await addDraft(editor, projectId, { [REPAIR]: "1 h" });
  await editor.mutate("startThread", { input: { projectId, body: "Look, @owner and @viewer" } });
  await reviewDraft(approver, draft);
  await inWorkspace(server.services, SYSTEM, workspaceId, (change) =>
    notify(change, "EDIT", { kind: "drift", text: "Drift", projectId }),
  );
  await Promise.all([mailDueNotices(server.services), mailDueNotices(server.services)]);
  const like = (text: string) => expect.stringContaining(text);
  expect(mail.to(approver.user.email)).toEqual([
    like(`${server.url}/project?id=${projectId}&view=drafts&open=${draft.id}`),
  ]);
  expect(mail.to(owner.user.email)).toEqual([like("editor: Mentioned you")]);
  expect(mail.to(editor.user.email).toSorted((one, other) => one.length - other.length)).toEqual([
    like("Drift"),
    like("Approved your draft"),
  ]);
  expect(mail.to(viewer.user.email)).toEqual([]);
});

test("a notice that the mail server refuses is tried again later", async () => {
  const { owner, editor, projectId } = await confirmedTeam();
  await editor.mutate("startThread", { input: { projectId, body: "@owner" } });
  mail.state.refusing = true;
  await mailDueNotices(server.services);
  await mailDueNotices(server.services);
  expect(mail.state.refused).toBe(1);
  mail.state.refusing = false;
  await server.services.db.notification.updateMany({
    where: { mailDueAt: { not: null } },
    data: { mailDueAt: new Date() },
  });
  await mailDueNotices(server.services);
  expect(mail.to(owner.user.email)).toHaveLength(1);
});
