import { readFileSync } from "node:fs";
import { expect, test } from "./support";
import { button, example, field, giveName, goTo, preview, projectOf, save } from "./workbench";

const pump = (id: string, mean = "900 h") => ({
  id,
  life: { type: "exponential", mean },
  repair: { type: "exponential", mean: "100 h" },
});
const studyOf = (items: object[], more = {}) => ({
  format: 1,
  model: { horizon: "10 y", ageWhileDown: true, items, ...more },
});

test("the diagram is rearranged by drag and keyboard, with copy, paste and undo", async ({ page, account }) => {
  const project = await projectOf(account, studyOf([pump("a"), pump("b"), pump("c", "100000 y")]));
  const block = (name: string) => page.getByRole("treeitem", { name: new RegExp(`^${name}(,|$)`) });
  await page.goto(project.url("diagram"));
  await expect(block("a")).toHaveAccessibleName(/(4[89]|5[012])% of the loss/);

  await block("a").dragTo(block("b"), { targetPosition: { x: 74, y: 46 } });
  await expect(block("Parallel")).toBeVisible();
  // Two items that are each down a tenth of the time are both down a hundredth of it.
  await expect(preview(page)).toContainText(/Availability 99\.002%.*Downtime 87[45][.\d]* h/);

  await page.keyboard.press("Escape");
  await page.getByLabel("Arrangement").selectOption("Standby");
  await page.getByLabel("Name", { exact: true }).fill("Pumps");
  await page.keyboard.press("Escape");
  for (const key of ["ControlOrMeta+c", "ControlOrMeta+v"]) await page.keyboard.press(key);
  await expect(block("a 2")).toBeVisible();
  await page.keyboard.press("f");
  await expect(block("a 2")).toBeHidden();
  await page.keyboard.press("Delete");
  await expect(page.getByText("Not in the diagram (2)")).toBeVisible();
  await button(page, "a 2").dragTo(block("c"), { targetPosition: { x: 74, y: 4 } });
  await page.keyboard.press("Escape");
  await page.getByLabel("Arrangement").selectOption("k out of n");
  await button(page, "Undo").click();
  await expect(block("Parallel")).toBeVisible();
  await button(page, "Redo").click();
  await block("c").click();
  await page.keyboard.press("Alt+ArrowUp");
  await save(page);
  expect((await project.head()).study.model.structure).toEqual({
    series: [
      { name: "Pumps", standby: ["b", "a"], revert: true },
      { atLeast: 1, of: ["c", "a-2"] },
    ],
  });
});

test("a diagram of 1,000 blocks can be edited", async ({ page, account }) => {
  const items = Array.from({ length: 1000 }, (_, index) => pump(`p${index}`, "100 y"));
  await page.goto((await projectOf(account, studyOf(items))).url("diagram"));
  await page.getByRole("tree").evaluate((canvas) => canvas.scrollTo(canvas.scrollWidth, 0));
  await page.locator('[data-key="998"]').click();
  for (const key of ["Shift+ArrowRight", "p"]) await page.keyboard.press(key);
  await expect(page.locator('[data-key="998,1"]')).toContainText("p999");
  expect(await page.locator("[role=treeitem]").count()).toBeLessThan(200);
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, "Export as SVG").click()]);
  expect(readFileSync(await file.path(), "utf8").match(/role="treeitem"/g)).toHaveLength(1001);
});

test("the item table takes rows from a spreadsheet, and edits many at once", async ({ page, account, context }) => {
  const project = await projectOf(account, studyOf([]));
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(project.url("items"));
  await button(page, "Paste from a spreadsheet").click();
  const rows = [
    "Name\tLife",
    "Pump\tWeibull\t6 months\t2,5\t\t2,5 h",
    "Seal\t\t1.2E-6/hr\t\tfixed\t4 hourz\t\t\t2\tPump",
    "Valve\tnormal\t2 y\t3 mo",
  ];
  await page.evaluate((text) => navigator.clipboard.writeText(text), `${rows.join("\r\n")}\r\n`);
  const cell = (name: string) => page.getByRole("gridcell", { name, exact: true });
  await cell("Type or paste to add").click();
  await page.keyboard.press("ControlOrMeta+v");
  await cell("6 months").click();
  await expect(page.getByText("= 4,380 h")).toBeVisible();
  await cell("4 hourz").click();
  await expect(page.getByText('The unit "hourz" is not known.')).toBeVisible();
  await page.keyboard.type("4 h\n");

  await page.keyboard.press("Shift+ArrowUp");
  await button(page, "Edit selected").click();
  await page.getByLabel("Field", { exact: true }).selectOption("Repair cost");
  await page.getByRole("dialog").getByLabel("Repair cost", { exact: true }).fill("250");
  await button(page, "Apply").click();
  await save(page);
  expect((await project.head()).study.model.items).toEqual([
    {
      id: "pump",
      name: "Pump",
      life: { type: "weibull", scale: "6 months", shape: "2,5" },
      repair: { type: "exponential", mean: "2,5 h" },
    },
    {
      id: "seal",
      name: "Seal",
      life: { type: "exponential", rate: "1.2E-6/hr" },
      repair: "4 h",
      repairCost: 250,
      quantity: 2,
      parent: "pump",
    },
    { id: "valve", name: "Valve", life: { type: "normal", mean: "2 y", sd: "3 mo" }, repairCost: 250 },
  ]);

  await page.getByRole("tab", { name: "Tree" }).click();
  await page.getByLabel("Find an item").fill("sea");
  await expect(page.getByRole("treeitem")).toHaveText(["Pump", "Seal× 2"]);
});

