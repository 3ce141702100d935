import { solveSync } from "@meantime/solver";
import { expect, test } from "vitest";
import { TEMPLATES } from "./templates";

function solved({ keys, also }, more = {}) {
  const model = { horizon: "10 y", markovChains: [{ id: "c", ...keys("c", "Chain") }], ...more };
  return solveSync(also({ format: 1, model }, "c", "Chain")).options[0];
}

test.each(["1oo2", "2oo3"])("the %s template agrees with the safety function", (voting) => {
  const rates = { dangerousDetected: "920 FIT", dangerousUndetected: "100 FIT" };
  const subsystems = [
    { id: "s", voting, rates, beta: 0.05, betaDetected: 20 / 920, repairTime: 8, proofTestInterval: "1 y" },
  ];
  const { markovChains, safetyFunctions } = solved(
    TEMPLATES.find(({ label }) => label.startsWith(voting)),
    { safetyFunctions: [{ id: "f", subsystems }] },
  );
  expect(markovChains[0].steadyUnavailability / safetyFunctions[0].pfdExact).toBeCloseTo(1, 2);
});

test("the signal fails to the wrong side at its own rate", () => {
  const [{ dangerous, safe }] = solved(TEMPLATES.at(-1)).markovChains;
  expect(dangerous.meanTimeToFailure / 1e9).toBeCloseTo(1, 3);
  expect(safe.steadyProbability / (4 * 11.401e-6)).toBeCloseTo(1, 3);
});
