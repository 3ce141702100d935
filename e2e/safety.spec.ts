import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { type Account, expect, test } from "./support";
import { button, example, giveName, goTo, optionRow, projectOf } from "./workbench";

const TRIP = "High-pressure trip";

async function open(page: Page, account: Account, file: string, view: string) {
  await page.goto((await projectOf(account, example(file))).url(view));
}

async function run(page: Page) {
  await button(page, "Run").click();
  await expect(page.getByRole("tab", { name: "Audit" })).toBeVisible({ timeout: 120_000 });
}

const textbox = (page: Page, name: string) => page.getByRole("textbox", { name, exact: true });
const inDrawing = (page: Page, name: string) => button(page.getByRole("region", { name: "Architecture" }), name);

async function add(page: Page, action: string, name: string) {
  await button(page, action).click();
  await giveName(page, name);
}

test("a hazard's LOPA sets its function's target, the design meets it, and the report has both", async ({
  page,
  account,
}) => {
  test.slow();
  await open(page, account, "trip-function.yaml", "hazards");
  await expect(page.getByRole("table", { name: "Hazard log" })).toContainText("RRF 165, SIL 2");
  await page.getByRole("link", { name: "Causes and layers of protection" }).click();
  const need = page.getByRole("region", { name: "What the hazard needs" });

  // 0.3 × 0.5 × 0.01 × (0.1 + 0.1 × 0.1 + 0.3) a year, against 1e-6. The number is typed without its unit.
  await add(page, "Add cause", "Cooler fan stops");
  await textbox(page, "Frequency of Cooler fan stops").fill("0.3");
  await page.getByLabel("Alarm and operator acts on Cooler fan stops").uncheck();
  await expect(need).toContainText(/615.*SIL 2.*Not tolerable/);
  await page.getByLabel("Period of rates").selectOption("/h");
  await expect(page.getByRole("row", { name: "Rate without safety functions (/h)" })).toContainText("7.02e-8");
  await page.getByLabel("Period of rates").selectOption("/y");
  await button(page, `Make 615 the target of ${TRIP}`).click();

  await page
    .getByRole("table", { name: /^LOPA of/ })
    .getByRole("link", { name: TRIP })
    .click();
  const verdict = page.getByText(`${TRIP} reaches SIL 2 and`);
  await expect(verdict).toContainText("misses its target of SIL 2 and a risk reduction of at least 615");
  await inDrawing(page, "Ball valve, channel 2 of Shutdown valves").click();
  await textbox(page, "Proof test coverage").fill("90%");
  await expect(verdict).toContainText("meets its target");
  await inDrawing(page, "Shutdown valves").click();
  await textbox(page, "Notes").fill("The proof test includes a leak test.");
  await expect(verdict).toBeInViewport();
  await page.getByRole("region", { name: "Main figures" }).getByRole("button", { name: /e-3$/ }).first().click();
  await expect(page.getByRole("dialog")).toContainText("= Transmitters + Logic solver + Shutdown valves");
  await page.keyboard.press("Escape");

  await run(page);
  await expect(optionRow(page, "One valve, tested yearly")).toContainText("Infeasible");
  await page.getByRole("tab", { name: "SIL" }).click();
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "SIL report (PDF)" }).click();
  const file = await (await download).path();
  expect(readFileSync(file, "latin1")).toMatch(/^%PDF/);
  const { error, stdout: report } = spawnSync("pdftotext", [file, "-"], { encoding: "utf8" });
  test.skip(error !== undefined, "No pdftotext is on PATH, so the report's text is not checked.");
  for (const words of ["Cooler fan stops", "= 615", "XV-101 B", "includes a leak test", "Written by", "Not assessed"])
    expect(report).toContain(words);
});

