import { expect } from "../support";
import { preview } from "../workbench";
import { pictures } from "./picture";

pictures([
  {
    name: "diagram",
    study: "group-replacement.yaml",
    view: "diagram",
    async prepare({ page }) {
      await expect(preview(page)).toContainText("219.38");
      await page.getByRole("main").getByText("Item 1", { exact: true }).first().click();
    },
  },
  {
    name: "comparison",
    study: "group-replacement.yaml",
    run: {},
    prepare: ({ page }) => expect(page.getByRole("table", { name: "Options compared" })).toBeVisible(),
  },
]);