test("a distribution shows its curve, mean and B10 life, and a mistake leads to its field", async ({
  page,
  account,
}) => {
  await page.goto((await projectOf(account, studyOf([pump("a"), pump("b")]))).url("items"));
  await page.getByRole("treeitem", { name: "b" }).click();
  await expect(page.getByRole("region", { name: "b", exact: true })).toBeVisible();
  await field(page, "Life", "Distribution").selectOption("Weibull");
  await field(page, "Life", "Scale").fill("1000 h");
  await field(page, "Life", "Shape").fill("2");
  const life = page.getByRole("group", { name: "Life", exact: true });
  await expect(life.getByRole("img", { name: "Probability density" })).toBeVisible();
  await expect(life).toContainText(
    `Mean ${(500 * Math.sqrt(Math.PI)).toFixed()} h · B10 ${(1000 * Math.sqrt(-Math.log(0.9))).toFixed()} h`,
  );

  await field(page, "Life", "Scale").fill("3 FIT");
  await expect(field(page, "Life", "Scale")).toHaveAccessibleDescription(/Expected a duration, but "3 FIT" is a rate/);
  await goTo(page, "Economics");
  await button(page, "1 mistake").click();
  await page.getByRole("dialog").getByRole("link").click();
  await expect(field(page, "Life", "Scale")).toBeFocused();
  await expect(page.locator("[data-highlighted]")).toHaveAttribute("data-path", "/model/items/b/life/scale");
});

test("editing under an option changes only that option, and the matrix shows it", async ({ page, account }) => {
  const project = await projectOf(account, studyOf([pump("a")]));
  await page.goto(project.url("items"));
  await expect(preview(page)).toContainText("90.01%");
  await button(page, "New option").click();
  await giveName(page, "Faster");
  await expect(page.getByText("What you change now becomes this option")).toBeVisible();
  await field(page, "Repair", "Mean").fill("-1");
  await expect(field(page, "Repair", "Mean")).toHaveAccessibleDescription(/^The value -1 is impossible/);
  await field(page, "Repair", "Mean").fill("50 h");
  await expect(preview(page)).toContainText(/Faster.*94\.7(39|4)\d*%/);
  await page.getByLabel("Editing").selectOption("Shared model");
  await expect(field(page, "Repair", "Mean")).toHaveValue("100 h");

  await goTo(page, "Options");
  await expect(page.getByRole("table", { name: "What each option changes" }).getByRole("cell")).toHaveText([
    "a: mean repair",
    "100 h",
    "same",
    "50 h",
  ]);
  await page.getByRole("tab", { name: "Goal" }).click();
  await button(page, "Add requirement").click();
  await giveName(page, "Available enough");
  await page.getByLabel("Figure").selectOption("/work/effectiveness");
  await page.getByLabel("At least").fill("92%");
  await expect(preview(page)).toContainText(/As is.*Infeasible/);
  await save(page);
  expect((await project.head()).study.optionSet.options).toEqual([
    { id: "as-is", name: "As is" },
    { id: "faster", name: "Faster", set: { "/model/items/a/repair/mean": "50 h" } },
  ]);
});

test("the source completes keys, marks mistakes, and keeps in step with the forms", async ({ page, account }) => {
  await page.goto((await projectOf(account, studyOf([pump("a")]))).url("settings"));
  await page.getByLabel("Horizon").fill("3 y");
  await goTo(page, "Source");
  const source = page.getByRole("textbox", { name: "The study as YAML" });
  await source.getByText("3 y").click();
  await page.keyboard.press("End");
  await page.keyboard.type("\necon");
  await page.getByRole("option", { name: "economics" }).click();
  await page.keyboard.insertText("{ revenuePerHuor: 5");
  await expect(page.getByText("The text is not valid YAML")).toBeVisible();

  await page.reload();
  await source.getByText("revenuePerHuor").click();
  await page.keyboard.press("End");
  await page.keyboard.insertText(" }");
  await expect(page.getByRole("main").getByRole("alert")).toContainText(/Line 5.*Did you mean "revenuePerHour"/);
  await expect(page.locator(".cm-lintRange-error").first()).toBeVisible();
  await page.keyboard.press("Shift+Home");
  await page.keyboard.insertText("economics: { revenuePerHour: 5 }");
  await expect(preview(page)).toContainText("Profit");
  await goTo(page, "Economics");
  await expect(page.getByLabel("Revenue per hour")).toHaveValue("5");
});

test("the palette finds an item and changes the theme; a viewer can change nothing", async ({ account, addMember }) => {
  const { page } = await addMember("VIEWER");
  await page.goto((await projectOf(account, example("group-replacement.yaml"))).url());
  const choose = async (text: string) => {
    await button(page, /^Search/).click();
    await page.getByRole("combobox", { name: "Search and commands" }).fill(text);
    await expect(page.getByRole("dialog").getByRole("option", { selected: true })).toContainText(text);
    await page.keyboard.press("Enter");
  };
  await choose("Item 3");
  await expect(field(page, "Life", "Shape")).toHaveValue("3.1");
  await expect(field(page, "Life", "Shape")).not.toBeEditable();
  await expect(button(page, "Add item")).toBeHidden();
  await choose("Dark theme");
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
});

test("a form follows the chosen entry before another key can be pressed", async ({ page, account }) => {
  await page.goto((await projectOf(account, example("four-options.yaml"))).url());
  await goTo(page, "Parameters");
  const value = page.getByLabel("Value", { exact: true });
  await expect(value).toHaveValue("1080 h");
  const shown = await button(page, /^Mean repair time/).evaluate(async (entry: HTMLElement) => {
    entry.click();
    await Promise.resolve();
    return [...document.querySelectorAll("input")].map((input) => input.value);
  });
  expect(shown).toContain("168 h");
  expect(shown).not.toContain("1080 h");
});
