import { expect } from "../support";
import { pictures } from "./picture";

const STATION = "pumping-station.yaml";
const RUN = { histories: 1000, explain: true };

const MAINS = {
  "North main": "Works North",
  "South main": "Works South",
  "Cross main": "North South",
  "North feed": "North Town",
  "South feed": "South Town",
};
const RING_MAIN = {
  name: "Ring main",
  model: {
    horizon: "10 y",
    demand: { unit: "m³/h", peak: 500 },
    items: [...Object.keys(MAINS), "Booster"].map((id) => ({
      id,
      capacity: id === "Booster" ? 500 : 300,
      rate: "0.5 /y",
      repair: "2 d",
    })),
    buffers: [{ id: "Reservoir", size: 3000 }],
    structure: {
      series: [
        {
          name: "Ring main",
          source: "Works",
          sink: "Town",
          network: Object.entries(MAINS).map(([id, ends]) => {
            const [from, to] = ends.split(" ");
            return { id, from, to, through: id, bothWays: id === "Cross main" };
          }),
        },
        { buffer: "Reservoir" },
        "Booster",
      ],
    },
  },
};

pictures([
  {
    name: "diagram",
    study: STATION,
    view: "diagram",
    async prepare({ page }) {
      await expect(page.getByRole("treeitem", { name: /^Motor A/ })).toHaveAccessibleName(/of the loss/, {
        timeout: 120_000,
      });
      await page.getByRole("treeitem", { name: /^Pump sets/ }).click({ position: { x: 30, y: 6 } });
    },
  },
  { name: "calendar", study: STATION, view: "tasks", part: (page) => page.getByRole("figure", { name: "Calendar" }) },
  {
    name: "comparison",
    study: STATION,
    run: RUN,
    height: 900,
    prepare: ({ page }) => expect(page.getByRole("table", { name: "Options compared" })).toBeVisible(),
  },
  {
    name: "bad-actors",
    study: STATION,
    run: RUN,
    height: 900,
    async prepare({ page }) {
      await page.getByRole("tab", { name: "Bad actors" }).click();
      await page.getByLabel("Option shown").selectOption("As is");
    },
  },
  {
    name: "network",
    study: RING_MAIN,
    view: "diagram",
    height: 600,
    prepare: ({ page }) => page.getByRole("treeitem", { name: /^Cross main/ }).click(),
  },
]);
