import { readFileSync } from "node:fs";
import { expect, test } from "./support";
import { button, example, goTo, optionRow, projectOf, runWith } from "./workbench";

/** Down for 10 h in every 100 h, at 1 EUR an hour. The gold-plated pump saves 100 EUR and costs 10,000. */
const pump = {
  format: 1,
  model: {
    horizon: "1000 h",
    economics: { currency: "EUR", downtimeCostPerHour: 1 },
    items: [{ id: "pump", name: "Pump", life: "90 h", repair: "10 h" }],
  },
  optionSet: {
    options: [
      { id: "as-is", name: "As is" },
      { id: "gold", name: "Gold-plated", investment: 10_000, set: { "/model/items/pump/life": "2000 h" } },
    ],
  },
};

test("the page asks what best means, shows it beside the verdict, and hands over both files", async ({
  page,
  account,
}) => {
  const project = await projectOf(account, pump);
  await page.goto(project.url("options"));
  const question = page.getByRole("region", { name: "What “best” means" });
  await button(question, "Highest availability").click();
  await expect(question).toBeHidden();
  await button(page, "Run").click();
  const main = page.getByRole("main");
  await expect(main).toContainText(
    "But in money it is 9,900 EUR worse: its investment of 10,000 EUR is not earned back.",
  );
  await expect(main).toContainText("“Best” means the highest availability");

  await button(page, "Change the goal").click();
  await page.getByRole("menuitem", { name: "Lowest life-cycle cost (chooses As is)" }).click();
  await button(page, "Run with this goal").click();
  await expect(main).toContainText("No option beats As is: it costs 9,900 EUR less");
  await expect(optionRow(page, "As is")).toContainText("Best");
  await expect(button(page, "Run with this goal")).toBeHidden();

  await goTo(page, "Report");
  for (const [name, start] of Object.entries({ "Report (PDF)": "%P", "Workbook (Excel)": "PK" })) {
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name }).click()]);
    expect(download.suggestedFilename()).toMatch(/^run-2-/);
    expect(readFileSync(await download.path(), "latin1").slice(0, 2)).toBe(start);
  }
});

test("the plant's comparison fits at 1440 pixels, with its goal and its requirement first", async ({
  page,
  account,
}) => {
  await page.setViewportSize({ width: 1440, height: 900 });
  await page.goto((await projectOf(account, example("plant.yaml"))).url());
  await runWith(page, { Histories: "16" });
  const table = page.getByRole("table", { name: "Options compared" });
  await table.waitFor({ timeout: 150_000 });
  const headings = table.getByRole("columnheader");
  await expect(headings).toContainText([
    "Option",
    "Profit (NPV)",
    "Gain in profit",
    "Overpressure trip: SIL",
    "Investment",
    "Payback",
  ]);
  const overflow = () => table.evaluate(({ parentElement: frame }) => frame.scrollWidth - frame.clientWidth);
  await expect.poll(overflow).toBe(0);
  await expect(optionRow(page, "Rarer proof tests")).toContainText("SIL 1, misses its target");
  await page.getByLabel(/^All \d+ figures$/).check();
  await expect(headings.filter({ hasText: "Uptime (PFW)" })).toBeVisible();
  expect(await overflow()).toBeGreaterThan(0);
});
