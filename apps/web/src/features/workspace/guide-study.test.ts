import { resolveStudy } from "@meantime/model";
import { solveSync, timeDistribution } from "@meantime/solver";
import { expect, it } from "vitest";
import { studyFrom } from "./guide-study";

const answers = (pattern) => ({
  horizon: "100 years",
  revenue: "",
  items: [{ key: 4, name: "Pump", life: "900 h", pattern, repair: "100" }],
  changes: [
    ["life", "1900 h"],
    ["repair", "2,5 days"],
    ["spare", ""],
  ].map(([kind, amount], key) => ({ key, item: 4, kind, amount, investment: "" })),
});

it("makes options whose long-run availability is life over life plus repair", () => {
  const found = solveSync(studyFrom(answers("random"))).options.map(({ work }) => work.effectiveness.value);
  for (const [index, expected] of [0.9, 0.95, 900 / 960, 1 - 0.1 ** 2].entries())
    expect(found[index]).toBeCloseTo(expected, 3);
});

it("gives a wearing item the mean life that was typed", () => {
  const { life } = resolveStudy(studyFrom(answers("wear"))).options[0].model.items[0];
  expect(life.shape).toBe(3);
  expect(timeDistribution(life).mean).toBeCloseTo(900, 2);
});
