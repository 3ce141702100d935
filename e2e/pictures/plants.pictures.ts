import { pictures } from "./picture";

pictures([
  { name: "plant-diagram", study: "production-train.yaml", view: "diagram", height: 560 },
  {
    name: "plant-production",
    study: "pumping-station.yaml",
    run: {},
    view: "production",
    height: 900,
    prepare: ({ page }) => page.getByRole("main").getByRole("img").first().waitFor(),
    part: (page) => page.getByRole("main"),
  },
]);
