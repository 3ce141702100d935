import { TOTP } from "otpauth";
import { expect, meantime, PASSWORD, test } from "./support";
import {
  button,
  choose,
  confirm,
  createProject,
  expectSound,
  field,
  link,
  openSaveDialog,
  openView,
  region,
  save,
  setParameter,
} from "./teams-steps";

// Long journeys in several browsers, which a busy machine slows many times over.
test.slow();

test("a change goes through the protected main line of a project that was made in the page", async ({
  page: owner,
  addMember,
  server,
}) => {
  const { page: approver, account: reviewer } = await addMember("APPROVER");
  await owner.goto("/?view=new&from=example");
  await expect(owner.getByText("Its main line will be protected")).toBeVisible();
  await button(region(owner, "Longer life or faster repair"), "Use this example").click();
  await button(owner, "Create and run").click();

  await setParameter(owner, "Mean repair time", "1 h");
  await openSaveDialog(owner, "Quicker repairs");
  await expect(button(owner, "Save version")).toHaveCount(0);
  await confirm(owner, "Start a draft");
  await expect(button(owner, "Merge")).toBeDisabled();
  await button(owner, "Ask for a review").click();
  await confirm(owner, "Ask for a review");
  await expect(region(owner, "Reviews")).toContainText("someone else must review it");
  const draft = owner.url();

  await approver.goto("/?view=inbox");
  await link(approver, /Asked for a review of the draft "Quicker repairs"/).click();
  await expect(region(approver, "Reviews")).toContainText("only from confirmed addresses");
  await field(approver, "Reason").fill("No repair takes an hour.");
  await button(approver, "Request changes").click();
  await expect(region(owner, "Reviews")).toContainText(/requested changes.*No repair takes an hour/);

  await setParameter(owner, "Mean repair time", "3 days");
  await save(owner, "As the workshop says");
  await owner.goto(draft);
  await expect(button(owner, "Merge")).toBeDisabled();
  await meantime(["accounts", "confirm", reviewer.email, "--data", server.data]);
  await approver.reload();
  await expect(region(approver, "What it changes")).toContainText("168 h → 3 days");
  await expectSound(approver);
  await button(approver, "Approve").click();
  await button(owner, "Merge").click();
  await confirm(owner, "Merge into the main line");
  await expect(owner.getByText("Merged into the main line as version 2")).toBeVisible();

  // Running an edit takes it into a draft too, and so does restoring a version.
  await setParameter(owner, "Mean repair time", "2 days");
  await button(owner, "Run").click();
  await expect(owner).toHaveURL(/\/run\?/);
  await expect(button(owner, "Draft 2: switch")).toBeVisible();
  await choose(owner, "Draft 2: switch", "Main line");
  await openView(owner, "History");
  await button(owner, /^Version 1/).click();
  await button(owner, "Restore").click();
  await confirm(owner, "Restore version 1");
  await expect(region(owner, "What it changes")).toContainText("3 days → 168 h");
});

test("an owner restricts a project, deletes it and keeps it", async ({ page: owner, account, addMember }) => {
  const { page: viewer } = await addMember("VIEWER");
  const project = await createProject(account);
  await viewer.goto(project);
  await owner.goto(`${project}&view=rules`);
  await field(owner, "Fixed tags").click();
  await confirm(owner, "Turn on");
  await expect(field(owner, "Fixed tags")).toBeChecked();
  await button(owner, "Who can see it").click();
  await field(owner, "Only the owners and named members").check();
  await confirm(owner, "Set access");
  await expect(
    viewer.getByText("No such project was found.").or(viewer.getByText("There is no such project")),
  ).toBeVisible();

  await button(owner, "Delete the project").click();
  await field(owner, "Its name").fill("Pump station");
  await confirm(owner, "Delete the project");
  await expect(owner.getByText("This project has been deleted, and will be erased on")).toBeVisible();
  await expectSound(owner);
  await button(owner, "Keep the project").click();
  await confirm(owner, "Keep the project");
  await expect(owner.getByText("This project has been deleted")).toHaveCount(0);
});

test("a member adds a second factor and signs in with it, until an administrator disables the account", async ({
  page: administrator,
  account,
  addMember,
  server,
}) => {
  const {
    page: member,
    account: { email },
  } = await addMember("EDITOR");
  await member.goto("/?view=account");
  await expect(link(member, "Administration")).toHaveCount(0);
  await button(member, "Add a second factor").click();
  await field(member, "Your password").fill(PASSWORD);
  await button(member, "Continue").click();
  const app = new TOTP({ secret: (await member.getByRole("dialog").locator("code").innerText()).replaceAll(" ", "") });
  await expectSound(member);
  await field(member, "Code").fill(app.generate());
  await button(member, "Turn on").click();
  await confirm(member, "Done");

  await choose(member, "Account: Editor", "Sign out");
  await field(member, "Email").fill(email);
  await field(member, "Password").fill(PASSWORD);
  await button(member, "Sign in").click();
  await field(member, "Code").fill(app.generate({ timestamp: Date.now() + 30_000 }));
  await button(member, "Sign in").click();
  await expect(member.getByRole("heading", { name: "Projects", exact: true })).toBeVisible();

  await meantime(["accounts", "grant-administrator", account.email, "--data", server.data]);
  await administrator.goto(`/?view=administration&search=${email}`);
  await choose(administrator, `Manage ${email}`, "Disable the account");
  await confirm(administrator, "Disable the account");
  await expect(administrator.getByRole("row", { name: email })).toContainText(/Disabled.*password, second factor/);
  await expectSound(administrator);
  await member.reload();
  await expect(member.getByRole("heading", { name: "Sign in" })).toBeVisible();
});
