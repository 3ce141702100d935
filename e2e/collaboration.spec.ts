import { readFile, writeFile } from "node:fs/promises";
import { expect, meantime, test } from "./support";
import {
  button,
  choose,
  confirm,
  createProject,
  expectSound,
  field,
  link,
  openParameter,
  openSaveDialog,
  openView,
  PHONE,
  region,
  save,
  setParameter,
} from "./teams-steps";

// Long journeys in several browsers, which a busy machine slows many times over.
test.slow();

const MARKUP = "<img src=x onerror=alert(1)> <b>bold</b>";

test("three people take a change from an edit to a decision that can be verified", async ({
  page: owner,
  account,
  addMember,
}, info) => {
  const project = await createProject(account);
  const [{ page: editor }, { page: approver }] = [await addMember("EDITOR"), await addMember("APPROVER")];
  await approver.setViewportSize(PHONE);
  const faults: string[] = [];
  for (const page of [owner, editor, approver]) {
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await page.goto(project);
  }

  await test.step("edits of different fields are both kept", async () => {
    await expect(button(owner, /^Also here:.*Editor/)).toBeVisible();
    await setParameter(editor, "Revenue", "120");
    await setParameter(owner, "Time between failures", "1200 h");
    await save(owner, "Use the latest records");
    await save(editor, "New tariff");
    await expect(await openParameter(owner, "Revenue")).toHaveValue("120");
    await expect(await openParameter(editor, "Time between failures")).toHaveValue("1200 h");
    await expect(region(editor, "Last change")).toContainText(/Owner.*version 2: Use the latest records/);
  });

  await test.step("edits of the same field are a conflict to settle", async () => {
    await setParameter(editor, "Repair time", "120 h");
    await setParameter(owner, "Repair time", "144 h");
    await save(owner, "Quoted by the vendor");
    await expect(editor.getByText("Conflict to settle")).toBeVisible();
    await openSaveDialog(editor, "Measured on site");
    await button(editor, "Save version").click();
    await expect(editor.getByRole("radio", { name: "Take theirs: 144 h" })).toBeVisible();
    await expect(button(editor, "Save version")).toBeDisabled();
    await editor.getByRole("radio", { name: "Keep mine: 120 h" }).check();
    await expectSound(editor);
    await confirm(editor, "Save version");
    await expect(field(owner, "Value")).toHaveValue("120 h");
  });

  await test.step("a draft shows its effect, is discussed on a phone, and merges three-way", async () => {
    await setParameter(editor, "Repair time", "96 h");
    await openSaveDialog(editor, "Faster workshop");
    await confirm(editor, "Start a draft");
    await expect(editor.getByRole("heading", { name: "Faster workshop" })).toBeVisible();
    await setParameter(editor, "Repair time", "84 h");
    await save(editor, "With the night shift");
    await choose(editor, "Draft 1: switch", "Review this draft");
    await expect(region(editor, "What it changes")).toContainText("Repair time: value 120 h → 84 h");
    await button(editor, "Ask for a review").click();
    await editor.getByRole("checkbox", { name: /^Approver/ }).check();
    await confirm(editor, "Ask for a review");

    await link(region(approver, "Reviews waiting for me"), "Faster workshop").click();
    // An item with mean life m and repair r works for T m/(m+r) + m r²/(m+r)² hours of a long horizon T.
    const effect = approver.getByRole("table", { name: "Effect on As is" });
    await expect(effect.getByRole("row", { name: /^Uptime \(PFW\)/ })).toContainText(
      /7,973\.6 h.*8,192\.1 h.*\+218\.5/,
    );
    await expect(effect.getByRole("row", { name: /Overpressure trip: PFD/ })).toBeVisible();
    await region(approver, "What it changes").getByRole("button", { name: "Comment" }).click();
    await approver.getByRole("dialog").getByLabel("Write a comment").fill("@ed");
    await expect(button(approver, /^Editor editor@/)).toBeVisible();
    await approver.keyboard.press("Tab");
    await approver.keyboard.type("is the night shift agreed?");
    await approver.getByRole("dialog").getByRole("button", { name: "Add comment" }).click();
    await expect(approver.getByRole("dialog").getByRole("article")).toContainText("@Editor is the night shift agreed?");
    await confirm(approver, "Close");
    await expectSound(approver);

    await link(editor, "Inbox: 1 unread").click();
    await link(editor, /^Mentioned you/).click();
    await field(editor, "Reply").fill(MARKUP);
    await button(editor, "Send reply").click();
    await expect(region(approver, "Discussion")).toContainText(MARKUP);
    await button(approver, "Resolve").click();
    await expect(region(editor, "Discussion")).toContainText("Resolved by Approver");

    await expect(field(owner, "Value")).toHaveValue("120 h");
    await setParameter(owner, "Repair time", "110 h");
    await setParameter(owner, "Revenue", "125");
    await save(owner, "Meanwhile on the main line");
    await expect(editor.getByText("Merging will ask about 1 conflict")).toBeVisible();
    await expectSound(editor);
    await button(editor, "Merge").click();
    await editor.getByRole("radio", { name: "The draft’s: 84 h" }).check();
    await confirm(editor, "Merge into the main line");
    await expect(await openParameter(owner, "Repair time")).toHaveValue("84 h");
    await expect(await openParameter(editor, "Revenue")).toHaveValue("125");
  });

  await test.step("the editor runs the study and proposes an option", async () => {
    await button(editor, "Run").click();
    await button(editor, "Propose a decision").click();
    await field(editor, "Option").selectOption({ label: "As is" });
    await field(editor, "Title").fill("Stock a spare pump?");
    await field(editor, "Rationale").fill("There is no budget this year.");
    await field(editor, "Due date").fill("2020-01-31");
    await expectSound(editor);
    await confirm(editor, "Submit for review");
    await expect(region(editor, "Reviews")).toContainText("someone else must review it");
    await expect(button(editor, "Approve")).toHaveCount(0);
  });

  await test.step("the approver requests changes, and then approves", async () => {
    await link(approver, /^Inbox/).click();
    await link(approver, /^Asked for approval/).click();
    await expect(region(approver, "Reviews")).toContainText("As is is not the best option");
    await button(approver, "Approve").click();
    await expect(approver.getByText("Say why you approve it all the same.")).toBeVisible();
    await field(approver, "Reason").fill("The spare pays for itself within the year.");
    await expectSound(approver);
    await button(approver, "Request changes").click();

    await expect(region(editor, "Reviews")).toContainText("The spare pays for itself");
    await button(editor, "Revise").click();
    await field(editor, "Option").selectOption({ label: "Spare on site (best)" });
    await field(editor, "Rationale").fill("It earns more than it costs.");
    await confirm(editor, "Save proposal");
    await button(editor, "Submit for review").click();
    await confirm(editor, "Submit for review");

    await expect(button(approver, "Approve")).toBeEnabled();
    await button(editor, "Revise").click();
    await field(editor, "Title").fill("Stock a spare pump");
    await confirm(editor, "Save proposal");
    await expect(button(approver, "Approve")).toBeDisabled();
    await button(approver, "I have read it").click();
    await button(approver, "Approve").click();
    await expect(region(editor, "Reviews")).toContainText("1 of 1 approval");
    await expect(button(editor, "Mark as implemented")).toBeVisible();

    await button(editor, "Add an action").click();
    await field(editor, "What to do").fill("Order the pump");
    await field(editor, "Assignee").selectOption({ label: "Owner" });
    await field(editor, "Item").selectOption({ label: "Pump P-101" });
    await confirm(editor, "Add action");
  });

  await test.step("the decision goes stale, and one click says whether it stands", async () => {
    await setParameter(owner, "Revenue", "130");
    await save(owner, "A little more");
    await openView(owner, "Overview");
    await button(region(owner, "Stale decisions"), "Check whether it still stands").click();
    await expect(region(owner, "Stale decisions")).toContainText("The choice still stands.");
    await expectSound(owner);

    await setParameter(owner, "Revenue", "20");
    await save(owner, "The price has collapsed");
    await expect(region(editor, "Staleness")).toContainText("Revenue: value 125 → 20");
    await button(editor, "Check whether it still stands").click();
    await expect(region(approver, "Staleness")).toContainText(
      "The choice no longer stands. As is is now the best option.",
    );
    await expectSound(editor);
  });

  await test.step("its report downloads, and its bundle verifies unless it is altered", async () => {
    const [report, bundle] = [info.outputPath("report.pdf"), info.outputPath("bundle.json")];
    for (const [name, path] of [
      ["PDF report", report],
      ["Bundle", bundle],
    ]) {
      const [download] = await Promise.all([approver.waitForEvent("download"), link(approver, name).click()]);
      await download.saveAs(path);
    }
    expect(await readFile(report, "latin1")).toMatch(/^%PDF-/);
    const key = (await approver.getByText(/^--key /).innerText()).split(" ");
    expect(await meantime(["verify", bundle, ...key])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("Verified."),
    });
    await writeFile(bundle, (await readFile(bundle, "utf8")).replace("more than it costs", "far more than it costs"));
    expect(await meantime(["verify", bundle])).toMatchObject({ status: 1, stdout: expect.stringContaining("FAILED") });
  });

  await test.step("the register and the audit log have it all", async () => {
    await link(owner, "Projects").click();
    await openView(owner, "Decision register");
    await owner.getByRole("checkbox", { name: "Overdue" }).click();
    await expect(owner.getByRole("row", { name: /Stock a spare pump/ })).toContainText(
      /Approved.*Stale.*Overdue.*0 of 1/,
    );
    await expectSound(owner);
    await field(owner, "Status").selectOption("Rejected");
    await expect(owner.getByText("No decision matches")).toBeVisible();
    await owner.getByRole("tab", { name: "Follow-up actions" }).click();
    await owner.getByRole("checkbox", { name: "Order the pump" }).click();
    await expect(editor.getByRole("checkbox", { name: "Order the pump" })).toBeChecked();

    await openView(owner, "Audit log");
    await field(owner, "Kind of change").selectOption("Decisions");
    await field(owner, "Who").selectOption({ label: "Approver" });
    await expect(owner.getByRole("table").locator("tbody tr")).toHaveText([
      /approved/,
      /review: approve/,
      /changes requested/,
      /review: request changes/,
    ]);
    await expectSound(owner);
    const [log] = await Promise.all([owner.waitForEvent("download"), link(owner, "Whole log (JSON lines)").click()]);
    await button(owner, "Verify").click();
    await expect(owner.getByRole("dialog")).toContainText("The log is intact.");
    const head = await owner.getByRole("dialog").locator(".notice code").innerText();
    expect((await meantime(["verify", await log.path(), "--known-hash", head])).status).toBe(0);
    await field(owner, "A hash noted earlier").fill("f".repeat(64));
    await button(owner, "Check this hash").click();
    await expect(owner.getByRole("dialog")).toContainText("The check failed.");
  });

  expect(faults).toEqual([]);
});

