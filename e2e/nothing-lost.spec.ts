import { setAt } from "@meantime/model";
import { expect, PASSWORD, test } from "./support";
import { button, example, field, goTo, preview, projectOf, save } from "./workbench";

const STUDY = example("group-replacement.yaml");
const mean = (page, group = "Life") => field(page, group, "Mean");
const savedMean = async (project) => (await project.head()).study.model.items[0].life.mean;

test("an edit outlives going offline in the middle of it, and a reload", async ({ page, account, context }) => {
  const project = await projectOf(account, STUDY);
  await page.goto(project.url("items"));
  await expect(preview(page)).toContainText("84.376%");
  await mean(page).fill("7");
  await context.setOffline(true);
  await page.keyboard.type("0 wk");
  await expect(page.getByText("Offline", { exact: true })).toBeVisible();
  await expect(preview(page)).toContainText(/85\.112% \(\+0\.736.* points since saved/);
  await button(page, /^Save \d/).click();
  await page.getByLabel("Message").fill("Typed offline");
  await button(page, "Save version").click();
  await expect(page.getByRole("dialog")).toContainText("could not be reached");

  await context.setOffline(false);
  await page.reload();
  await expect(mean(page)).toHaveValue("70 wk");
  await button(page, /^Save \d/).click();
  await expect(page.getByLabel("Message")).toHaveValue("Typed offline");
  await button(page, "Save version").click();
  await expect.poll(() => savedMean(project)).toBe("70 wk");
});

test("an edit outlives the end of a sign-in", async ({ page, account, context }) => {
  const project = await projectOf(account, STUDY);
  await page.goto(project.url("items"));
  await mean(page).fill("70 wk");
  await button(page, /^Save \d/).click();
  await context.clearCookies();
  await button(page, "Save version").dispatchEvent("click");
  await page.getByRole("dialog", { name: "Sign in again" }).getByLabel("Password").fill(PASSWORD);
  await button(page, "Sign in").click();
  await button(page, "Save version").click();
  await expect.poll(() => savedMean(project)).toBe("70 wk");
});

test("an edit outlives a colleague's saves, seen live or after a time away", async ({ page, account }) => {
  const project = await projectOf(account, STUDY);
  const colleagueSets = async (path: string, value: string) => {
    const { id, study } = await project.head();
    await account.graphql("mutation ($input: SaveStudyInput!) { saveStudy(input: $input) { error { message } } }", {
      input: { projectId: project.id, baseRevisionId: id, study: setAt(study, `/model/items/item-1/${path}`, value) },
    });
  };
  await page.goto(project.url("items"));
  await mean(page).fill("70 wk");
  await colleagueSets("repair/mean", "20 d");
  await expect(mean(page, "Repair")).toHaveValue("20 d");
  await page.goto("/");
  await colleagueSets("repair/mean", "18 d");
  await page.goto(project.url("items"));
  await expect(mean(page, "Repair")).toHaveValue("18 d");
  await expect(mean(page)).toHaveValue("70 wk");

  await colleagueSets("life/mean", "50 wk");
  await expect(page.getByRole("banner").getByText(/conflict/i)).toBeVisible();
  await expect(mean(page)).toHaveValue("70 wk");
});

test("two tabs share one working copy, also of a study too large to keep whole", async ({ page, account, context }) => {
  const project = await projectOf(account, {
    ...STUDY,
    model: setAt(STUDY, "/model/items/item-3/notes", "A long note. ".repeat(20_000)).model,
  });
  const other = await context.newPage();
  for (const tab of [page, other]) await tab.goto(project.url("items"));
  await mean(page).fill("70 wk");
  await expect(mean(other)).toHaveValue("70 wk");
  await goTo(other, "Study settings");
  await other.getByLabel("Horizon").fill("4 y");
  await expect(button(page, /^Save 2/)).toBeVisible();
  await save(page);
  expect((await project.head()).study.model).toMatchObject({
    horizon: "4 y",
    items: [{ life: { mean: "70 wk" } }, {}, {}],
  });
});
