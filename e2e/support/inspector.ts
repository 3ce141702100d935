import { createHash } from "node:crypto";
import { expect, type Page } from "@playwright/test";
import axe from "axe-core";
import { openView } from "../workbench";
import { rawWordsFinder } from "./raw-words";

const WIDE = { width: 1440, height: 900 };
const PHONE = { width: 390, height: 800 };
/** A theme changes nothing but colours. */
const COLOUR_RULES = ["color-contrast", "link-in-text-block"];
/** A folder in which to leave a picture of each page at both widths. */
const SHOTS = process.env.MEANTIME_SCREENSHOTS;

/** Many views look the same whatever the study, and axe would only find the same again. */
const audited = new Set<string>();

/** Every piece of text that a reader sees, but for code: the study's source and examples of what to type. */
function shownTexts(): string[] {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const texts: string[] = [];
  while (walker.nextNode()) {
    const node = walker.currentNode as Text;
    const isCode = node.parentElement.closest(
      "script, style, noscript, code, pre, textarea, datalist, [hidden], .cm-editor",
    );
    // A drawing's label is one text, though each of its lines is a node.
    const label = node.parentElement.closest("tspan")?.parentElement;
    if (label) texts.push([...label.children].map((line) => line.textContent).join(" "));
    // React writes "Add a {noun}" as two nodes, which a reader sees as one text.
    else if (!isCode && node.previousSibling?.nodeType !== Node.TEXT_NODE) texts.push(node.wholeText);
  }
  // A field may hold an id, as in $beta, but nobody should have to read a path in one.
  const typed = [...document.querySelectorAll("input")].map(({ value }) => value);
  return [...texts, ...typed.filter((value) => value.startsWith("/"))];
}

/** Collects what is wrong with each page that it is shown. */
export class Inspector {
  readonly faults: string[] = [];
  private place = "the start";
  private readonly rawWordsIn: (texts: string[]) => string[];

  constructor(
    private readonly page: Page,
    origin: string,
    study: object = {},
  ) {
    this.rawWordsIn = rawWordsFinder(study);
    page.on("console", (message) => message.type() === "error" && this.note(`logs ${message.text()}`));
    page.on("pageerror", (error) => this.note(`throws ${error.message}`));
    page.on("request", (request) => {
      const url = request.url();
      if (!/^(data|blob):/.test(url) && !url.startsWith(origin)) this.note(`asks for ${url}`);
    });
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

  private async axe(colorScheme: "light" | "dark", scope: string, runOnly?: string[]) {
    await this.page.emulateMedia({ colorScheme });
    if (await this.page.evaluate("typeof axe === 'undefined'")) await this.page.evaluate(`${axe.source}; null`);
    const options = JSON.stringify({ resultTypes: ["violations"], runOnly });
    const violations: axe.Result[] = await this.page.evaluate(
      `axe.run("${scope}", ${options}).then(({ violations }) => violations)`,
    );
    for (const { id, nodes } of violations)
      this.note(`${id} in the ${colorScheme} theme at ${nodes[0].html.slice(0, 160)}`);
  }

  private async audit() {
    // The side bar and the top bar are the same everywhere, so only a first view is checked with them.
    const scope = this.place.includes(" > ") ? "main" : "html";
    const markup = await this.page.locator(scope === "main" ? "#view" : "body").innerHTML();
    const hash = createHash("sha1")
      .update(markup.replace(/ (id|for|href|aria-\w+by)="[^"]*"/g, ""))
      .digest("hex");
    if (audited.has(hash)) return;
    audited.add(hash);
    await this.axe("dark", scope, COLOUR_RULES);
    await this.axe("light", scope);
  }

  private async picture(width: string) {
    if (!SHOTS) return;
    const { page } = this;
    const size = page.viewportSize();
    // The view scrolls within the page, so only a taller window shows all of it.
    const hidden = await page.evaluate(() =>
      Math.max(...[...document.querySelectorAll("html, #view")].map((part) => part.scrollHeight - part.clientHeight)),
    );
    await page.setViewportSize({ ...size, height: Math.min(4000, size.height + hidden) });
    await page.screenshot({ path: `${SHOTS}/${this.place.replace(/\W+/g, "-")}-${width}.png` });
    await page.setViewportSize(size);
  }

  async inspect(place: string) {
    const { page } = this;
    this.place = place;
    await this.settled();
    await this.audit();
    for (const failure of await page.locator("[data-failed]").allTextContents()) this.note(failure);
    if (await page.locator("[data-injected]").count()) this.note("markup became an element");
    for (const word of this.rawWordsIn(await page.evaluate(shownTexts)).slice(0, 5)) this.note(`shows ${word}`);
    await this.picture("wide");
    await page.setViewportSize(PHONE);
    const overflows = () =>
      [document.documentElement, ...document.querySelectorAll("#view")].some(
        (element) => element.scrollWidth > element.clientWidth + 1,
      );
    await page
      .waitForFunction(`!(${overflows})()`, null, { timeout: 5000 })
      .catch(() => this.note("is wider than a phone"));
    await this.picture("phone");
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

  /** Every view that the side bar leads to, whichever feature put it there. The first is the one that is open. */
  async walk(place: string) {
    await this.inspectTabs(place);
    const entries = await this.page.locator(".side-groups a").evaluateAll((links) => links.map((link) => link.title));
    expect(entries.length).toBeGreaterThan(1);
    expect(entries.length).toBeLessThanOrEqual(12);
    for (const title of entries.flatMap((entry) => entry.split(" · ")).slice(1)) {
      this.place = `${place} > ${title}`;
      await openView(this.page, title);
      await this.inspectTabs(this.place);
    }
  }
}
