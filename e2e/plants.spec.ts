import type { Page } from "@playwright/test";
import { expect, test } from "./support";
import { button, example, field, giveName, goTo, preview, projectOf, save } from "./workbench";

const block = (page: Page, name: string) => page.getByRole("treeitem", { name: new RegExp(`^${name}(,|$)`) });
const labelled = (page: Page, label: string) => page.getByLabel(label, { exact: true });
const pump = (id: string) => ({
  id,
  life: { type: "exponential", mean: "900 h" },
  repair: { type: "exponential", mean: "100 h" },
});
const studyOf = (ids: string[], more = {}) => ({
  format: 1,
  model: { horizon: "10 y", ageWhileDown: true, items: ids.map(pump), ...more },
});

test("two duty pumps and a standby, built from an empty project, lose nothing to their servicing", async ({
  page,
  account,
}) => {
  const project = await projectOf(account, { format: 1, model: {} });
  await page.goto(project.url("settings"));
  await labelled(page, "Horizon").fill("10 y");
  await goTo(page, "Block diagram");
  await button(page, "Add the first block").click();
  await giveName(page, "Pump A");
  await field(page, "Life", "Distribution").selectOption("Exponential");
  await field(page, "Life", "Mean").fill("2 y");
  await field(page, "Repair", "Distribution").selectOption("Fixed");
  await field(page, "Repair", "Time").fill("3 d");
  await block(page, "Pump A").click();
  for (const key of ["ControlOrMeta+c", "ControlOrMeta+v", "ControlOrMeta+v", "ControlOrMeta+a"])
    await page.keyboard.press(key);
  await button(page, "Make a template").click();
  await giveName(page, "Pump");
  await button(page, "Standby").click();
  await labelled(page, "Number on duty").fill("2");
  await expect(labelled(page, "Hands back")).toHaveValue("true");

  await goTo(page, "Planned work");
  await button(page, "Add task").click();
  await labelled(page, "Name").fill("Service");
  await page.getByLabel("Every Pump (template)").check();
  await labelled(page, "Every").fill("6 months");
  await field(page, "Duration", "Time").fill("8 h");
  await button(page, "Add").click();
  await expect(page.getByRole("img", { name: "Chart: Calendar" })).toContainText("Pump C");

  await button(page, "Run").click();
  await page.getByRole("tab", { name: "Bad actors" }).click({ timeout: 120_000 });
  // Each pump is serviced 19 times, and yet the station stops only for failures.
  const row = page.getByRole("table", { name: "By item" }).getByRole("row", { name: "Pump C" });
  await expect(row.getByRole("cell", { name: "19", exact: true })).toBeVisible();
  const { work } = (
    await account.graphql("query ($id: ID!) { project(id: $id) { latestRun { result } } }", { id: project.id })
  ).project.latestRun.result.options[0];
  const servicing = 3 * 19 * 8;
  const lostTo = (cause) => work.explanation.causes.find(({ id }) => id === cause)?.lostHours.value ?? 0;
  expect(work.items.map(({ preventives }) => Math.round(preventives.value))).toEqual([19, 19, 19]);
  // Only a failure during a service can cost anything: about one in a thousand of its hours.
  expect(lostTo("preventive")).toBeLessThan(servicing / 1000);
  expect(work.negativeHours.value).toBeLessThan(8);
  expect((await project.head()).study.model.items).toEqual(
    ["A", "B", "C"].map((letter) => ({ id: `pump-${letter.toLowerCase()}`, name: `Pump ${letter}`, template: "pump" })),
  );
});

test("a network, a tank and a phase are drawn in the diagram", async ({ page, account }) => {
  const project = await projectOf(
    account,
    studyOf(["a", "b", "c", "d"], { structure: { series: [{ parallel: ["a", "b", "c"] }, "d"] } }),
  );
  await page.goto(project.url("diagram"));
  await block(page, "Parallel").dblclick({ position: { x: 30, y: 8 } });
  await expect(block(page, "d")).toBeHidden();
  await labelled(page, "Arrangement").selectOption("Network");
  await block(page, "a").click();
  await labelled(page, "To").selectOption("New junction…");
  await giveName(page, "Header");
  await block(page, "b").click();
  await labelled(page, "From").selectOption("Header");
  await button(page, "Whole system").click();
  // Each works nine tenths of the time: (1 - 0.19 × 0.1) × 0.9 of 87,600 h, and a little more at the start.
  await expect(preview(page)).toContainText(/77,35\d h|88\.\d+ ?%/);

  await button(page, "Add a tank").click();
  await giveName(page, "Day tank");
  await labelled(page, "Size").fill("24");
  await expect(block(page, "Day tank")).toHaveAccessibleName(/a tank, 24 h/);

  await button(page, "Add a phase").click();
  await giveName(page, "Night");
  await labelled(page, "Duration").fill("12 h");
  await block(page, "d").click();
  await page.keyboard.press("Delete");
  await labelled(page, "Diagram of").selectOption("Main diagram");
  await expect(block(page, "d")).toBeVisible();
  await save(page);
  const { structure, seasons, buffers } = (await project.head()).study.model;
  expect(structure.series[0].network.map(({ from, through, to }) => `${from} ${through} ${to}`)).toEqual([
    "In a Header",
    "Header b Out",
    "In c Out",
  ]);
  expect(structure.series.slice(1)).toEqual([{ buffer: "day-tank" }, "d"]);
  expect(buffers).toEqual([{ id: "day-tank", name: "Day tank", size: 24 }]);
  expect(seasons).toEqual([
    { id: "night", name: "Night", duration: "12 h", structure: { series: structure.series.slice(0, 2) } },
  ]);
});

