import { expect, test } from "./support";
import {
  button,
  choose,
  confirm,
  createProject,
  field,
  link,
  openParameter,
  openSaveDialog,
  openView,
  region,
  save,
  setParameter,
} from "./teams-steps";

// Long journeys in several browsers, which a busy machine slows many times over.
test.slow();

test("decisions are withdrawn, rejected, approved with a reason, implemented and superseded", async ({
  page: owner,
  account,
  addMember,
}) => {
  const { page: approver } = await addMember("APPROVER");
  await owner.goto(await createProject(account));
  await button(owner, "Run").click();
  await owner.getByRole("tab", { name: "Comments" }).click();
  await field(owner, "About").selectOption({ label: "Spare on site › Availability and production" });
  await field(owner, "Write a comment").fill("More than I expected.");
  await button(owner, "Add comment").click();
  await expect(owner.getByRole("article")).toContainText(
    /Spare on site › Availability and production.*More than I expected/,
  );

  const propose = async (option: string, how = "Submit for review") => {
    await openView(owner, "Decisions");
    await button(owner, "Propose a decision").click();
    await field(owner, "Option").selectOption(option);
    await field(owner, "Rationale").fill("On balance.");
    await confirm(owner, how);
    await expect(region(owner, "Proposal")).toBeVisible();
    await approver.goto(owner.url());
  };
  const status = owner.locator(".page-head .badge");

  await propose("as-is", "Keep as a draft");
  await expect(status).toHaveText("Draft");
  await choose(owner, "More for this decision", "Withdraw");
  await confirm(owner, "Withdraw the proposal");
  await expect(status).toHaveText("Withdrawn");
  await button(owner, "Submit for review").click();
  await confirm(owner, "Submit for review");
  await field(approver, "Reason").fill("Not on these figures.");
  await button(approver, "Reject").click();
  await confirm(approver, "Reject the proposal");
  await expect(status).toHaveText("Rejected");

  await propose("as-is");
  await field(approver, "Reason").fill("There is no room for a spare.");
  await approver.reload();
  await button(approver, "Approve").click();
  await expect(region(owner, "Reviews")).toContainText(/no room for a spare.*Knowing: As is is not the best option/);
  await button(owner, "Mark as implemented").click();
  await confirm(owner, "Mark as implemented");
  await expect(status).toHaveText("Implemented");
  const implemented = owner.url();

  const requireApprovals = async (count: string) => {
    await openView(owner, "Decisions");
    await button(owner, "Approval rule").click();
    await field(owner, "Approvals needed").selectOption(count);
    await confirm(owner, "Set the rule");
  };
  await requireApprovals("2");
  await propose("spare");
  await expect(region(approver, "Reviews")).toContainText("chooses As is on the same inputs");
  await field(approver, "Reason").fill("The workshop has room now.");
  await button(approver, "Approve").click();
  await expect(region(owner, "Reviews")).toContainText("1 of 2 approvals");
  await expect(status).toHaveText("In review");
  await requireApprovals("1");
  await expect(owner.getByRole("row", { name: /Adopt Spare on site/ })).toContainText("In review");
  const { page: second } = await addMember("APPROVER");
  await second.goto(approver.url());
  await field(second, "Reason").fill("The workshop has room now.");
  await button(second, "Approve").click();
  await expect(owner.getByRole("row", { name: /Adopt Spare on site/ })).toContainText("Approved");

  await owner.goto(implemented);
  await choose(owner, "More for this decision", "Supersede");
  await field(owner, "Replaced by").selectOption({ label: "Pump station, decision 3: Adopt Spare on site" });
  await confirm(owner, "Supersede the decision");
  await expect(status).toHaveText("Superseded");
  await expect(link(owner, "Adopt Spare on site")).toBeVisible();
});

test("a draft says why it cannot merge, is updated, and loses no edit when it is closed", async ({
  page: owner,
  account,
  addMember,
}) => {
  const project = await createProject(account);
  const { page: editor } = await addMember("EDITOR");
  await Promise.all([owner.goto(project), editor.goto(project)]);

  await choose(editor, "Main line: switch", "New draft");
  await field(editor, "Title").fill("Downtime has a cost");
  await confirm(editor, "Create draft");
  await expect(button(editor, "Merge")).toBeDisabled();
  await openView(editor, "Economics");
  await editor.getByLabel(/^Downtime cost/).fill("$revenue");
  await save(editor, "As much as it earns");
  await choose(editor, "Draft 1: switch", "Review this draft");

  await openView(owner, "Economics");
  await owner.getByLabel(/^Revenue/).fill("100");
  await openParameter(owner, "Revenue");
  await choose(owner, "Actions for Revenue", "Delete");
  await save(owner, "One parameter fewer");
  await expect(editor.getByRole("alert").filter({ hasText: "would make the study invalid" })).toContainText("revenue");
  await button(editor, "Merge").click();
  await button(editor, "Merge into the main line").click();
  await expect(editor.getByRole("dialog").getByRole("alert")).toContainText("revenue");
  await confirm(editor, "Cancel");

  await openView(editor, "Economics");
  await editor.getByLabel(/^Downtime cost/).fill("50");
  await openSaveDialog(editor, "A figure of its own");
  await confirm(editor, "Save version");
  await choose(editor, "Draft 1: switch", "Review this draft");
  await button(editor, "Update").click();
  await expect(editor.getByRole("dialog")).toContainText("Parameter Revenue: removed");
  await confirm(editor, "Update the draft");
  await expect(editor.getByText("It builds on version 2")).toBeVisible();

  await setParameter(editor, "Repair time", "99 h");
  await openView(owner, "Drafts");
  await link(owner, "Downtime has a cost").click();
  await choose(owner, "More for this draft", "Close without merging");
  await confirm(owner, "Close the draft");
  await choose(editor, "Draft 1, closed: switch", "Take 1 unsaved change to the main line");
  await expect(button(editor, "Main line: switch")).toBeVisible();
  await openSaveDialog(editor, "Rescued");
  await expect(editor.getByRole("dialog").getByRole("listitem")).toHaveText([
    "Parameter Repair time: value 168 h → 99 h",
  ]);
});
