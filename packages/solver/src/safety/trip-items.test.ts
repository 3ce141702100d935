import { checkStudy } from "@meantime/model";
import { expect, test } from "vitest";
import { solveSync } from "../solve";
import { apart, tripModel } from "./testing";

const HORIZON = 87_600;
const study = (voting, keys = { repair: { type: "exponential", mean: 20 } }) => ({
  format: 1,
  model: {
    horizon: HORIZON,
    items: [{ id: "stop", spuriousTripsOf: "trip", ...keys }],
    faultTrees: [{ id: "tree", represents: "structure" }],
    ...tripModel([{ voting, rates: { safeUndetected: 1e-4, dangerousUndetected: 1e-6 } }]),
  },
});

test.each([
  ["1oo1", 1e-4],
  ["1oo2", 2e-4],
])("the spurious trips of %s stop the plant, in every method", (voting, rate) => {
  const speed = rate + 1 / 20;
  const down = (rate / speed) * (HORIZON - 1 / speed);
  const [exact, simulated] = ["exact", "simulation"].map(
    (method) => solveSync(study(voting), { method, histories: 2000 }).options[0],
  );
  expect(apart(exact.work.negativeHours.value, down)).toBeLessThan(1e-6);
  expect(apart(exact.faultTrees[0].meanProbability * HORIZON, down)).toBeLessThan(1e-6);
  expect(Math.abs(simulated.work.negativeHours.value - down)).toBeLessThan(4 * simulated.work.negativeHours.error);
  expect(exact.rates.system.total).toBe(0);
});

test("a trip needs its restart, and no rate of its own", () => {
  const messages = (keys) => checkStudy(study("1oo1", keys)).map(({ message }) => message);
  expect(messages({})).toEqual(["Nothing restarts the plant after a spurious trip."]);
  expect(messages({ repair: 8, rate: 1 })).toEqual([expect.stringContaining("say when this fails")]);
});
