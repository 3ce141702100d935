import type { Page } from "@playwright/test";
import axe from "axe-core";
import { expect, test } from "./support";
import { example, openView, projectOf } from "./workbench";

test.use({ withExamples: true });

const MARKUP = '<img src=x data-injected onerror="console.error(1)">';
const WIDE = { width: 1440, height: 900 };
const PHONE = { width: 390, height: 800 };

/** axe's rules, less those whose findings never count here. */
const GRAVE_RULES = axe
  .getRules()
  .map(({ ruleId }) => axe.utils.getRule(ruleId))
  .filter(({ enabled, tags, impact }) => enabled && !tags.includes("experimental") && /serious|critical/.test(impact))
  .map(({ id }) => id);

/** The study with markup in everything that people name or write. */
function withMarkup(value, key = "") {
  if (Array.isArray(value)) return value.map((entry) => withMarkup(entry));
  if (typeof value === "string") return ["name", "notes", "description"].includes(key) ? `${value} ${MARKUP}` : value;
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, entry]) => [name, withMarkup(entry, name)]));
}

/** Collects what is wrong with each page that it is shown. */
class Inspector {
  readonly faults: string[] = [];
  private place = "the start";

  constructor(
    private readonly page: Page,
    origin: string,
  ) {
    page.on("console", (message) => message.type() === "error" && this.note(`logs ${message.text()}`));
    page.on("pageerror", (error) => this.note(`throws ${error.message}`));
    page.on(
      "request",
      (request) =>
        /^(data|blob):/.test(request.url()) ||
        request.url().startsWith(origin) ||
        this.note(`asks for ${request.url()}`),
    );
  }

  private note(fault: string) {
    this.faults.push(`${this.place}: ${fault}`);
  }

  private async settled() {
    await this.page.waitForFunction(
      () => document.querySelector("h1") && !document.querySelector(".state[aria-busy]"),
      null,
      { timeout: 60_000 },
    );
  }

  private async axe(colorScheme: "light" | "dark", rules: string[]) {
    await this.page.emulateMedia({ colorScheme });
    if (await this.page.evaluate("typeof axe === 'undefined'")) await this.page.evaluate(`${axe.source}; null`);
    // The side bar and the top bar are the same everywhere, so only a first view is checked with them.
    const scope = this.place.includes(" > ") ? "main" : "html";
    const options = JSON.stringify({ resultTypes: ["violations"], runOnly: rules });
    const violations: axe.Result[] = await this.page.evaluate(
      `axe.run("${scope}", ${options}).then(({ violations }) => violations)`,
    );
    for (const { id, nodes } of violations)
      this.note(`${id} in the ${colorScheme} theme at ${nodes[0].html.slice(0, 160)}`);
  }

  async inspect(place: string) {
    const { page } = this;
    this.place = place;
    await this.settled();
    await this.axe("light", GRAVE_RULES);
    // A theme changes nothing but colours.
    await this.axe("dark", ["color-contrast", "link-in-text-block"]);
    for (const failure of await page.locator("[data-failed]").allTextContents()) this.note(failure);
    if (await page.locator("[data-injected]").count()) this.note("markup became an element");
    await page.setViewportSize(PHONE);
    const overflows = () =>
      [document.documentElement, ...document.querySelectorAll("#view")].some(
        (element) => element.scrollWidth > element.clientWidth + 1,
      );
    await page
      .waitForFunction(`!(${overflows})()`, null, { timeout: 5000 })
      .catch(() => this.note("is wider than a phone"));
    await page.setViewportSize(WIDE);
  }

  /** The view, and each of its tabs. */
  async inspectTabs(place: string) {
    await this.inspect(place);
    const tabs = this.page.locator("#view [role=tablist]").first().locator("[role=tab]");
    for (const [index, name] of [...(await tabs.allTextContents()).entries()].slice(1)) {
      await tabs.nth(index).click();
      await expect(tabs.nth(index)).toHaveAttribute("aria-selected", "true");
      await this.inspect(`${place} > ${name}`);
    }
  }

  /** Every view that the side bar leads to, or some of its entries do, whichever feature put it there. */
  async walk(place: string, only = {}) {
    await this.inspectTabs(place);
    const entries = await this.page
      .locator(".side-groups a", only)
      .evaluateAll((links) => links.map((link) => link.title));
    expect(entries.length).toBeGreaterThan(1);
    for (const title of entries.flatMap((entry) => entry.split(" · "))) {
      this.place = `${place} > ${title}`;
      await openView(this.page, title);
      await this.inspectTabs(this.place);
    }
  }
}

test.describe("no page has an accessibility fault, an error, an outside request or live markup", () => {
  test.describe.configure({ timeout: 1_200_000 });
  test.use({ contextOptions: { reducedMotion: "reduce" } });

  test("the way in and the workspace", async ({ page, signedOutPage, server }) => {
    const [outside, inside] = [signedOutPage, page].map((each) => new Inspector(each, server.url));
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

  // Each view is seen with an example that fills it.
  for (const [file, groups] of [
    ["railway-signalling.yaml", { hasText: /^(Safety|Risk)/ }],
    ["plant.yaml", { hasNotText: /^(Safety|Risk)/ }],
  ] as const) {
    test(`${file}, with markup in every name`, async ({ page, account, server }) => {
      const inspector = new Inspector(page, server.url);
      const project = await projectOf(account, withMarkup(example(file)), `Study ${MARKUP}`);
      const { startRun } = await account.graphql(
        "mutation ($input: StartRunInput!) { startRun(input: $input) { run { id } error { message } } }",
        { input: { projectId: project.id, settings: { histories: 200, explain: true } } },
      );
      const { id } = startRun.run;
      await page.goto(`/run?id=${id}`);
      await expect(page.getByRole("table", { name: "Options compared" })).toBeVisible({ timeout: 120_000 });
      await inspector.inspectTabs("Run");
      await page.goto(`/compare?a=${id}&b=${id}`);
      await inspector.inspect("Two runs");
      await page.goto(project.url());
      await expect(page.getByRole("heading", { level: 1 })).toHaveText(`Study ${MARKUP}`);
      await inspector.walk("Project", groups);
      expect(inspector.faults).toEqual([]);
    });
  }
});

test("the first page loads under 250 kB of compressed JavaScript", async ({ page }) => {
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
