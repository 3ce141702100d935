import { expect, test } from "vitest";
import { findings, tripModel } from "../safety/testing";

const RULE = "redundancy-without-common-cause";

test("a redundant vote needs a beta", () => {
  const rates = { dangerousUndetected: 1e-6 };
  const model = tripModel([
    { voting: "2oo3", rates },
    { voting: "2oo2", rates },
    { voting: "1oo2", beta: 0.02, rates },
  ]);
  expect(findings(RULE, model)).toMatchObject([{ path: "/model/safetyFunctions/trip/subsystems/s0/beta" }]);
});

test("a redundant block needs a shock on two of its members", () => {
  const model = { items: ["a", "b"].map((id) => ({ id, rate: 1e-6 })), structure: { parallel: ["a", "b"] } };
  const struck = (...items) => findings(RULE, { ...model, shocks: [{ id: "flood", interval: "9 y", items }] }).length;
  expect([struck("a"), struck("a", "b")]).toEqual([1, 0]);
});
