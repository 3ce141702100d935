import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { unzipSync } from "fflate";
import { expect, test } from "./support";
import { button, field, giveName, goTo, openView, optionRow } from "./workbench";

// The steps of docs/tutorial.md.
const SHEET = [
  ["Equipment", "Beta", "Eta (h)", "MTBF (h)", "MTTR (h)", "Cost per repair"],
  ["Mains supply", "", "", "6000", "3", "0"],
  ["Diesel generator", "", "", "700", "10", "2400"],
  ["Controller", "", "", "90000", "8", "2800"],
  ...["A", "B", "C"].map((letter) => [`Pump ${letter}`, "2.2", "18000", "", "72", "6500"]),
];

const block = (page: Page, name: string) => page.getByRole("treeitem", { name: new RegExp(`^${name}(,|$| ·)`) });

async function fill(page: Page, values: Record<string, string>) {
  for (const [label, value] of Object.entries(values)) await page.getByLabel(label, { exact: true }).fill(value);
}

async function select(page: Page, first: string, ...others: string[]) {
  await block(page, first).click();
  for (const name of others) await block(page, name).click({ modifiers: ["Shift"] });
}

async function newOption(page: Page, name: string) {
  await button(page, "New option").click();
  await giveName(page, name);
  await expect(page.getByLabel("Editing").locator("option:checked")).toHaveText(`Option: ${name}`);
}

async function downloaded(page: Page, link: string) {
  const [file] = await Promise.all([
    page.waitForEvent("download", { timeout: 120_000 }),
    page.getByRole("link", { name: link }).click(),
  ]);
  return readFileSync(await file.path());
}

test("a pumping station goes from an empty project to a report", async ({ page, context }) => {
  test.slow();
  // Enter counts even while the page still waits to hear who the colleagues are.
  let answer: () => void;
  const pressed = new Promise<void>((resolve) => {
    answer = resolve;
  });
  await page.route("**/graphql*", async (route) => {
    if ((route.request().postData() ?? route.request().url()).includes("Colleagues")) await pressed;
    await route.continue();
  });
  await page.goto("/?view=new&from=empty");
  await fill(page, { "Project name": "Riverside" });
  await page.keyboard.press("Enter");
  answer();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Riverside");
  await page.unrouteAll({ behavior: "wait" });

  await test.step("paste the item sheet with its own headings", async () => {
    await goTo(page, "Study settings");
    await fill(page, { Horizon: "20 years" });
    await goTo(page, "Items");
    await button(page, "Paste from a spreadsheet").click();
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    await page.evaluate((text) => navigator.clipboard.writeText(text), SHEET.map((row) => row.join("\t")).join("\r\n"));
    await page.getByRole("gridcell", { name: "Type or paste to add" }).click();
    await page.keyboard.press("ControlOrMeta+v");
    await button(page, "Add to the study").click();
  });

  await test.step("draw the diagram", async () => {
    await goTo(page, "Block diagram");
    await select(page, "Mains supply", "Diesel generator");
    await button(page, "Standby").click();
    await fill(page, { Name: "Power", "Chance of failing to start": "3%" });
    await select(page, "Pump A", "Pump B", "Pump C");
    await button(page, "Make a template").click();
    await giveName(page, "Pump");
    await button(page, "Standby").click();
    await fill(page, { Name: "Pumps", "Number on duty": "2" });
    await expect(block(page, "Pumps")).toHaveAccessibleName(/2 duty, 1 standby/);
  });

  await test.step("add servicing and costs", async () => {
    await goTo(page, "Planned work");
    await button(page, "Add task").click();
    await page.getByLabel("Every Pump (template)").check();
    await fill(page, { Name: "Service", Every: "6 months", Cost: "900", "Restoration factor": "50%" });
    await field(page, "Duration", "Time").fill("8 h");
    await button(page, "Add").click();
    await goTo(page, "Economics");
    await fill(page, { Currency: "GBP", "Downtime cost per hour": "2500", "Discount rate": "5%" });
    await button(page, "Lowest life-cycle cost").click();
  });

  await test.step("add three options", async () => {
    await goTo(page, "Block diagram");
    for (const [name, copied] of Object.entries({ "Fourth pump": "Pump C", "Second controller": "Controller" })) {
      await newOption(page, name);
      await select(page, copied);
      for (const key of ["ControlOrMeta+c", "ControlOrMeta+Shift+v"]) await page.keyboard.press(key);
    }
    await newOption(page, "New starter");
    await select(page, "Diesel generator");
    await page.keyboard.press("Escape");
    await fill(page, { "Chance of failing to start": "1%" });
    await goTo(page, "Options");
    await expect(page.getByRole("img", { name: /Pump C, Pump D/ })).toBeVisible();
    for (const [name, price] of Object.entries({
      "Fourth pump": "120000",
      "Second controller": "4000",
      "New starter": "6000",
    })) {
      await button(page.locator('[data-path="/optionSet/options"]'), name).click();
      await page.getByRole("region", { name }).getByLabel("Investment", { exact: true }).fill(price);
    }
  });

  await test.step("read the verdict and the bad actors", async () => {
    await button(page, "Run").click();
    const verdict = page.locator('[data-path="/comparison"]');
    await expect(verdict).toContainText(/^Second controller/, { timeout: 240_000 });
    // By hand: a second controller saves its downtime and doubles its repairs, discounted over twenty years.
    const yearly = (8760 / 90_008) * (8 * 2500 - 2800);
    const saving = (yearly * (1 - 1.05 ** -20)) / Math.log(1.05) - 4000;
    const [stated, half] = /([\d,]+) ± ([\d,]+) GBP/
      .exec(await verdict.textContent())
      .slice(1)
      .map((text) => Number(text.replaceAll(",", "")));
    expect(Math.abs(stated - saving)).toBeLessThan(2 * half);
    await expect(optionRow(page, "Second controller")).toContainText("Best");

    await page.getByRole("tab", { name: "Bad actors" }).click();
    await page.getByLabel("Option shown").selectOption("As is");
    await expect(page.getByRole("table", { name: "By item" }).getByRole("row").nth(1)).toContainText("Controller");
  });

  await test.step("download both files", async () => {
    await openView(page, "Report");
    await expect(page.getByRole("heading", { level: 1, name: "Report" })).toBeVisible();
    expect(String((await downloaded(page, "Report (PDF)")).subarray(0, 5))).toBe("%PDF-");
    const parts = Object.values(unzipSync(await downloaded(page, "Workbook (Excel)")));
    expect(Buffer.concat(parts).toString()).toContain("Second controller");
  });
});
