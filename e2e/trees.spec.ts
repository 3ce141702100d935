import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expect, test } from "./support";
import { button, projectOf, save } from "./workbench";

const node = (page: Page, name: string) => page.getByRole("treeitem", { name: new RegExp(`^${name},`) });
const rows = (page: Page, table: string) => page.getByRole("table", { name: table, exact: true }).locator("tbody tr");

/** Types into the open dialog's fields in turn, and waits for the keyboard to be back on the drawing. */
async function answer(page: Page, drawing: "tree" | "listbox" | undefined, ...texts: string[]) {
  const fields = page.getByRole("dialog").getByRole("textbox");
  for (const [index, text] of texts.entries()) await fields.nth(index).fill(text);
  await page.keyboard.press("Enter");
  if (drawing) await expect(page.getByRole(drawing)).toBeFocused();
}

async function downloaded(page: Page, name: string) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await file.path(), "utf8");
}

test("a fault tree is built from nothing, and its cut sets are read and lit up", async ({ page, account }) => {
  const project = await projectOf(account, { format: 1, model: {} });
  await page.goto(project.url("fault-trees"));
  await button(page, "Add fault tree").click();
  await answer(page, undefined, "No flow");
  await button(page, "Add event").click();
  await answer(page, "tree", "Power <lost>", "0.01");
  await page.keyboard.press("a");
  await answer(page, "tree", "Both pumps");
  for (const [name, probability] of [
    ["Pump A", "0.1"],
    ["Pump B", "0.2"],
  ]) {
    await page.keyboard.press("e");
    await answer(page, "tree", name, probability);
  }
  await expect(node(page, "No flow")).toHaveAccessibleName(/OR gate, 0\.0298$/);
  await expect(rows(page, "Likeliest cut sets")).toHaveText([/^Pump A \+ Pump B0\.02/, /^Power <lost>0\.01/]);

  await button(page, "Pump A + Pump B").click();
  await expect(page.getByRole("treeitem", { name: /in the cut set/ })).toHaveCount(4);
  const svg = await downloaded(page, "Export as SVG");
  expect(svg).toContain("Power &lt;lost&gt;");
  expect(svg).not.toContain("var(");

  await node(page, "Power <lost>").dragTo(node(page, "Both pumps"));
  await expect(rows(page, "Likeliest cut sets")).toHaveText([/^Power <lost> \+ Pump A \+ Pump B/]);
  for (const key of ["ArrowLeft", "Delete"]) await page.keyboard.press(key);
  await expect(rows(page, "Likeliest cut sets")).toHaveText([/^Power <lost> \+ Pump A0\.001/]);
  await save(page);
  expect((await project.head()).study.model.faultTrees[0].events.map(({ id }) => id)).toEqual(["power-lost", "pump-a"]);
});

test("a tree of 1,000 gates is imported, opens folded, unfolds, and is exported", async ({ page, account }) => {
  const input = (index: number) => (index < 1000 ? `<gate name="g${index}"/>` : `<basic-event name="e${index}"/>`);
  const definitions = Array.from({ length: 2001 }, (_, index) => {
    const type = Math.floor(Math.log2(index + 1)) % 2 ? "and" : "or";
    return index < 1000
      ? `<define-gate name="g${index}"><${type}>${input(2 * index + 1)}${input(2 * index + 2)}</${type}></define-gate>`
      : `<define-basic-event name="e${index}"><float value="0.5"/></define-basic-event>`;
  });
  const file = (body: string) => ({
    name: "plant.xml",
    mimeType: "application/xml",
    buffer: Buffer.from(`<opsa-mef>${body}</opsa-mef>`),
  });
  const project = await projectOf(account, { format: 1, model: {} });
  await page.goto(project.url("open-psa"));
  await page.getByLabel("XML files").setInputFiles(file('<define-substitution name="s"/>'));
  await expect(page.getByText("<define-substitution> is not supported")).toBeVisible();
  await page
    .getByLabel("XML files")
    .setInputFiles(file(`<define-fault-tree name="plant">${definitions.join("\n")}</define-fault-tree>`));
  await expect(page.getByRole("link", { name: "1 fault tree" })).toBeVisible();
  expect((await downloaded(page, "Export XML")).match(/<define-gate /g)).toHaveLength(1000);

  await page.getByRole("link", { name: "1 fault tree" }).click();
  const drawn = page.locator("[role=treeitem]");
  await expect(drawn).toHaveCount(31);
  await page.getByRole("tree").press("*");
  await expect(drawn).toHaveCount(2001);
  await page.getByRole("tree").press("-");
  await expect(drawn).toHaveCount(3);
});