test("a profile is pasted, shifts are set by the clock, a store is asked for its lead time, and preventive work is converted", async ({
  page,
  account,
}) => {
  const items = [{ ...pump("a"), name: "Pump A", crew: "fitters", preventive: { every: "1 y", duration: "4 h" } }];
  const project = await projectOf(account, studyOf([], { items, crews: [{ id: "fitters", size: 1 }] }));
  await page.goto(project.url("demand"));
  await button(page, "Paste or import a profile").click();
  await labelled(page, "Paste from a spreadsheet").fill("Time\tFlow\n00:00\t300\n08:00\tn/a\n16:00\t450");
  await expect(page.getByRole("dialog")).toContainText('Row 3: "n/a" is not a number.');
  await labelled(page, "Or import a file").setInputFiles({
    name: "flow.csv",
    mimeType: "text/csv",
    buffer: Buffer.from("Time;Flow\n00:00;300,0\n08:00;600\n16:00;450"),
  });
  await labelled(page, "Each value lasts").fill("8 h");
  await button(page, "Use this profile").click();
  await expect(page.getByText("3 steps, repeating every 24 h. The mean demand is 75% of the peak.")).toBeVisible();
  await expect(page.getByRole("img", { name: "Chart: Demand over one cycle" })).toContainText("600");

  await goTo(page, "Crews");
  await button(page, "Add shift").click();
  for (const day of ["Tue", "Wed", "Thu"]) await labelled(page, day).uncheck();
  await labelled(page, "From").fill("07:30");
  await goTo(page, "Spare parts");
  await button(page, "Add store").click();
  await labelled(page, "Name").fill("Seals");
  await expect(button(page, "Add")).toBeDisabled();
  await field(page, "Lead time", "Time").fill("6 wk");
  await button(page, "Add").click();
  await goTo(page, "Planned work");
  await button(page, "Convert to tasks").click();

  await goTo(page, "Items");
  await button(page, "Actions for Pump A").click();
  await page.getByRole("menuitem", { name: "Duplicate" }).click();
  await page.keyboard.press("Enter");
  await page.getByRole("region", { name: "Pump B" }).getByLabel("Name", { exact: true }).fill("Booster");
  await save(page);
  const { model } = (await project.head()).study;
  expect(model.demand).toEqual({ peak: 600, step: "8 h", profile: [0.5, 1, 0.75] });
  expect(model.crews[0]).toMatchObject({
    shiftCycle: "1 wk",
    shifts: [{ start: "7.5 h", duration: "8.5 h" }, { start: "103.5 h" }],
  });
  expect(model.stores).toEqual([{ id: "seals", name: "Seals", stock: 1, leadTime: "6 wk" }]);
  expect(model.items.map(({ id, preventive, tasks }) => [id, preventive, tasks[0].every])).toEqual([
    ["a", undefined, "1 y"],
    ["booster", undefined, "1 y"],
  ]);
});

test("the side bar is short, offers the other analyses, and search knows the engineer's words", async ({
  page,
  account,
}) => {
  await page.goto((await projectOf(account, example("pumping-station.yaml"))).url("options"));
  await expect(page.getByRole("img", { name: /Set D, ?|Pump D/ })).toBeVisible();
  const entries = page.locator(".side-groups a");
  await expect(entries).toHaveCount(10);
  await goTo(page, "Fault trees");
  await expect(entries.filter({ hasText: "Risk" })).toHaveAttribute("aria-current", "page");

  await page.keyboard.press("ControlOrMeta+k");
  const search = page.getByRole("dialog").getByRole("combobox");
  for (const [word, found] of Object.entries({
    availability: /^Availability/,
    MTBF: /^MTBF/,
    MTTR: /^MTTR/,
    RBD: /^Block diagram/,
    preventive: /^Planned work/,
    report: /^Report/,
    Weibull: /^Life/,
    NPV: /^Profit/,
    criticality: /^FMECA/,
    "seal leak": /^Seal leak/,
    "pf interval": /^P-F interval/,
  })) {
    await search.fill(word);
    await expect(page.getByRole("dialog").getByRole("option").filter({ hasText: found }).first()).toBeVisible();
  }
  await search.fill("discount");
  await page.keyboard.press("Enter");
  await expect(labelled(page, "Discount rate")).toBeFocused();
});
