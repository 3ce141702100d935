import type { Page } from "@playwright/test";
import { expect } from "../support";
import { pictures } from "./picture";

const choose = (page: Page, name: string, lines: string[]): Promise<void> =>
  page
    .getByLabel("A table as CSV, TSV or XLSX")
    .setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(lines.join("\n")) });

const WORKSHEET = [
  "Part,Mode of failure,λ [FIT],Weighting,Outcome,Owner",
  "Relay,Welds,40,25%,Dangerous,Design",
  ",Drops out,,75%,Safe,Design",
  "Fuse,Blows early,10,100%,Safe,Purchasing",
  "Whole board,,50,,,",
];

const SEALS = [
  "Months in service,Status,Number of pumps",
  ...[7, 11, 13, 16, 17, 19, 21, 22, 25, 28, 31].map((months) => `${months},Failed,1`),
  "12,Running,3",
  "24,Running,4",
];

const PROTOTYPE = [
  "Cumulative test hours",
  "4",
  "15",
  "31",
  "58",
  "97",
  "121",
  "190",
  "265",
  "330",
  "470",
  "610",
  "800",
];

const repaired = (mean: string): object => ({
  life: { type: "exponential", mean },
  repair: { type: "exponential", mean: "2 d" },
});
const STATION = {
  name: "Pump station",
  model: {
    horizon: "5 y",
    items: [
      { id: "pump", name: "Feed pump", externalId: "NORTH/P-101", ...repaired("9 mo") },
      { id: "contactor", name: "Pump contactor", parent: "pump", rate: "300 FIT" },
      { id: "fan", name: "Cooling fan", ...repaired("2 y") },
    ],
    safetyFunctions: [
      {
        id: "stop",
        name: "Stop on high pressure",
        demand: "low",
        target: 2,
        subsystems: [
          {
            id: "final",
            name: "Contactor",
            voting: "1oo1",
            item: "contactor",
            type: "A",
            repairTime: "8 h",
            proofTestInterval: "1 y",
          },
        ],
      },
    ],
  },
};

pictures([
  {
    name: "asset",
    study: STATION,
    run: { explain: true },
    view: "work-orders&asset=NORTH/P-101",
    height: 1100,
    prepare: ({ page }) => expect(page.getByRole("table", { name: "Items that model it" })).toBeVisible(),
    part: (page) => page.getByRole("region", { name: "Pump station" }),
  },
  {
    name: "import",
    view: "import",
    height: 1200,
    async prepare({ page }) {
      await choose(page, "board.csv", WORKSHEET);
      await expect(page.getByText("4 rows: 4 read")).toBeVisible();
    },
    part: (page) => page.getByRole("region", { name: "board.csv" }),
  },
  {
    name: "fit",
    view: "import",
    async prepare({ page }) {
      await choose(page, "seals.csv", SEALS);
      await expect(page.getByRole("figure", { name: "Probability plot" })).toBeVisible();
    },
    height: 1800,
    part: (page) => page.locator(".columns").filter({ hasText: "Probability plot" }),
  },
  {
    name: "growth",
    view: "import",
    async prepare({ page }) {
      await choose(page, "prototype.csv", PROTOTYPE);
      await expect(page.getByRole("figure", { name: /Duane plot/ })).toBeVisible();
    },
    height: 1800,
    part: (page) => page.locator(".columns").filter({ hasText: "Duane plot" }),
  },
]);
