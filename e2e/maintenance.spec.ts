import type { Page } from "@playwright/test";
import { type Account, expect, test } from "./support";
import { example, openView, projectOf } from "./workbench";

/** A search of the plant takes seconds, and far longer on a busy machine. */
const SOLVED = { timeout: 240_000 };

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const chart = (page: Page, title: string | RegExp) =>
  page.getByRole("img", { name: typeof title === "string" ? `Chart: ${title}` : title });

/** Starts a run, and waits for it to end well. */
async function solve(page: Page, button: string) {
  await press(page, button);
  await expect(page.getByRole("heading", { name: /^Run \d+$/, level: 1 })).toBeVisible();
  await expect(page.getByRole("main").getByText(/^(Finished|Failed)$/)).toBeVisible(SOLVED);
  await expect(page.getByRole("main").getByRole("alert")).toHaveCount(0);
}

async function openPlant(page: Page, account: Account) {
  await page.goto((await projectOf(account, example("plant.yaml"), "Solvent recovery plant")).url());
}

async function setHistories(page: Page, histories: string) {
  await page.getByText("Method, histories and seed").click();
  await page.getByLabel("Histories", { exact: true }).fill(histories);
}

test("the plant goes from a sweep, through the optimiser, to a proposed decision", async ({ page, account }) => {
  test.slow();
  await openPlant(page, account);
  await openView(page, "Sensitivity");
  await page.getByLabel("Value", { exact: true }).selectOption({ label: "Hourly margin" });
  await expect(page.getByLabel("To", { exact: true })).toHaveValue("1800");
  await page.getByLabel("To", { exact: true }).fill("3 wk");
  await page.getByLabel("Points", { exact: true }).fill("3");
  await setHistories(page, "64");
  await press(page, "Start the sweep");
  await expect(page.getByRole("alert").filter({ hasText: /^To: .* is a duration/ })).toBeVisible();
  await page.getByLabel("To", { exact: true }).fill("3000");
  await solve(page, "Start the sweep");
  await expect(page.getByText(/Night shift is best above/)).toBeVisible();
  await expect(chart(page, "Profit (NPV), less that of As is")).toContainText("Second trip valve");
  await expect(page.getByRole("table", { name: "Where the best option changes" })).toContainText("Night shift");

  await openView(page, "Optimiser");
  await page.getByRole("checkbox", { name: "Pump service age" }).uncheck();
  await page.getByRole("checkbox", { name: "Mechanics on shift" }).uncheck();
  await page.getByLabel("Histories", { exact: true }).fill("256");
  await solve(page, "Find the best");
  await expect(page.getByText(/The best of 24 candidates gives .* EUR more profit than As is/)).toBeVisible();
  // Three years between tests would earn more, but loses the SIL.
  await expect(
    page
      .getByRole("table", { name: "The winner’s choices" })
      .getByRole("row", { name: /Proof-test/ })
      .getByRole("cell")
      .nth(1),
  ).toHaveText("2 y");
  await expect(chart(page, "Cost against uptime")).toContainText("Winner");
  await page.getByRole("region", { name: "The winner" }).getByRole("button", { name: "Save as an option" }).click();
  await page.getByRole("dialog").getByLabel("Name").fill("Tuned stock and tests");
  await press(page, "Add");
  await expect(page.getByRole("heading", { name: "Options", level: 1 })).toBeVisible();

  await press(page, "Run settings");
  await solve(page, "Save and run");
  await expect(page.getByText(/^Tuned stock and tests is best: it makes .* more profit/)).toBeVisible();
  await page.getByRole("tab", { name: "Bad actors" }).click();
  await expect(chart(page, / by item/)).toContainText("Feed tank T-100");
  await expect(chart(page, / by cause/)).toContainText("Waiting for a crew");
  await expect(chart(page, / by failure mode/)).toContainText("Bottoms pump");
  await chart(page, "MTBF").scrollIntoViewIfNeeded();
  await page.getByRole("tab", { name: "Costs and resources" }).click();
  await expect(chart(page, "Crew utilisation")).toContainText("Mechanics");
  await expect(chart(page, "Stock-outs")).toContainText("Seal kits");
  await expect(chart(page, "Cost by kind")).toContainText("Call-outs");
  await expect(chart(page, "Return on the investment")).toContainText("pays back in");

  await press(page, "Propose a decision");
  await page.getByLabel("Rationale").fill("It earns the most of the options that keep SIL 2.");
  await press(page, "Submit for review");
  await expect(page.getByRole("heading", { name: /Adopt Tuned stock and tests/, level: 1 })).toBeVisible();
});

