import { expect, test } from "vitest";
import { findings, tripModel } from "../safety/testing";

test("finds a missing unit and a unit applied twice, wherever a rate is stated", () => {
  const model = {
    items: [
      { id: "a", rate: 125 },
      {
        id: "b",
        rate: "125 FIT",
        modes: [
          { id: "m", rate: "1e-7 FIT" },
          { id: "n", rate: "0.01 FIT" },
        ],
      },
    ],
    calculations: [{ id: "c", type: "inspection", rate: "0.0000971 FPMH", inspectionTime: 1, repairTime: 8 }],
    ...tripModel([{ rates: { dangerousUndetected: 0.02 } }, { rates: {} }]),
  };
  expect(findings("implausible-rate", model).map(({ path }) => path)).toEqual([
    "/model/calculations/c/rate",
    "/model/items/a/rate",
    "/model/items/b/modes/m/rate",
    "/model/safetyFunctions/trip/subsystems/s0/rates/dangerousUndetected",
  ]);
});
