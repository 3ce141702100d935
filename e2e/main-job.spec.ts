import { expect, PASSWORD, test } from "./support";
import { button, example, exported, goTo, optionRow, projectOf, save } from "./workbench";

/** The expected up time of one exponential item, worked out here. */
function work(life: number, repair: number, horizon = 8760) {
  const [lambda, mu] = [1 / life, 1 / repair];
  const sum = lambda + mu;
  return (mu / sum) * horizon + (lambda / sum ** 2) * (1 - Math.exp(-sum * horizon));
}

test("an engineer signs in, changes a number, saves, runs, and reads which option wins", async ({
  freshServer,
  signedOutPage: page,
}) => {
  test.slow();
  await page.goto(freshServer.url);
  await page.getByLabel("Your name").fill("Owner");
  await page.getByLabel("Email").fill("owner@example.com");
  await page.getByLabel("Password").fill(PASSWORD);
  await button(page, "Create account").click();
  await button(page, "Account: Owner").click();
  await page.getByRole("menuitem", { name: "Sign out" }).click();

  await page.getByLabel("Email").fill("owner@example.com");
  await page.getByLabel("Password").fill("not the password");
  await button(page, "Sign in").click();
  await expect(page.getByRole("main").getByRole("alert")).toContainText(/password/i);
  await page.getByLabel("Password").fill(PASSWORD);
  await button(page, "Sign in").click();

  await page.getByRole("link", { name: "Longer life or faster repair" }).click();
  // The example comes solved.
  await expect(page.getByText("The runner-up is Longer life, 182 h behind.")).toBeVisible({ timeout: 120_000 });

  await goTo(page, "Parameters");
  await button(page, /^Mean repair time/).click();
  await page.getByLabel("Value", { exact: true }).fill("3 days");
  await save(page, "Quicker repairs");
  await expect(page.getByText("Saved as version 2")).toBeVisible();

  // A run long enough to be watched, however fast the machine.
  await button(page, "Run settings").click();
  await page.getByLabel("Method").selectOption("Simulation");
  await page.getByLabel("Histories").fill("200,000,000");
  await button(page, "Start run").click();
  const progress = async () => Number(await page.getByRole("progressbar").getAttribute("value"));
  await expect.poll(progress).toBeGreaterThan(0);
  await button(page, "Cancel run").click();
  await expect(button(page, "Run again")).toBeVisible();
  await button(page, "Run settings").click();
  await page.getByLabel("Method").selectOption("Automatic");
  await page.getByLabel("Histories").clear();
  await button(page, "Start run").click();

  const margin = (work(1080, 36) - work(1620, 72)).toFixed(1);
  await expect(page.getByText(`The runner-up is Longer life, ${margin} h behind.`)).toBeVisible();
  await expect(optionRow(page, "Faster repair")).toContainText(
    work(1080, 36).toLocaleString("en", { maximumFractionDigits: 1 }),
  );
  await expect(page.getByRole("figure", { name: "Availability over time" }).getByText("No repair")).toBeVisible();
  await expect(page.getByRole("figure", { name: "A sample history" }).getByText("Machine")).toBeVisible();
  await expect(page.getByRole("region", { name: "Method" })).toContainText("closed form");
  await expect(page.getByRole("region", { name: "Assumptions" })).toContainText("new and working at time 0");

  await goTo(page, "Runs");
  await page.getByLabel("Compare run 1").check();
  await page.getByLabel("Compare run 3").check();
  await button(page, "Compare two runs").click();
  await expect(page.getByRole("list", { name: "Changes" })).toHaveText(/Mean repair time: value 168 h → 3 days/);
  const gain = (work(1080, 72) - work(1080, 168)).toFixed(2);
  await expect(
    page.getByRole("table", { name: "What it did" }).getByRole("row", { name: "Uptime (PFW) Repair on failure" }),
  ).toContainText(`+${gain}`);
});

test("a run that fails says why, and a simulated one gives profit with its interval", async ({ page, account }) => {
  const study = example("group-replacement.yaml");
  const model = { ...study.model, ageWhileDown: false, economics: { revenuePerHour: 10, currency: "EUR" } };
  await page.goto((await projectOf(account, { ...study, model })).url());
  await button(page, "Run settings").click();
  await page.getByLabel("Method").selectOption("Exact only");
  await button(page, "Start run").click();
  await expect(page.getByRole("main").getByRole("alert")).toContainText("No exact method applies");

  await button(page, "Run settings").click();
  await page.getByLabel("Method").selectOption("Simulation");
  await page.getByLabel("Histories").fill("1.5");
  await expect(button(page, "Start run")).toBeDisabled();
  await page.getByLabel("Histories").fill("2000");
  await button(page, "Start run").click();
  await expect(optionRow(page, "Group replacement")).toContainText(/38\d,\d+ ± [\d,]+ EUR.*23\d\.\d+ ± [\d.]+ wk/);

  await goTo(page, "Runs");
  await page.getByRole("navigation", { name: "Main" }).getByRole("link", { name: "Overview" }).click();
  await expect(page.getByRole("region", { name: "Current answer" })).toContainText("Group replacement is best");
  await expect(page.getByRole("region", { name: "Recent activity" })).toContainText(/started run 2/i);
});

test("tables and charts export, and a name never becomes a formula", async ({ page, account }) => {
  const study = example("four-options.yaml");
  study.optionSet.options[0].name = "=1+1";
  await page.goto((await projectOf(account, study)).url());
  await button(page, "Run").click();
  const rows = String(await exported(page, "Export Options compared", "CSV")).split("\r\n");
  expect(rows[1]).toMatch(/^"?'=1\+1"?,yes,12\.325.*,1079\.67/);
  expect(String((await exported(page, "Export Options compared", "XLSX")).subarray(0, 2))).toBe("PK");
  const chart = "Export Availability over time";
  expect(String(await exported(page, chart, "SVG"))).toMatch(/^<svg[\s\S]*Faster repair/);
  expect(String((await exported(page, chart, "PNG")).subarray(1, 4))).toBe("PNG");
  expect(String(await exported(page, chart, "CSV"))).toMatch(/Faster repair,0,[\d.]+,0\.9\d+,/);

  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("navigation", { name: "Main" })).toBeHidden();
  await expect(optionRow(page, "Faster repair")).toBeVisible();
});

test("an API token works until it is revoked", async ({ page, server }) => {
  await page.goto("/?view=account");
  await button(page, "New token").click();
  await page.getByLabel("Name", { exact: true }).fill("Nightly import");
  await button(page, "Create token").click();
  const secret = await page.getByLabel("Token", { exact: true }).inputValue();
  const ask = async () => {
    const headers = { "content-type": "application/json", authorization: `Bearer ${secret}` };
    const response = await fetch(`${server.url}/graphql`, {
      method: "POST",
      headers,
      body: JSON.stringify({ query: "{ viewer { name } }" }),
    });
    return (await response.json()).data?.viewer?.name;
  };
  expect(await ask()).toBe("Owner");
  await button(page, "Done").click();
  await button(page, "Revoke Nightly import").click();
  await button(page, "Revoke token").click();
  await expect(page.getByText("No tokens")).toBeVisible();
  expect(await ask()).toBeUndefined();
});
