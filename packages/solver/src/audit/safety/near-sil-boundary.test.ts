import { expect, test } from "vitest";
import { findings, tripModel } from "../../safety/testing";

test("fires within 20% on either side", () => {
  const found = (fit) =>
    findings("near-sil-boundary", tripModel([{ rates: { dangerousUndetected: `${fit} FIT` } }], { demand: "high" }))
      .length;
  expect([79, 80, 120, 121, 1].map(found)).toEqual([0, 1, 1, 0, 0]);
});

test("warns only where the claim itself is at stake", () => {
  const severity = (fit, target) =>
    findings(
      "near-sil-boundary",
      tripModel([{ rates: { dangerousUndetected: `${fit} FIT`, safeDetected: 1e-5 } }], { demand: "high", target }),
    )[0].severity;
  expect([severity(90, 3), severity(90), severity(90, 2), severity(110, 2)]).toEqual([
    "warning",
    "warning",
    "note",
    "note",
  ]);
});
