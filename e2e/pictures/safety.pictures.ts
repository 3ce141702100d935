import { expect } from "../support";
import { button } from "../workbench";
import { pictures } from "./picture";

const study = "trip-function.yaml";
const WIDE = { width: 1440, height: 840 };

pictures([
  {
    name: "safety-function",
    study,
    view: "sil",
    async prepare({ page }) {
      await page.setViewportSize(WIDE);
      await expect(page.getByText("Guards against")).toBeVisible();
    },
  },
  {
    name: "lopa",
    study,
    view: "lopa",
    height: 1100,
    prepare: ({ page }) => expect(page.getByRole("region", { name: "What the hazard needs" })).toBeVisible(),
    part: (page) => page.getByRole("region", { name: "Discharge drum ruptures" }),
  },
  {
    name: "fmeca",
    study,
    view: "fmeca",
    async prepare({ page }) {
      await page.setViewportSize(WIDE);
      await expect(page.getByRole("region", { name: "Totals" })).toContainText("15 rows");
    },
  },
  {
    name: "failure-rates",
    study,
    view: "rates",
    height: 1400,
    prepare: ({ page }) => button(page, "Optocoupler").click(),
    part: (page) => page.getByRole("region", { name: "Prediction" }),
  },
  {
    name: "bow-tie",
    study: "railway-signalling.yaml",
    view: "event-trees",
    prepare: ({ page }) => expect(page.getByRole("table", { name: /Outcomes/ }).first()).toBeVisible(),
  },
  {
    name: "calculation",
    study,
    view: "calculations",
    prepare: ({ page }) => expect(page.locator("#view svg, #view canvas").last()).toBeVisible(),
  },
]);
