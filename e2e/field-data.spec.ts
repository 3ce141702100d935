import type { Page } from "@playwright/test";
import { pumpFailures } from "../apps/api/src/modules/field-data/testing/pump-failures";
import { LOOPBACK, localServer } from "../apps/api/src/modules/integrations/testing/local-server";
import { MAXIMO_KEY, maximoFailure, startMaximo } from "../apps/api/src/modules/integrations/testing/maximo-server";
import { expect, startServer, test } from "./support";
import { invited } from "./support/accounts";
import { firstAccount } from "./support/first-account";
import { button, confirm, field, link, openView, region } from "./teams-steps";
import { exported, projectOf } from "./workbench";

const STUDY = {
  format: 1,
  model: {
    horizon: "1 y",
    items: [
      {
        id: "pump",
        name: "Feed pump",
        externalId: "NORTH/P0",
        life: { type: "exponential", mean: "2000 h" },
        repair: "3 h",
      },
    ],
  },
  optionSet: {
    options: [
      { id: "as-is", name: "As is" },
      { id: "seals", name: "Better seals", scale: { "/model/items/pump/life": 1.5 } },
    ],
  },
};

const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000).toISOString();

const choose = (page: Page, name: string, lines: string[]) =>
  field(page, "A table as CSV, TSV or XLSX").setInputFiles({
    name,
    mimeType: "text/csv",
    buffer: Buffer.from(lines.join("\r\n")),
  });

test("from a Maximo sync through a fit, a run and an approval to one work order, and then to a drift alert", async ({
  newContext,
}) => {
  test.slow();
  const [server, maximo, receiver] = [await startServer(LOOPBACK), await startMaximo(), await localServer()];
  const record = (from: string, until: string, scale: number) =>
    maximo.orders.push(
      ...pumpFailures(from, until, scale).map(({ asset, at }) =>
        maximoFailure(`${asset}-${at}`, asset, at, { changedate: new Date().toISOString() }),
      ),
    );
  const signedIn = async (cookie: string) => {
    const context = await newContext();
    await context.addCookies([{ name: cookie.split("=")[0], value: cookie.split("=")[1], url: server.url }]);
    return context.newPage();
  };
  try {
    maximo.assets.push(
      ...Array.from({ length: 10 }, (_, n) => ({ assetnum: `P${n}`, siteid: "NORTH", assettype: "Pump" })),
    );
    record(daysAgo(1280), daysAgo(180), 2000);
    const owner = await firstAccount(server, "Owner");
    const workspaceId = (await owner.graphql("{ viewer { workspaces { id } } }")).viewer.workspaces[0].id;
    const project = `${server.url}/project?id=${(await projectOf({ ...owner, workspaceId }, STUDY)).id}`;
    const integrations = `${server.url}/?workspace=${workspaceId}&view=integrations`;
    const page = await signedIn(owner.cookie);

    await test.step("the connector syncs", async () => {
      await page.goto(integrations);
      await button(page, "Add a connector").click();
      await field(page, "Name").fill("North plant");
      await field(page, "Address").fill(maximo.url);
      await field(page, "API key").fill(MAXIMO_KEY);
      await page.getByLabel("Send a decision's actions").check();
      await confirm(page, "Save");
      await expect(region(page, "North plant")).toContainText(`${maximo.orders.length} new`);
      await button(page, "Test connection").click();
      await expect(region(page, "North plant")).toContainText("Connected.");
      await button(page, "Add a webhook").click();
      await field(page, "Address").fill(receiver.url);
      await button(page, "Add").click();
      await confirm(page, "I have copied it");
    });

    await test.step("one click puts the fit into a draft", async () => {
      await page.goto(`${project}&view=fitting`);
      await field(page, "Asset class").selectOption("Pump");
      await expect(page.getByRole("heading", { name: /The best fit is Weibull/ })).toBeVisible();
      await button(page, "Put into a draft").click();
      await button(page, "Merge").click();
      await confirm(page, "Merge into the main line");
    });

    await test.step("the approved action becomes one work order, although Maximo's reply is lost", async () => {
      await page.goto(project);
      await button(page, "Run").click();
      await button(page, "Propose a decision").click();
      await field(page, "Rationale").fill("The seals pay for themselves.");
      await confirm(page, "Submit for review");
      await button(page, "Add an action").click();
      await field(page, "What to do").fill("Fit the better seals");
      await field(page, "Item").selectOption({ label: "Feed pump" });
      await confirm(page, "Add action");
      maximo.losesReplies = 1;
      const approver = await signedIn((await invited(server.url, owner, workspaceId, "APPROVER")).cookie);
      await approver.goto(page.url());
      await button(region(approver, "Reviews"), "Approve").click();
      await expect(region(page, "Work orders")).toContainText(/NORTH\/\d+ in North plant/);
      await approver.close();
      expect(maximo.writtenBack()).toMatchObject([{ assetnum: "P0", description: "Fit the better seals" }]);
    });

    await test.step("pumps that fail sooner flag the parameter and the decision", async () => {
      const synced = maximo.orders.length;
      record(daysAgo(180), daysAgo(1), 400);
      const added = maximo.orders.length - synced;
      await page.goto(integrations);
      await button(page, "Sync now").click();
      // The work order that was written back may be read as new too.
      await expect(region(page, "North plant")).toContainText(new RegExp(`(${added}|${added + 1}) new`));
      await page.goto(`${project}&view=measured`);
      await expect(page.getByText(/Pump, since the fit: \d+ failures, where the model expects/)).toBeVisible();
      await expect(page.getByRole("table", { name: "Each distribution against its data" })).toContainText(
        "More failures",
      );
      await link(page, "Pump-life-scale").click();
      await expect(link(page, "Drift").first()).toBeVisible();
      await link(page, "Adopt Better seals").click();
      await expect(page.getByRole("heading", { level: 1 })).toContainText("Adopt Better seals");
      await button(page, "Refit and rerun").click();
      await expect(button(page, "Merge")).toBeVisible();
      await expect.poll(() => receiver.calls.map(({ body }) => JSON.parse(body).type)).toContain("drift.detected");
      expect(maximo.writtenBack()).toHaveLength(1);
    });
  } finally {
    await server.stop();
    maximo.stop();
    receiver.stop();
  }
});

