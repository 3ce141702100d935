import { expect, test } from "vitest";
import { findings, tripModel } from "../../safety/testing";

test("fires for the subsystem whose rate was left out", () => {
  const model = tripModel([{ rates: { dangerousUndetected: 1e-8 } }, { rates: { dangerousDetected: 1e-6 } }]);
  expect(findings("no-dangerous-rate", model)).toMatchObject([{ path: "/model/safetyFunctions/trip/subsystems/s1" }]);
});
