import { readdirSync } from "node:fs";
import { expect, test } from "./support";
import { Inspector } from "./support/inspector";
import { rawWordsFinder } from "./support/raw-words";
import { button, example, goTo, projectOf } from "./workbench";

const EXAMPLES = readdirSync(new URL("../examples", import.meta.url)).filter((name) => name.endsWith(".yaml"));
const MARKUP = '<img src=x data-injected onerror="console.error(1)">';

/** The study with markup in everything that people name or write. */
function withMarkup(value, key = "") {
  if (Array.isArray(value)) return value.map((entry) => withMarkup(entry));
  if (typeof value === "string") return ["name", "notes", "description"].includes(key) ? `${value} ${MARKUP}` : value;
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, entry]) => [name, withMarkup(entry, name)]));
}

test("raw words are told from names", () => {
  const find = rawWordsFinder({
    items: [
      { id: "pump-c-2", name: "Pump D" },
      { id: "plc", name: "PLC" },
    ],
  });
  expect(find(["pump-c-2 fails", "waitingForCrew", "At /model/items/x", "plc", '"plc" needs a crew'])).toHaveLength(5);
  expect(find(["Pump D waits for a crew", "450 m³/h, 12 kWh and/or work", "the plc"])).toEqual([]);
});

test.describe("no page has an accessibility fault, an error, an outside request, live markup or a raw path, key or id", () => {
  test.describe.configure({ timeout: 1_200_000 });
  test.use({ contextOptions: { reducedMotion: "reduce" } });

  test("the way in and the workspace", async ({ page, account, signedOutPage, server }) => {
    await projectOf(account, example("four-options.yaml"));
    const outside = new Inspector(signedOutPage, server.url);
    const inside = new Inspector(page, server.url);
    await signedOutPage.goto("/");
    await outside.inspect("Sign-in");
    await page.goto("/");
    await inside.walk("Workspace");
    for (const [keys, name] of [
      ["ControlOrMeta+k", "Search and commands"],
      ["?", "Keyboard shortcuts"],
    ]) {
      await page.keyboard.press(keys);
      await expect(page.getByRole("dialog", { name })).toBeVisible();
      await inside.inspect(name);
      await page.keyboard.press("Escape");
    }
    expect([...outside.faults, ...inside.faults]).toEqual([]);
  });

  test("an empty project", async ({ page, account, server }) => {
    const inspector = new Inspector(page, server.url);
    await page.goto((await projectOf(account, { format: 1, model: {} })).url());
    await inspector.walk("Empty");
    expect(inspector.faults).toEqual([]);
  });

  for (const file of EXAMPLES) {
    test(`${file}, with markup in every name`, async ({ page, account, server }) => {
      // Pictures are for looking at, which is easier without it.
      const study = process.env.MEANTIME_SCREENSHOTS ? example(file) : withMarkup(example(file));
      const inspector = new Inspector(page, server.url, study);
      const project = await projectOf(account, study, `Study ${MARKUP}`);
      const { startRun } = await account.graphql(
        "mutation ($input: StartRunInput!) { startRun(input: $input) { run { id } error { message } } }",
        { input: { projectId: project.id, settings: { histories: 200, explain: true } } },
      );
      const { id } = startRun.run;
      await page.goto(project.url("results"));
      await expect(page.getByRole("tab", { name: "Inputs" })).toBeVisible({ timeout: 120_000 });
      await page.goto(`/compare?a=${id}&b=${id}`);
      await inspector.inspect(`${file} > Two runs`);
      await page.goto(project.url());
      await expect(page.getByRole("heading", { level: 1 })).toHaveText(`Study ${MARKUP}`);
      await inspector.walk(file);
      expect(inspector.faults).toEqual([]);
    });
  }

  test("the changes that are about to be saved, and the mistakes in them", async ({ page, account, server }) => {
    const study = example("pumping-station.yaml");
    const inspector = new Inspector(page, server.url, study);
    await page.goto((await projectOf(account, study)).url());
    await goTo(page, "Block diagram");
    await page.getByRole("treeitem", { name: /^Pump C/ }).click();
    for (const key of ["Escape", "Delete"]) await page.keyboard.press(key);
    await page.getByRole("treeitem", { name: /^Pump sets/ }).click({ position: { x: 30, y: 6 } });
    await page.getByLabel("Number on duty").fill("3");
    await button(page, /^Save \d/).click();
    await expect(page.getByRole("dialog")).toContainText('Lower "Number on duty"');
    await inspector.inspect("Saving");
    expect(inspector.faults).toEqual([]);
  });
});

test("the first page loads under 250 kB of compressed JavaScript", async ({ page, account }) => {
  await projectOf(account, example("four-options.yaml"));
  const scripts: Promise<{ responseBodySize: number }>[] = [];
  page.on("request", (request) => request.resourceType() === "script" && scripts.push(request.sizes()));
  await page.goto("/");
  await expect(page.getByRole("table", { name: "Projects" })).toBeVisible();
  // The inbox's open stream keeps the network from going idle, so wait until the scripts stop coming.
  for (let seen = 0; seen < scripts.length; await page.waitForTimeout(1000)) seen = scripts.length;
  const bytes = (await Promise.all(scripts)).reduce((sum, sent) => sum + sent.responseBodySize, 0);
  expect(bytes).toBeGreaterThan(50_000);
  expect(bytes).toBeLessThan(250_000);
});
