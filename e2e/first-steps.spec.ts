import { diff, readStudy } from "@meantime/model";
import { expect, test } from "./support";
import {
  button,
  example,
  exampleText,
  exported,
  field,
  giveName,
  goTo,
  optionRow,
  preview,
  projectOf,
} from "./workbench";

test("a few questions lead from an empty workspace to a comparison", async ({ page, account }) => {
  const { createWorkspace } = await account.graphql('mutation { createWorkspace(name: "Site") { workspace { id } } }');
  await page.goto(`/?workspace=${createWorkspace.workspace.id}`);
  await page.getByRole("link", { name: "Answer a few questions" }).click();
  await page.getByLabel("Project name").fill("Pump station");
  await page.getByLabel("Over how long").fill("1 year");
  await field(page, "Item 1", "What fails").fill("Pump");
  await field(page, "Item 1", "Fails about every").fill("45 dyas");
  await field(page, "Item 1", "Time to fix").fill("1 week");
  await expect(page.getByText('The unit "dyas" is not known.')).toBeVisible();
  await page.reload();
  await field(page, "Item 1", "Fails about every").fill("45 days");
  await field(page, "Change 1", "New time to fix").fill("3,5 days");
  await button(page, "Compare the options").click();
  await expect(optionRow(page, "As is")).toContainText("7,600.3 h");
  await expect(optionRow(page, "Faster repair for Pump")).toContainText(/Best.*8,133\.5 h/);
});

test("an example leads to its comparison", async ({ page }) => {
  await page.goto("/?view=new&from=example");
  await page.getByRole("region", { name: "Longer life or faster repair" }).getByRole("button").click();
  await button(page, "Create and run").click();
  await expect(page.getByText("The runner-up is Longer life, 182 h behind.")).toBeVisible();
});

test("a file is refused with its line, or opened and exported unchanged", async ({ page, account }) => {
  await projectOf(account, { format: 1, model: {} }, example("group-replacement.yaml").name);
  const text = exampleText("group-replacement.yaml");
  const open = (buffer: Buffer) =>
    page.getByLabel("File", { exact: true }).setInputFiles({ name: "study.yaml", mimeType: "text/yaml", buffer });
  await page.goto("/?view=new&from=file");
  await open(Buffer.from(text.replace("horizon:", "horizn:")));
  await expect(page.getByRole("main").getByRole("alert")).toContainText(/line \d+.*Did you mean "horizon"/);

  await open(Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le"));
  await button(page, "Create and run").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText(/already/i);
  await page.getByLabel("Project name").fill("From a file");
  await button(page, "Create and run").click();
  await expect(optionRow(page, "Group replacement")).toContainText("230.98 wk");
  await goTo(page, "Study settings");
  const { document } = readStudy(String(await exported(page, "Export the study", "YAML")));
  expect(diff({ ...example("group-replacement.yaml"), name: "From a file" }, document)).toEqual([]);
});

const normal = (mean: string, sd: string) => ["Normal", { Mean: mean, "Standard deviation": sd }] as const;
const weibull = (scale: string, shape: string) => ["Weibull", { Scale: scale, Shape: shape }] as const;
const ITEMS = [
  { Life: normal("60 weeks", "12 weeks"), Repair: normal("25 days", "3 days") },
  { Life: normal("80 wk", "16,5 wk"), Repair: weibull("39 d", "4.2") },
  { Life: weibull("104 wk", "3.1"), Repair: normal("55 d", "5 d") },
];

test("the group replacement study is built with forms and diagram alone", async ({ page }) => {
  await page.goto("/?view=new&from=empty");
  await page.getByLabel("Project name").fill("By hand");
  await button(page, "Create project").click();
  await goTo(page, "Study settings");
  await page.getByLabel("Horizon").fill("260 weeks");
  await page.getByLabel("Age while down").selectOption("Yes");

  await goTo(page, "Block diagram");
  for (const [index, item] of ITEMS.entries()) {
    await button(page, index === 0 ? "Add the first block" : "Add in series").click();
    await giveName(page, `Item ${index + 1}`);
    for (const [group, [type, values]] of Object.entries(item)) {
      await field(page, group, "Distribution").selectOption(type);
      for (const [label, value] of Object.entries(values)) await field(page, group, label).fill(value);
    }
  }
  await button(page, "New option").click();
  await giveName(page, "All together");
  await expect(page.getByText("What you change now becomes this option")).toBeVisible();
  for (const name of ["Item 1", "Item 2"]) await page.getByRole("treeitem", { name }).click({ modifiers: ["Shift"] });
  await page.getByRole("treeitem", { name: "Item 1" }).dragTo(button(page, "New group"));
  await expect(preview(page)).toContainText("88.838%");

  await button(page, "Run").click();
  await expect(optionRow(page, "All together")).toContainText(/Best.*230\.98 wk/);
  await expect(optionRow(page, "As is")).toContainText("219.38 wk");
});

test("the group replacement study is built by keyboard alone", async ({ page }) => {
  const { keyboard } = page;
  const tabTo = async (target, key = "Tab") => {
    await expect(target).toBeVisible();
    for (
      let presses = 0;
      presses < 80 && !(await target.evaluate((element) => element === document.activeElement));
      presses++
    )
      await keyboard.press(key);
    await expect(target).toBeFocused();
  };
  const enter = async (target, text: string) => {
    await tabTo(target);
    await keyboard.type(text);
  };
  const diagram = page.getByRole("tree", { name: "Block diagram" });

  await page.goto("/");
  await expect(page.getByRole("heading", { level: 1, name: "Projects" })).toBeVisible();
  await keyboard.type("gn");
  await tabTo(page.getByRole("tab", { name: "A few questions" }));
  await keyboard.press("ArrowLeft");
  await expect(page.getByRole("tab", { name: "Empty", selected: true })).toBeVisible();
  await enter(page.getByLabel("Project name"), "By keyboard\n");

  await expect(page.getByText("No answer yet")).toBeVisible();
  await keyboard.type("gs");
  await enter(page.getByLabel("Horizon"), "260 wk");
  await enter(page.getByLabel("Age while down"), "Y");
  await keyboard.press("ControlOrMeta+k");
  await enter(page.getByRole("combobox", { name: "Search and commands" }), "block dia\n");

  await tabTo(button(page, "Add the first block"));
  for (const [index, item] of ITEMS.entries()) {
    await keyboard.press(index === 0 ? "Enter" : "a");
    await giveName(page, `Item ${index + 1}`);
    await expect(diagram).toBeFocused();
    await keyboard.press("Enter");
    for (const [group, [type, values]] of Object.entries(item)) {
      await enter(field(page, group, "Distribution"), type.slice(0, 3));
      for (const [label, value] of Object.entries(values)) await enter(field(page, group, label), value);
    }
    await keyboard.press("Escape");
  }
  await tabTo(button(page, "New option"), "Shift+Tab");
  await keyboard.press("Enter");
  await giveName(page, "All together");
  await expect(page.getByText("What you change now becomes this option")).toBeVisible();
  await tabTo(diagram);
  await keyboard.press("ControlOrMeta+a");
  await keyboard.press("r");
  await keyboard.press("ControlOrMeta+Enter");
  await expect(optionRow(page, "All together")).toContainText(/Best.*230\.98 wk/);
});
