import { expect, test } from "vitest";
import { findings, tripModel } from "../../safety/testing";

const part = (dangerousUndetected, more) => ({ rates: { dangerousUndetected, safeDetected: 1e-4 }, ...more });

test("leads to the interval of the subsystem that causes most", () => {
  const found = (target) => findings("target-missed", tripModel([part(1e-8), part(1e-6)], { target }));
  expect(found(3)).toMatchObject([
    {
      path: "/model/safetyFunctions/trip/subsystems/s1/proofTestInterval",
      message: expect.stringContaining("within 79 d"),
    },
  ]);
  expect(found(2)).toEqual([]);
});

test("holds a function to its hazard rate and its systematic capability", () => {
  const model = tripModel([part(5e-8, { systematicCapability: 2 })], { demand: "high", tolerableHazardRate: 2e-8 });
  expect(findings("target-missed", model).map(({ message }) => message)).toEqual([
    expect.stringContaining("tolerable hazard rate"),
    expect.stringContaining("capability 2"),
  ]);
});
