import { expect, test } from "vitest";
import { findings, tripModel } from "../../safety/testing";

test("fires above 0.1, for the overhaul too, and is an error once the PFD passes 1", () => {
  const found = (dangerousUndetected, more) =>
    findings("annex-b-out-of-range", tripModel([{ rates: { dangerousUndetected }, ...more }]));
  expect(found(1e-5)).toEqual([]);
  expect(found(0, { rates: { dangerousUndetected: 1e-8, dangerousDetected: 1e-4 } })).toEqual([]);
  expect(found(2e-5)).toMatchObject([{ severity: "warning" }]);
  expect(found(3e-4)).toMatchObject([{ severity: "error" }]);
  expect(found(1e-5, { proofTestCoverage: 0.5, overhaulInterval: "10 y" })[0].path).toMatch(/overhaulInterval$/);
});
