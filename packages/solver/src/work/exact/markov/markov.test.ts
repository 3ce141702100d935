import type { JsonObject } from "@meantime/model";
import { expect, test } from "vitest";
import { sum } from "../../../math/sorted";
import { solveSync } from "../../../solve";

const mean = (hours: number) => ({ type: "exponential", mean: hours });
const unit = (id: string, life: number, repair: number, rest: JsonObject = {}) => ({
  id,
  life: mean(life),
  repair: mean(repair),
  ...rest,
});
const exact = (model: JsonObject) =>
  solveSync({ format: 1, model }, { method: "exact" }).options[0].work ?? expect.unreachable();
const last = (work: ReturnType<typeof exact>) => work.curve[work.curve.length - 1].value;

/** The reliability of a pair that fails from two working at `first`, and from one at `second`. */
function pairReliability(first: number, second: number, repair: number, time: number) {
  const total = first + second + repair;
  const fast = (total + Math.sqrt(total * total - 4 * first * second)) / 2;
  const slow = (first * second) / fast;
  return (fast * Math.exp(-slow * time) - slow * Math.exp(-fast * time)) / (fast - slow);
}

test("three machines and one fitter settle to the machine-repair formula", () => {
  const work = exact({
    horizon: "20 y",
    ageWhileDown: true,
    items: ["a", "b", "c"].map((id) => unit(id, 1000, 200, { crew: "fitter" })),
    crews: [{ id: "fitter", size: 1 }],
    structure: { atLeast: 2, of: ["a", "b", "c"] },
  });
  const weights = [1, 3 * 0.2, 6 * 0.2 ** 2, 6 * 0.2 ** 3];
  expect(work.method).toBe("markov");
  expect(last(work)).toBeCloseTo((weights[0] + weights[1]) / weights.reduce((a, b) => a + b), 12);
});

test("a cold pair with a 2 h repair keeps its digits over 30 years", () => {
  const horizon = 30 * 8760;
  const work = exact({
    horizon,
    items: ["a", "b"].map((id) => unit(id, 1e5, 2, { crew: "fitter" })),
    crews: [{ id: "fitter", size: 1 }],
    structure: { standby: ["a", "b"] },
  });
  const ratio = 2 / 1e5;
  // The pair reaches its steady state two mean repairs late.
  const lost = (ratio ** 2 / (1 + ratio + ratio ** 2)) * (horizon - 4);
  expect(work.negativeHours.value / lost).toBeCloseTo(1, 8);
  expect(work.negativeHours.error / lost).toBeLessThan(1e-7);
  expect(work.reliability?.value).toBeCloseTo(pairReliability(1e-5, 1e-5, 0.5, horizon), 11);
});

test("a large stiff chain keeps a rare loss, and says if its error bound is wide", () => {
  const ids = [..."abcdef"];
  const work = exact({
    horizon: "30 y",
    ageWhileDown: true,
    items: ids.map((id) => unit(id, 1e4, 2, { crew: "fitter" })),
    crews: [{ id: "fitter", size: 1 }],
    structure: { atLeast: 4, of: ids },
  });
  const weights = [1, 6, 30, 120, 360, 720, 720].map((orders, down) => orders * 2e-4 ** down);
  const lost = (work.horizon * sum(weights.slice(3))) / sum(weights);
  expect(work.reason).toContain("1957 states");
  expect(work.negativeHours.value / lost).toBeCloseTo(1, 3);
  expect(work.warnings.length > 0).toBe(work.negativeHours.error > 0.01 * lost);
});

test("the closed form takes its reliability from the chain", () => {
  const work = exact({
    horizon: 8760,
    items: [unit("a", 1000, 50), unit("b", 1000, 50)],
    structure: { parallel: ["a", "b"] },
  });
  expect(work.method).toBe("closed-form");
  expect(work.reliability?.value).toBeCloseTo(pairReliability(2e-3, 1e-3, 0.02, 8760), 11);
  expect(work.warnings).toEqual([]);
});

test("labour, fees and revenue are discounted, and a failed repair takes longer", () => {
  const [failure, repair, horizon] = [1 / 500, 0.75 / 40, 5 * 8760];
  const work = exact({
    horizon,
    items: [unit("a", 500, 40, { crew: "contractor", repairCost: 100, repairFailure: 0.25 })],
    crews: [{ id: "contractor", size: 1, costPerHour: 7, callOutFee: 30 }],
    economics: { revenuePerHour: 10, downtimeCostPerHour: 3, discountRate: 0.08, inflation: 0.02 },
  });
  const discount = Math.log(1.08 / 1.02) / 8760;
  const present = (rate: number) => -Math.expm1(-rate * horizon) / rate;
  const down = (failure / (failure + repair)) * (present(discount) - present(discount + failure + repair));
  const up = present(discount) - down;
  expect(work.revenue.value).toBeCloseTo(10 * up, 5);
  expect(work.cost.value).toBeCloseTo(10 * down + 130 * failure * up, 5);
});

test("a store that is never refilled gives as many lives as it has parts, and one more", () => {
  const work = exact({
    horizon: "10 y",
    items: [unit("a", 500, 10, { spare: "kits" })],
    stores: [{ id: "kits", stock: 3, unitCost: 9 }],
  });
  expect(work.positiveHours.value).toBeCloseTo(2000, 7);
  expect(work.cost.value).toBeCloseTo(36, 9);
});

test("a long series whose items rest while it is down has one state for each", () => {
  const items = Array.from({ length: 100 }, (_, index) => unit(`i${index}`, 1e4, 5 + index));
  const work = exact({ horizon: "2 y", items });
  expect(work.reason).toContain("101 states");
  expect(last(work)).toBeCloseTo(1 / (1 + items.reduce((total, { repair }) => total + repair.mean / 1e4, 0)), 11);
});

test.each([
  [12, {}, {}, "more than 5000 states"],
  [3000, {}, {}, "too many transitions"],
  [2, { repair: 8 }, {}, 'the repair of "i0" is not exponential'],
  [2, { preventive: { every: 100 } }, {}, "follow its age or the calendar"],
  [2, {}, { shifts: [{ id: "day", start: 8, duration: 8 }] }, "works in shifts"],
])("%i items with %j and a crew with %j are refused with the reason", (count, item, crew, reason) => {
  const items = Array.from({ length: count }, (_, index) => unit(`i${index}`, 1000, 20, { crew: "c", ...item }));
  expect(() => exact({ horizon: 100, ageWhileDown: true, items, crews: [{ id: "c", size: 1, ...crew }] })).toThrow(
    reason,
  );
});
