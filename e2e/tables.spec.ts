import type { Page } from "@playwright/test";
import { expect, test } from "./support";
import { button, projectOf, save } from "./workbench";

const EMPTY = { format: 1, model: { horizon: "1 y" } };
const account = (page: Page) => page.getByRole("region", { name: "Account of the rows" });

const choose = (page: Page, name: string, lines: string[]) =>
  page
    .getByLabel("A table as CSV, TSV or XLSX")
    .setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(lines.join("\r\n")) });

async function paste(page: Page, grid: string, rows: string[][]) {
  await page.getByRole("grid", { name: grid }).focus();
  await page.evaluate(
    (text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      document.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
    },
    rows.map((row) => row.join("\t")).join("\r\n"),
  );
}

test("sheets with their own headings are pasted into the item table and the FMECA", async ({
  page,
  account: owner,
}) => {
  const project = await projectOf(owner, EMPTY);
  await page.goto(`${project.url("items")}&layout=table`);
  await paste(page, "Items", [
    ["Tag", "Beta", "Eta", "MTBF", "MTTR", "Cost per repair"],
    ["P-101", "2.5", "12,000", "", "36", "£6,500"],
    ["Relay", "", "", "90000", "4", "£80"],
  ]);
  await expect(account(page)).toContainText("2 rows: 2 read");
  await button(page, "Add to the study").click();
  await save(page);
  expect((await project.head()).study.model.items).toMatchObject([
    { id: "P-101", life: { type: "weibull", scale: "12000 h", shape: 2.5 }, repairCost: 6500 },
    { id: "Relay", life: { type: "exponential", mean: "90000 h" }, repair: { type: "exponential", mean: "4 h" } },
  ]);

  await page.goto(project.url("fmeca"));
  await paste(page, "FMECA worksheet", [
    ["Component", "Mode of failure", "λ/FIT", "Gewicht", "Outcome"],
    ["relay", "Welds", "50", "0.7", "Dangerous"],
    ["", "Opens", "50", "0.2", "Safe"],
  ]);
  await expect(button(page, "Add to the study")).toBeDisabled();
  await page.getByLabel(/Does "Gewicht" give each mode's share/).selectOption("Gewicht");
  await expect(account(page)).toContainText("failure rate in FIT 50");
  await button(page, "Add to the study").click();
  await save(page);
  expect((await project.head()).study.model.items[1]).toMatchObject({
    id: "Relay",
    rate: "50 FIT",
    modes: [
      { id: "Welds", share: 0.7, effect: "dangerous" },
      { id: "Opens", share: 0.2, effect: "safe" },
    ],
  });
});

test("the page asks about a table's flags, fits each mode, and fits growth", async ({ page, account: owner }) => {
  await page.goto((await projectOf(owner, EMPTY)).url("import"));
  const rows = ["1,1,Seal", "2,1,Bearing", "3,1,Seal", "4,0,", "0,0,"];
  await choose(page, "pumps.csv", ["Hundreds of hours,Kaputt,Teil", ...rows]);
  await page.getByLabel(/which units failed/).selectOption("Kaputt");
  await page.getByLabel("Read Teil as").selectOption("Failure mode");
  await expect(account(page)).toContainText(/5 rows: 5 read.*failures 3; suspensions 2/);
  await page.getByLabel("Group or failure mode").selectOption("Seal");
  await expect(page.getByText("As a constant rate, 2 in 1,000 h")).toBeVisible();

  await choose(page, "test.csv", ["Cumulative test time (h)", "10", "40", "160", "640"]);
  // Beta is 4 / ln(64 × 16 × 4), and the MTBF 640 / (4 × beta).
  await expect(page.getByRole("heading", { name: /the MTBF is now 333 h/ })).toBeVisible();
  await expect(page.getByRole("figure", { name: /Duane plot/ })).toBeVisible();
});

test("an asset's page shows the item that models it, with its availability", async ({ page, account: owner }) => {
  const pump = { id: "pump", name: "Feed pump", externalId: "N/P1", rate: "0.001 /h", repair: "10 h" };
  const project = await projectOf(owner, { format: 1, model: { horizon: "10 y", items: [pump] } });
  await owner.graphql(
    `mutation ($workspaceId: ID!, $input: StartRunInput!) {
      upsertAssets(workspaceId: $workspaceId, rows: [{ externalId: "N/P1" }]) { error { message } }
      startRun(input: $input) { error { message } } }`,
    { workspaceId: owner.workspaceId, input: { projectId: project.id } },
  );
  const latest = () => owner.graphql("query ($id: ID!) { project(id: $id) { latestRun { id } } }", { id: project.id });
  await expect.poll(async () => (await latest()).project.latestRun).not.toBeNull();
  await page.goto(`${project.url("work-orders")}&tab=assets`);
  await page.getByRole("link", { name: "N/P1" }).click();
  await expect(page.getByRole("table", { name: "Items that model it" })).toContainText("99.01");
});
