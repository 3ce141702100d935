import { readFileSync } from "node:fs";
import { readStudy } from "@meantime/model";
import type { Locator, Page } from "@playwright/test";
import { type Account, expect } from "./support";

export const exampleText = (file: string) => readFileSync(new URL(`../examples/${file}`, import.meta.url), "utf8");
export const example = (file: string) => readStudy(exampleText(file)).document;

/** Makes a project through the API, and gives its address. */
export async function projectOf(account: Account, study: object, name = "Under test") {
  const { createProject } = await account.graphql(
    `mutation ($workspaceId: ID!, $name: String!, $study: JSON) {
      createProject(workspaceId: $workspaceId, name: $name, study: $study) { project { id } error { message } } }`,
    { workspaceId: account.workspaceId, name, study: { ...study, name } },
  );
  const { id } = createProject.project;
  const head = async () =>
    (await account.graphql("query ($id: ID!) { project(id: $id) { head { id study } } }", { id })).project.head;
  return { id, head, url: (view = "overview") => `/project?id=${id}&view=${view}` };
}

export const button = (page: Page | Locator, name: string | RegExp) => page.getByRole("button", { name, exact: true });
export const field = (page: Page, group: string, label: string) =>
  page.getByRole("group", { name: group, exact: true }).getByLabel(label, { exact: true });
export const preview = (page: Page) => page.getByRole("region", { name: "Preview", exact: true });
export const optionRow = (page: Page, name: string) =>
  page.getByRole("table", { name: "Options compared" }).getByRole("row", { name });

/** Opens a view by its title, as a user does: by the side bar's entry that holds it, then by its tab or its offer. */
export async function openView(page: Page, title: string) {
  const holds = new RegExp(`(^| · )${title}( · |$)`);
  const entry = page.getByRole("navigation", { name: "Main" }).getByTitle(holds);
  const views = (await entry.getAttribute("title")).split(" · ");
  const offered = (await entry.textContent()) === "Add an analysis";
  const tab = page
    .getByRole("navigation", { name: "Views" })
    .getByRole("link", { name: new RegExp(`^${title}\\s*\\d*`) });
  if (offered || views.length === 1 || !(await tab.isVisible())) {
    await follow(page, entry);
    if (offered) return follow(page, page.locator("#view").getByRole("link", { name: title, exact: true }));
    if (views[0] === title) return;
  }
  await follow(page, tab);
}

/** Waits until the page before the link, which may have the same buttons, is gone. */
async function follow(page: Page, link: Locator) {
  const target = new URL(await link.getAttribute("href"), page.url());
  await link.click();
  await expect(page).toHaveURL(({ pathname }) => pathname === target.pathname);
}

export async function goTo(page: Page, view: string) {
  await openView(page, view);
  await expect(page.getByRole("heading", { level: 1, name: view })).toBeVisible();
}

/** Answers the dialog that asks for a new entry's name. */
export async function giveName(page: Page, name: string) {
  await expect(page.getByRole("dialog").getByLabel("Name", { exact: true })).toBeFocused();
  await page.keyboard.type(name);
  await page.keyboard.press("Enter");
}

export async function save(page: Page, message = "") {
  await button(page, /^Save \d/).click();
  await page.getByLabel("Message").fill(message);
  await button(page, "Save version").click();
  await expect(page.getByRole("dialog")).toBeHidden();
}

/** The content of the file that an entry of an export menu gives. */
export async function exported(page: Page, menu: string, format: string) {
  await button(page, menu).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: format }).click(),
  ]);
  return readFileSync(await download.path());
}

/** Opens the run's settings, fills them in by their labels, and starts it. "Run" alone starts one at once. */
export async function runWith(page: Page, settings: Record<string, string>) {
  await button(page, "Run settings").click();
  const dialog = page.getByRole("dialog");
  for (const [label, value] of Object.entries(settings)) {
    const control = dialog.getByLabel(label, { exact: true });
    await (label === "Method" ? control.selectOption(value) : control.fill(value));
  }
  await button(dialog, /^(Start run|Save and run)$/).click();
}
