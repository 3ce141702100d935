import { expect, test } from "vitest";
import { chainOf, hoursBefore, longRun, startTransient } from ".";
import { orderStates } from "./elimination";
import { implicit } from "./implicit";

/** Independent repairable units: bit i of a state is set while unit i is down. */
function units(rates) {
  const size = 2 ** rates.length;
  const links = Array.from({ length: size }, (_, state) =>
    rates.map((pair, unit) => [state, state ^ (1 << unit), pair[(state >> unit) & 1]]),
  ).flat();
  return chainOf(size, ...[0, 1, 2].map((column) => links.map((link) => link[column])));
}

const ratesOf = (count) => Array.from({ length: count }, (_, unit) => [1e-4 * (1 + unit), 10 ** ((unit % 6) - 2)]);
const start = (size) => Array.from({ length: size }, (_, state) => Number(state === 0));
const product = (rates, state, time) =>
  rates.reduce((all, [failure, repair], unit) => {
    const down = (failure / (failure + repair)) * -Math.expm1(-(failure + repair) * time);
    return all * ((state >> unit) & 1 ? down : 1 - down);
  }, 1);

test.each([
  ["elimination", 6],
  ["iteration", 11],
])("by %s, independent units have their product form", { timeout: 120_000 }, (method, count) => {
  const rates = ratesOf(count);
  const chain = units(rates);
  expect(orderStates(chain, 3e7) === undefined).toBe(method === "iteration");
  const solution = startTransient(start(chain.size), 1e-3);
  implicit(chain, 1e-3, 1e10).advance(solution, 300);
  const wrong = solution.probabilities.reduce(
    (sum, value, state) => sum + Math.abs(value - product(rates, state, 300)),
    0,
  );
  expect(wrong).toBeLessThan(solution.error);
  expect(solution.error).toBeLessThan(1e-8);
  expect(solution.discountedHours.reduce((sum, hours) => sum + hours)).toBeCloseTo(-Math.expm1(-0.3) / 1e-3, 7);
  for (const [state, share] of longRun(chain, start(chain.size)).entries())
    expect(share / product(rates, state, Infinity)).toBeCloseTo(1, 8);
});

test("iteration finds the mean time to a very rare failure", () => {
  const rates = [[1e-9, 1], [1e-9, 1], ...ratesOf(10)];
  const chain = units(rates);
  const hours = hoursBefore(chain, start(chain.size), (state) => (state & 3) === 3);
  expect(hours.reduce((sum, stay) => sum + stay) / ((3e-9 + 1) / 2e-18)).toBeCloseTo(1, 8);
});
