import { expect, test } from "vitest";
import { findings, tripModel } from "../../safety/testing";

test("is an error against a target, and a warning against the probability alone", () => {
  const found = (keys) =>
    findings("architecture-limits-sil", tripModel([{ rates: { dangerousUndetected: 1e-7 } }], keys));
  expect(found({ target: 2 })).toMatchObject([
    { severity: "error", path: "/model/safetyFunctions/trip/subsystems/s0/voting" },
  ]);
  expect(found({})).toMatchObject([{ severity: "warning", message: expect.stringContaining("suggests SIL 3") }]);
  expect(found({ target: 1 })).toEqual([]);
});
