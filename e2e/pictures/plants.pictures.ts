import { pictures } from "./picture";

pictures([
  { name: "plant-diagram", study: "production-train.yaml", view: "diagram", height: 560 },
  {
    name: "plant-production",
    study: "pumping-station.yaml",
    run: { histories: 500 },
    height: 900,
    prepare: ({ page }) => page.getByRole("tab", { name: /^Production/ }).click(),
    part: (page) => page.getByRole("main"),
  },
]);
