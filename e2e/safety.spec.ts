import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { type Account, expect, test } from "./support";
import { example, goTo, optionRow, projectOf } from "./workbench";

const TRIP = "High-pressure trip";

async function open(page: Page, account: Account, file: string, view: string) {
  await page.goto((await projectOf(account, example(file))).url(view));
}

async function run(page: Page, message?: string) {
  await page.getByRole("button", { name: "Run settings", exact: true }).click();
  const dialog = page.getByRole("dialog");
  if (message) await dialog.getByLabel("Message").fill(message);
  await dialog.getByLabel("Histories", { exact: true }).fill("2000");
  await dialog.getByRole("button", { name: message ? "Save and run" : "Start run" }).click();
  await expect(page.getByRole("tab", { name: "Audit" })).toBeVisible({ timeout: 120_000 });
}

test("a longer proof test interval loses the SIL and the option, and the finding leads back to it", async ({
  page,
  account,
  addMember,
}) => {
  test.slow();
  const valves = page.locator('[data-path="/model/safetyFunctions/trip/subsystems/valves"]');
  const interval = valves.getByRole("textbox", { name: "Proof test interval" });
  const option = optionRow(page, "Test every 18 months");
  await open(page, account, "trip-function.yaml", "sil");
  await page.getByLabel("Editing").selectOption({ label: "Option: Test every 18 months" });
  await expect(page.getByText(`${TRIP} reaches SIL 2 and meets its target`)).toBeVisible();
  await page.getByRole("region", { name: "Main figures" }).getByRole("button", { name: "6.62e-3" }).click();
  await expect(page.getByRole("dialog")).toContainText("= Transmitters + Output cards + Trip valve");
  await page.keyboard.press("Escape");

  await page.locator("summary", { hasText: "Trip valve" }).click();
  await interval.fill("4 y");
  await expect(page.getByText(`${TRIP} reaches SIL 1 and misses its target`)).toBeVisible();
  await run(page, "Test the valve every four years");
  await expect(option).toContainText("Infeasible");
  await expect(option).toContainText("SIL 1");

  await page.getByRole("tab", { name: "SIL" }).click();
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "SIL report (PDF)" }).click();
  expect(readFileSync(await (await download).path(), "latin1")).toMatch(/^%PDF/);

  await page.getByRole("tab", { name: "Audit" }).click();
  const missed = (on: Page) => on.getByRole("listitem", { name: "Safety function misses its target" });
  await expect(missed(page)).toContainText("not every 4 y");
  const [audit, approver] = [page.url(), (await addMember("APPROVER")).page];
  await missed(page).getByRole("link").first().click();
  await expect(interval).toBeFocused();
  await expect(interval).toHaveValue("4 y");

  await approver.goto(audit);
  await missed(approver).getByRole("button", { name: "Waive" }).click();
  await approver.getByLabel("Reason", { exact: true }).fill("A relief valve covers the gap.");
  await approver.getByRole("dialog").getByRole("button", { name: "Waive" }).click();
  await expect(approver.getByRole("region", { name: "Waived (1)" })).toContainText("A relief valve covers the gap.");

  await interval.fill("5 y");
  await run(page, "And now every five");
  await page.getByRole("tab", { name: "Audit" }).click();
  await expect(missed(page)).toContainText("Waiver lapsed");
  await expect(page.getByText(/Since run \d+: \d+ new, \d+ fixed/)).toBeVisible();
});

test("the worksheet takes a paste, totals it, filters, undoes and injects", async ({ page, account }) => {
  await open(page, account, "trip-function.yaml", "fmeca");
  const sheet = page.getByRole("grid", { name: "FMECA worksheet" });
  const totals = page.getByRole("region", { name: "Totals" });
  await expect(totals).toContainText("15 rows");
  await sheet.focus();
  await page.keyboard.press("Control+ArrowDown");
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
  }, "K9\twelds\t30\t\tDang.\t90%\tRead-back\r\n\tdrops out\t70\t\tSafe\tN\t\r\n");
  await page.getByLabel("Filter rows").fill("K9");
  await expect(totals).toContainText(/2 of 17 rows \(FIT\)100.*Dangerous detected27Dangerous undetected3.*90%.*97%/);

  await sheet.getByRole("gridcell", { name: "90%" }).click();
  await page.keyboard.type("no\n");
  await expect(totals).toContainText("Dangerous undetected30");
  await page.keyboard.press("Control+z");
  await expect(totals).toContainText("Dangerous undetected3Coverage");

  await page.getByLabel("Filter rows").fill("frozen");
  await sheet.getByRole("gridcell", { name: "Output frozen" }).click();
  await page.getByRole("button", { name: "Inject" }).click();
  await expect(page.getByRole("row", { name: TRIP })).toContainText("Degraded");
  await page.getByLabel("Channel of Pressure transmitter: Output frozen").selectOption("All channels");
  await expect(page.getByText(`Lost: ${TRIP}`)).toBeVisible();
});

test("a prediction follows its inherited temperature, and a calculation its form", async ({ page, account }) => {
  await open(page, account, "railway-signalling.yaml", "rates");
  await page.getByRole("button", { name: "Axle counter resistor" }).click();
  const prediction = page.getByRole("region", { name: "Prediction" });
  await expect(prediction).toContainText("0.016689 FPMH");
  await page.getByRole("group", { name: "Conditions" }).getByRole("textbox", { name: "Temperature" }).fill("30");
  await expect(prediction).toContainText("RC, 30 °C");

  await goTo(page, "Calculations");
  await page.getByRole("button", { name: "Spares for six sites" }).click();
  await expect(page.getByText("one central store needs 8 spares; a store at each site needs 24")).toBeVisible();
  await page.getByRole("textbox", { name: "Systems" }).fill("1");
  await expect(page.getByText("one central store needs 3 spares")).toBeVisible();
});