test("a search shows its progress and can be cancelled, and the others are charted", async ({ page, account }) => {
  test.slow();
  await openPlant(page, account);
  await openView(page, "Sensitivity");
  await page.getByRole("tab", { name: "Tornado" }).click();
  await press(page, "Rank the inputs");
  await expect(page.getByText(/% · (Solving|Varying)/)).toBeVisible(SOLVED);
  await press(page, "Cancel run");
  await expect(page.getByText("This run was cancelled")).toBeVisible();

  await openView(page, "Sensitivity");
  await expect(page.getByRole("table", { name: "Earlier searches" })).toContainText("Cancelled");
  await page.getByRole("tab", { name: "Uncertainty" }).click();
  await page.getByLabel("Draws", { exact: true }).fill("10");
  await setHistories(page, "8");
  await solve(page, "Draw the parameters");
  await expect(page.getByRole("table", { name: "Probability of each outcome" })).toContainText("The trip keeps SIL 2");
  await page.getByLabel("Figure shown").selectOption({ label: "Overpressure trip: PFDavg" });
  await expect(chart(page, "P10, P50 and P90 over the draws")).toContainText("Rarer proof tests");

  await page.goto((await projectOf(account, example("four-options.yaml"))).url());
  await openView(page, "Sensitivity");
  await page.getByRole("tab", { name: "Tornado" }).click();
  await solve(page, "Rank the inputs");
  await expect(page.getByText(/matters most/)).toBeVisible();
  await expect(chart(page, "What moves")).toContainText("Low value");
});

test("a choice is declared, and seasons are reordered, without typing a path", async ({ page, account }) => {
  test.slow();
  await openPlant(page, account);
  await openView(page, "Crews");
  await expect(page.getByRole("region", { name: "Items that use it" })).toContainText("Feed pump P-101A");
  await openView(page, "Spare parts");
  await expect(page.getByRole("region", { name: "Items that use it" })).toBeVisible();
  await openView(page, "Shocks");
  await expect(page.getByRole("button", { name: /Lightning/ }).first()).toBeVisible();
  await openView(page, "Seasons");
  await page.getByRole("button", { name: /^Winter/ }).click();
  await press(page, "Later");
  await expect(page.getByText("Season 2 of 3 in the cycle")).toBeVisible();

  await openView(page, "Optimiser");
  await press(page, "Add choice");
  await page.getByRole("dialog").getByLabel("Name").fill("Electricians");
  await press(page, "Add");
  await page.getByLabel("Part of the study").selectOption({ label: "Crew Electricians" });
  await expect(page.getByLabel("Value", { exact: true })).toHaveValue("/model/crews/electricians/size");
  await page.getByLabel("From", { exact: true }).fill("1");
  await page.getByLabel("To", { exact: true }).fill("2");
  for (const name of [
    "Pump service age",
    "Seal kits in stock",
    "Rotors in stock",
    "Mechanics on shift",
    "Proof-test interval",
  ])
    await page.getByRole("checkbox", { name }).uncheck();
  await setHistories(page, "16");
  await press(page, "Find the best");
  await solve(page, "Save and start");
  await expect(page.getByText(/^The best of 2 candidates/)).toBeVisible();
});
