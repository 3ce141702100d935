import AxeBuilder from "@axe-core/playwright";
import type { Locator, Page } from "@playwright/test";
import { type Account, expect } from "./support";
import { button, openView, projectOf } from "./workbench";

export { button, openView };

export const PHONE = { width: 390, height: 844 };

/** A spare pump halves the downtime at a price. It is worth it while an hour's work earns enough. */
const STUDY = {
  format: 1,
  name: "Pump station",
  parameters: [
    { id: "mtbf", name: "Time between failures", value: "1000 h", source: "Site records" },
    { id: "mttr", name: "Repair time", value: "168 h", source: "Workshop" },
    { id: "revenue", name: "Revenue", value: 100 },
  ],
  model: {
    horizon: "1 y",
    economics: { revenuePerHour: "$revenue" },
    items: [
      {
        id: "pump",
        name: "Pump P-101",
        life: { type: "exponential", mean: "$mtbf" },
        repair: { type: "exponential", mean: "$mttr" },
      },
    ],
    safetyFunctions: [
      {
        id: "trip",
        name: "Overpressure trip",
        demand: "low",
        subsystems: [
          {
            id: "valve",
            voting: "1oo1",
            type: "A",
            rates: { dangerousUndetected: "500 FIT", dangerousDetected: "5000 FIT" },
            repairTime: "$mttr",
            proofTestInterval: "1 y",
          },
        ],
      },
    ],
  },
  optionSet: {
    goal: "profit",
    options: [
      { id: "as-is", name: "As is" },
      { id: "spare", name: "Spare on site", investment: 10_000, scale: { "/model/items/pump/repair": 0.5 } },
    ],
  },
};

/** Gives the project's address. */
export async function createProject(owner: Account): Promise<string> {
  return `/project?id=${(await projectOf(owner, STUDY, STUDY.name)).id}`;
}

export const link = (page: Page | Locator, name: string | RegExp) => page.getByRole("link", { name, exact: true });
export const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
export const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });

/** Presses a button of the open dialog, which must then close. */
export async function confirm(page: Page, name: string) {
  await page.getByRole("dialog").getByRole("button", { name, exact: true }).click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
}

export async function choose(page: Page, menu: string | RegExp, item: string | RegExp) {
  await button(page, menu).click();
  await page.getByRole("menuitem", { name: item }).click();
}

export async function openParameter(page: Page, name: string) {
  await openView(page, "Parameters");
  await button(page, new RegExp(`^${name}`)).click();
  return region(page, name).getByLabel("Value", { exact: true });
}

export async function setParameter(page: Page, name: string, value: string) {
  await (await openParameter(page, name)).fill(value);
}

export async function openSaveDialog(page: Page, message: string) {
  await button(page, /^Save \d+ unsaved/).click();
  await field(page, "Message").fill(message);
}

export async function save(page: Page, message: string) {
  await openSaveDialog(page, message);
  await confirm(page, "Save version");
}

/** Nothing on the page is beyond its right edge, and axe finds nothing serious. */
export async function expectSound(page: Page) {
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
  const overflow = await page.evaluate(() =>
    Math.max(...[...document.querySelectorAll("html, #view")].map((box) => box.scrollWidth - box.clientWidth)),
  );
  expect(overflow).toBe(0);
  const { violations } = await new AxeBuilder({ page }).options({ resultTypes: ["violations"] }).analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}
