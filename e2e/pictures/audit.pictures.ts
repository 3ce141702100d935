import { pictures } from "./picture";

const pump = (letter: string) => ({
  id: `pump-${letter}`,
  name: `Pump ${letter.toUpperCase()}`,
  life: { type: "weibull", scale: "2 y", shape: 2.2 },
  repair: "24 h",
  capacity: 0.5,
  spare: "seals",
  preventive: { every: "6 mo", duration: "6 h" },
});
const items = ["a", "b", "c"].map(pump);
const model = {
  horizon: "10 y",
  items,
  structure: { atLeast: 2, of: items.map(({ id }) => id) },
  stores: [{ id: "seals", name: "Seal kits", stock: 4 }],
};

pictures([
  {
    name: "audit",
    study: { format: 1, name: "Pumping station", model },
    run: { histories: 500 },
    view: "findings",
    prepare: ({ page }) => page.getByText("Planned work stops a redundant block").first().waitFor(),
    part: (page) => page.getByRole("main"),
    height: 760,
  },
]);
