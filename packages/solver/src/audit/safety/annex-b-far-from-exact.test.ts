import { expect, test } from "vitest";
import { findings, tripModel } from "../../safety/testing";

test("fires on a PFD out of range, and on a PFH that leaves out detected failures", () => {
  const found = (rates, keys) => findings("annex-b-far-from-exact", tripModel([{ rates }], keys));
  expect(found({ dangerousUndetected: 1e-6 })).toEqual([]);
  expect(found({ dangerousUndetected: 1e-4 })).toHaveLength(1);
  expect(found({ dangerousUndetected: 2e-8, dangerousDetected: 2e-6 }, { demand: "high" })).toMatchObject([
    { severity: "warning", message: expect.stringContaining("would be SIL 1") },
  ]);
});
