import { expect, test } from "./support";
import { button, example, projectOf } from "./workbench";

test("a run shows its estimates as they come, is stopped and kept, and is refined", async ({ page, account }) => {
  const project = await projectOf(account, example("four-options.yaml"));
  const start = async (settings: object) => {
    const { startRun } = await account.graphql(
      "mutation ($input: StartRunInput!) { startRun(input: $input) { run { id } } }",
      { input: { projectId: project.id, settings: { method: "simulation", ...settings } } },
    );
    await page.goto(`/run?id=${startRun.run.id}`);
  };
  await start({ precision: 1e-4 });
  const soFar = page.getByRole("table", { name: "Estimates so far" });
  await expect(soFar.getByRole("row", { name: /Faster repair/ })).toContainText(/Leads.*±/);
  await expect(page.getByText(/about \d+ (s|min|h) left/)).toBeVisible();
  await button(page, "Stop and keep").click();
  await expect(page.getByText(/The run was stopped after [\d,]+ histories/)).toBeVisible();
  await page.getByRole("tab", { name: "Inputs" }).click();
  await expect(page.getByText(/--stop-at \d+/)).toBeVisible();

  await start({});
  await button(page, "Refine").click();
  await expect(page.getByRole("heading", { name: "Run 3", level: 1 })).toBeVisible();
  await page.getByRole("tab", { name: "Inputs" }).click();
  await expect(page.getByText(/figures are good to 0\.\d+%/)).toBeVisible();
});