test("a finding leads back to its cell, and its waiver lapses when that changes", async ({
  page,
  account,
  addMember,
}) => {
  test.slow();
  const interval = textbox(page, "Proof test interval");
  const { optionSet: _, ...study } = example("trip-function.yaml");
  await page.goto((await projectOf(account, study)).url("sil"));
  await inDrawing(page, "Shutdown valves").click();
  await page.getByRole("textbox", { name: "Voting" }).fill("1oo1");
  await expect(page.getByText(`${TRIP} reaches SIL 1 and misses its target`)).toBeVisible();
  await run(page);

  await page.getByRole("tab", { name: "Audit" }).click();
  const missed = (on: Page) => on.getByRole("listitem", { name: "Safety function misses its target" });
  await expect(missed(page)).toContainText("where the target is 165");
  const audit = page.url();
  await missed(page).getByRole("link").first().click();
  await expect(interval).toBeFocused();

  const approver = (await addMember("APPROVER")).page;
  await approver.goto(audit);
  await missed(approver).getByRole("button", { name: "Waive" }).click();
  await approver.getByLabel("Reason", { exact: true }).fill("A relief valve covers the gap.");
  await approver.getByRole("dialog").getByRole("button", { name: "Waive" }).click();
  await expect(approver.getByRole("region", { name: "Waived (1)" })).toContainText("A relief valve covers the gap.");

  await interval.fill("6 y");
  await run(page);
  await page.getByRole("tab", { name: "Audit" }).click();
  await expect(missed(page)).toContainText("Waiver lapsed");
  await expect(page.getByText(/Since run \d+: \d+ new, \d+ fixed/)).toBeVisible();
});

test("a device is typed once, and another project takes it from the library", async ({ page, account }) => {
  const valve = { id: "valve", name: "Valve", voting: "1oo1", rates: {}, repairTime: "8 h", proofTestInterval: "1 y" };
  const study = { format: 1, model: { safetyFunctions: [{ id: "f", name: "Level trip", subsystems: [valve] }] } };
  const figures = page.getByRole("region", { name: "Main figures" });
  await page.goto((await projectOf(account, study, "First")).url("sil"));
  await inDrawing(page, "Valve").click();
  await textbox(page, "Dangerous undetected").fill("1000 FIT");
  await textbox(page, "Source of the rates").fill("Safety manual, issue 3");
  await add(page, "Keep as a data sheet", "Globe valve");
  await expect(figures).toContainText("4.39e-3");
  await button(page, "Share in the library").click();
  await giveName(page, "Valves");
  await expect(page.getByRole("heading", { level: 1, name: "Valves" })).toBeVisible();

  await page.goto((await projectOf(account, study, "Second")).url("sil"));
  await inDrawing(page, "Valve").click();
  await page.getByLabel("Rates from").selectOption("Library: Globe valve (Valves)");
  await expect(figures).toContainText("4.39e-3");
  await expect(textbox(page, "Source of the rates")).toHaveValue("Safety manual, issue 3");
});

test("the worksheet takes a paste, totals it, filters and undoes", async ({ page, account }) => {
  await open(page, account, "trip-function.yaml", "sil");
  // An unfinished function must not blank the totals.
  await add(page, "Add safety function", "Unfinished");
  await goTo(page, "FMECA");
  await page.reload();
  const sheet = page.getByRole("grid", { name: "FMECA worksheet" });
  const totals = page.getByRole("region", { name: "Totals" });
  await expect(totals).toContainText("15 rows");
  expect(await sheet.evaluate((grid) => grid.scrollWidth - grid.clientWidth)).toBe(0);
  await sheet.focus();
  await page.keyboard.press("Control+ArrowDown");
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
  }, "K9\twelds\t30\t\tDang.\t90%\tRead-back\r\n\tdrops out\t70\t\tSU\t\t\r\n");
  await page.getByLabel("Filter rows").fill("K9");
  await expect(totals).toContainText(/2 of 17 rows \(FIT\)100.*Dangerous detected27Dangerous undetected3.*90%.*97%/);

  await sheet.getByRole("gridcell", { name: "90%" }).click();
  await page.keyboard.type("no\n");
  await expect(totals).toContainText("Dangerous undetected30");
  await page.keyboard.press("Control+z");
  await expect(totals).toContainText("Dangerous undetected3Coverage");
});

test("a worksheet's row is injected into one channel, and into all", async ({ page, account }) => {
  await open(page, account, "trip-function.yaml", "fmeca");
  await page.getByRole("gridcell", { name: "Output frozen" }).click();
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