test("a version is tagged and restored, and a library's set is pinned and updated", async ({ page, account }) => {
  const project = await createProject(account);
  await page.goto(project);
  await setParameter(page, "Repair time", "3.5 d");
  await save(page, "Halve the repair");
  await openView(page, "History");
  await button(page, /^Version 2/).click();
  await expect(page.getByRole("list", { name: "Changes" })).toHaveText(/Repair time: value 168 h → 3\.5 d$/);
  await button(page, "Add a tag").click();
  await field(page, "Name").fill("Design review");
  await confirm(page, "Add tag");
  await expect(button(page, /^Version 2.*Design review/)).toBeVisible();
  await expectSound(page);

  await page.getByRole("tab", { name: "Parameters" }).click();
  await button(page, /^Parameters version 1/).click();
  await button(page, "Restore").click();
  await expect(page.getByRole("dialog")).toContainText("3.5 d → 168 h");
  await confirm(page, "Restore parameters version 1");
  await expect(button(page, /^Parameters version 3.*Present/)).toBeVisible();
  await expect(await openParameter(page, "Repair time")).toHaveValue("168 h");

  await field(page, "Value").press("ControlOrMeta+.");
  await field(page, "Write a comment").fill("Which workshop?");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(page.getByRole("dialog").getByRole("article")).toContainText("Which workshop?");
  await confirm(page, "Close");
  await expect(button(page, "Comments: 1").first()).toBeVisible();

  await openView(page, "Pinned parameters");
  await button(page, "Share in the library").click();
  await field(page, "Name").fill("Site figures");
  await confirm(page, "Create set");
  await expect(page.getByRole("heading", { name: "Site figures" })).toBeVisible();
  const set = page.url();
  await page.goto(`${project}&view=pins`);
  await button(page, "Pin a set").click();
  await expect(page.getByRole("dialog")).toContainText("Site records");
  await confirm(page, "Pin this version");

  await page.goto(set);
  await page.getByRole("gridcell", { name: "168 h" }).dblclick();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("100 h\n");
  await page.reload();
  await button(page, "Publish").click();
  await expect(page.getByRole("dialog")).toContainText("168 h → 100 h");
  await confirm(page, "Publish version");
  await expect(region(page, "Pinned by")).toContainText("Behind");
  await expectSound(page);

  await page.goto(project);
  await link(region(page, "Newer in the library"), "Site figures").click();
  await button(page, "Take version 2").click();
  await expect(page.getByRole("dialog")).toContainText("100 h");
  await confirm(page, "Pin this version");
  await expect(await openParameter(page, "Repair time")).toHaveValue("100 h");
  await expect(region(page, "Last change")).toContainText("version 2 of the library’s Site figures");

  await openView(page, "History");
  const [history] = await Promise.all([page.waitForEvent("download"), link(page, "Export the project").click()]);
  await page.goto("/?view=new&from=file");
  await button(page, "Import a project").click();
  const file = page.getByRole("dialog").getByLabel("File", { exact: true });
  await file.setInputFiles({
    name: "study.json",
    mimeType: "application/json",
    buffer: Buffer.from("format: 1"),
  });
  await expect(page.getByText("study.json could not be read")).toBeVisible();
  await file.setInputFiles(await history.path());
  await field(page, "Project name").fill("A copy");
  await confirm(page, "Import project");
  await expect(button(page, /^Version 2.*Design review/)).toBeVisible();
});
