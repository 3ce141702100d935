import { execFileSync } from "node:child_process";
import { expect } from "../support";
import { pictures } from "./picture";

const RUN = { explain: true };

pictures([
  {
    name: "results",
    study: "pumping-station.yaml",
    run: RUN,
    height: 1080,
    prepare: ({ page }) => expect(page.getByRole("table", { name: "Options compared" })).toBeVisible(),
  },
  {
    name: "report",
    study: "pumping-station.yaml",
    run: RUN,
    height: 900,
    // A headless browser shows no PDF, so Poppler draws its pages.
    async prepare({ page }) {
      const href = await page.getByRole("link", { name: "Report (PDF)" }).getAttribute("href");
      const input = await (await page.request.get(String(href))).body();
      const images = ["1", "2"].map((number) => {
        const png = execFileSync("pdftoppm", ["-png", "-r", "75", "-f", number, "-l", number, "-"], { input });
        return `<img alt="" src="data:image/png;base64,${png.toString("base64")}">`;
      });
      await page.goto("about:blank");
      await page.setContent(
        `<h1 hidden>Report</h1><main style="display:inline-flex;gap:6px;padding:6px;background:#d1d9e0">${images.join("")}</main>`,
      );
    },
    part: (page) => page.getByRole("main"),
  },
]);