test("a state diagram is drawn, and gives its mean time to failure", async ({ page, account }) => {
  const project = await projectOf(account, { format: 1, model: { horizon: "1 y" } });
  await page.goto(project.url("markov-chains"));
  await button(page, "Add chain").click();
  await answer(page, undefined, "Pump");
  await button(page, "Add state").click();
  await answer(page, "listbox", "Failed");
  await page.getByLabel("Down", { exact: true }).selectOption("Yes");
  await page.keyboard.down("Shift");
  await page.getByRole("option", { name: /^Working,/ }).dragTo(page.getByRole("option", { name: /^Failed,/ }));
  await page.keyboard.up("Shift");
  await answer(page, "listbox", "0.2 /y");
  await expect(page.locator(".stat", { hasText: "Mean time to failure" })).toContainText("5 y");
});

test("barriers lower a hazard's risk, on a matrix that can be edited", async ({ page, account }) => {
  const eventTrees = [{ id: "overrun", frequency: "1 /y", barriers: [{ id: "brake", probability: 1e-4 }] }];
  const hazards = [
    {
      id: "crash",
      severity: "catastrophic",
      frequency: "1 /y",
      barriers: eventTrees[0].barriers,
      tolerableRate: "2e-8 /h",
    },
  ];
  const project = await projectOf(account, { format: 1, model: { eventTrees, hazards } });
  await page.goto(project.url("event-trees"));
  await button(page, "Fill in from the barriers").click();
  await page.getByLabel("Loss of Every barrier fails").fill("3e6");
  await expect(page.locator(".stat", { hasText: "Expected loss a year" })).toContainText("300");
  await button(page, "Remove Stopped by brake").click();
  await expect(page.getByText(/none applies when "brake" holds/)).toBeVisible();

  await page.goto(project.url("hazards"));
  await expect(rows(page, "Hazard log")).toHaveText([/IntolerableTolerable.*Met.*SIL 3/]);
  await button(page, "Edit the matrix").click();
  await page.getByLabel("Improbable and catastrophic").selectOption("Undesirable");
  await expect(rows(page, "Hazard log")).toHaveText([/IntolerableUndesirable/]);
});

test("a changeover whose switch must not fail first is built, and goes out and in as Galileo", async ({
  page,
  account,
}) => {
  const project = await projectOf(account, { format: 1, model: { horizon: "1 y" } });
  await page.goto(project.url("fault-trees"));
  await button(page, "Add fault tree").click();
  await answer(page, undefined, "No supply");
  const addDynamic = async (name: string, kind: string) => {
    await node(page, "No supply").click();
    await page.keyboard.press("d");
    await page.getByRole("dialog").getByLabel("Kind").selectOption(kind);
    await answer(page, "tree", name);
  };
  const addEvent = async (name: string, rate: string) => {
    await page.keyboard.press("e");
    await answer(page, "tree", name, rate);
  };
  await addDynamic("No changeover", "priorityAnd");
  await addEvent("Switch", "2 FPMH");
  await addEvent("Normal", "10 FPMH");
  await expect(node(page, "No changeover")).toHaveAccessibleName(/priority-AND gate, 0\.00072$/);
  await addDynamic("Both lost", "spare");
  await page.keyboard.press("u");
  await page.getByRole("dialog").getByRole("combobox").selectOption("Event: Normal");
  await page.getByRole("dialog").getByRole("button", { name: "Add" }).click();
  await expect(page.getByRole("tree")).toBeFocused();
  await addEvent("Standby", "12 FPMH");
  await page.getByRole("textbox", { name: "Dormant ageing" }).fill("0");
  await expect(rows(page, "Likeliest sequences")).toHaveText([
    /^Normal → Standby0\.004319/,
    /^Switch → Normal0\.0007198/,
  ]);
  await expect(node(page, "Both lost")).toContainText("CSP");

  await node(page, "Switch").click();
  await page.keyboard.press("]");
  await expect(rows(page, "Likeliest sequences").last()).toHaveText(/^Normal → Switch/);
  await page.keyboard.press("[");
  await expect(rows(page, "Likeliest sequences").last()).toHaveText(/^Switch → Normal/);
  const meanTime = page.locator(".stat", { hasText: "Mean time to failure" });
  await expect(meanTime).toContainText("19.3 y");
  await save(page);

  await page.goto(project.url("open-psa"));
  const buffer = Buffer.from(await downloaded(page, "Export Galileo"));
  const copy = await projectOf(account, { format: 1, model: {} }, "Copy");
  await page.goto(copy.url("open-psa"));
  await page.getByLabel("Galileo file").setInputFiles({ name: "supply.dft", mimeType: "text/plain", buffer });
  await page.getByRole("link", { name: "1 fault tree" }).click();
  await expect(meanTime).toContainText("19.3 y");
});
