import type { Page } from "@playwright/test";
import { expect, meantime, PASSWORD, test } from "./support";
import { button, confirm, createProject, expectSound, field, link, openView } from "./teams-steps";

// Long journeys in several browsers, which a busy machine slows many times over.
test.slow();

async function invite(page: Page, email: string, role: string): Promise<string> {
  await openView(page, "Members");
  await button(page, "Invite someone").click();
  await field(page, "Email").fill(email);
  await field(page, "Role").selectOption({ label: role });
  await button(page, "Create invitation").click();
  const url = await field(page, "Invitation link").inputValue();
  await confirm(page, "Done");
  return url;
}

test("someone signs in through an OpenID Connect provider and joins by invitation", async ({
  singleSignOnServer: { url },
  newContext,
}) => {
  const [owner, approver] = [await (await newContext()).newPage(), await (await newContext()).newPage()];
  await owner.goto(url);
  await field(owner, "Your name").fill("Owner");
  await field(owner, "Email").fill("owner@example.com");
  await field(owner, "Password").fill(PASSWORD);
  await field(owner, "Workspace").fill("Refinery");
  await button(owner, "Create account").click();

  await approver.goto(await invite(owner, "approver@example.com", "Approver"));
  await expect(approver.getByRole("heading", { name: "Join Refinery" })).toBeVisible();
  await link(approver, "Company sign-on").click();
  await expect(approver).toHaveTitle("Identity provider");
  await approver.getByLabel("Email").fill("approver@example.com");
  await button(approver, "Continue").click();
  await expect(approver.getByText("You are signed in as approver@example.com")).toBeVisible();
  await button(approver, "Join the workspace").click();
  await openView(approver, "Members");
  await expect(approver.getByRole("listitem").filter({ hasText: "(you)" })).toContainText(
    /approver@example\.com.*Approver/,
  );

  // In another browser, the provider alone brings the same account back to the page that was asked for.
  const elsewhere = await (await newContext()).newPage();
  await elsewhere.goto(approver.url());
  await link(elsewhere, "Company sign-on").click();
  await expect(elsewhere).toHaveTitle("Identity provider");
  await elsewhere.getByLabel("Email").fill("approver@example.com");
  await button(elsewhere, "Continue").click();
  await expect(elsewhere.getByRole("list", { name: "Members" }).getByRole("listitem")).toHaveCount(2);
});

test("a member is invited, resets a password, changes role and is removed", async ({
  page: owner,
  account,
  signedOutPage: member,
  server,
}) => {
  const project = await createProject(account);
  const email = `newcomer-${account.email}`;
  await owner.goto("/");
  const invitation = await invite(owner, email, "Viewer");
  await expect(owner.getByRole("table", { name: "Open invitations" })).toContainText(email);
  await expectSound(owner);

  await member.goto(invitation);
  await field(member, "Your name").fill("Newcomer");
  await field(member, "Password").fill(PASSWORD);
  await expectSound(member);
  await button(member, "Create account and join").click();
  await expect(link(member, "Pump station")).toBeVisible();
  await member.goto(invitation);
  await expect(member.getByRole("heading", { name: "This invitation no longer works" })).toBeVisible();

  await member.context().clearCookies();
  const { stdout } = await meantime(["reset-password", "--data", server.data, "--email", email]);
  await member.goto(`/reset${new URL(stdout.trim()).search}`);
  await field(member, "New password").fill("another long password");
  await button(member, "Set password and sign in").click();
  await link(member, "Pump station").click();
  await expect(member.getByText("read only")).toBeVisible();

  await owner.reload();
  await field(owner, "Role of Newcomer").selectOption({ label: "Editor" });
  await confirm(owner, "Change the role");
  await member.goto(project);
  await expect(button(member, "Run")).toBeVisible();

  await owner.getByRole("listitem").filter({ hasText: "Newcomer" }).getByRole("button", { name: "Remove" }).click();
  await confirm(owner, "Remove the member");
  await expect(member.getByText("There is no such project")).toBeVisible();

  await button(owner, "New workspace").click();
  await field(owner, "Workspace name").fill("Second site");
  await button(owner, "Create workspace").click();
  await expect(owner.getByRole("banner")).toContainText("Second site");
  await expect(link(owner, "Pump station")).toHaveCount(0);
});