test("a file is previewed, mapped, asked about and imported, and its export imports as unchanged", async ({
  page,
  account,
}) => {
  const lines = [
    "Orders;;;;",
    "Job;Asset;Work type;Date;Duration",
    "1;=P1;CM;01/02/2023;1,5",
    "2;=P1;ZZ;03/04/2023;2",
    "3;=P1;CM;soon;2",
  ];
  const start = button(page, "Import work orders");
  await page.goto((await projectOf(account, STUDY)).url("import"));
  await choose(page, "orders.csv", lines);
  await field(page, "Read Job as").selectOption({ label: "Order id" });
  await page.getByLabel(/Which comes first/).selectOption("day-first");
  await page.getByLabel(/What is its unit/).selectOption("d");
  await page.getByLabel(/What does "ZZ"/).selectOption("replacement");
  await expect(page.getByRole("table", { name: "First rows, as read" })).toContainText("2023-02-01");
  await expect(page.getByRole("table", { name: "1 bad row" })).toContainText('5Date: "soon" is not a date.');
  await expect(start).toBeDisabled();
  await button(page, "Save mapping").click();
  await field(page, "Name").fill("Monthly");
  await confirm(page, "Save");

  await choose(page, "again.csv", lines);
  await expect(region(page, "again.csv")).toBeVisible();
  await field(page, "Saved mapping").selectOption({ label: "Monthly" });
  await page.getByLabel("Skip the bad rows").check();
  await start.click();
  await expect(page.getByText("2 new, 0 updated, 0 unchanged, 1 skipped")).toBeVisible();

  await link(page, "Look at them").click();
  const file = String(await exported(page, "Export Work orders", "CSV"));
  expect(file).toContain(`"'=P1"`);
  await openView(page, "Import");
  await choose(page, "export.csv", [file]);
  await start.click();
  await expect(page.getByText("0 new, 0 updated, 2 unchanged")).toBeVisible();

  await choose(page, "board.csv", ["Part,Mode,Effect,FIT", "K1,welded,dangerous,10", ",open,safe,30", "Total,,,40"]);
  await button(page, "Add to the study").click();
  await expect(page.getByText("2 items, 2 failure modes, 1 claim")).toBeVisible();
});
