import { expect, test } from "vitest";
import { findings, tripModel } from "../../safety/testing";

test("labels 1oo2D and no other vote", () => {
  const model = tripModel(["1oo2", "1oo2D"].map((voting) => ({ voting, rates: { dangerousUndetected: 1e-6 } })));
  expect(findings("unconfirmed-equation", model)).toMatchObject([
    { path: "/model/safetyFunctions/trip/subsystems/s1/voting" },
  ]);
});
