import { readDistribution } from "@meantime/model";
import { describe, expect, test } from "vitest";
import { integrateOver } from "../math/quadrature";
import { exponential, weibull } from "../testing/work";
import { quantileTable } from "../work/simulation/random/quantile-table";
import { timeDistribution } from "./index";

const distribution = (raw) => timeDistribution(readDistribution(raw));
const uniform = { type: "uniform", min: 10, max: 30 };
const CONTINUOUS = {
  exponential: [exponential(7), 7],
  weibull: [{ ...weibull(10, 0.5), location: 3 }, 23],
  "normal, cut at zero": [{ type: "normal", mean: 0, sd: 2 }, 2 * Math.sqrt(2 / Math.PI)],
  "lognormal by its mean": [{ type: "lognormal", mean: 5, sd: 4 }, 5],
  "lognormal by its median": [{ type: "lognormal", median: 5, sigma: 1 }, 5 * Math.exp(0.5)],
  gamma: [{ type: "gamma", shape: 0.7, scale: 10 }, 7],
  uniform: [uniform, 20],
  triangular: [{ type: "triangular", min: 0, mode: 0, max: 9 }, 3],
  sum: [{ type: "sum", of: [5, uniform, weibull(10, 0.5)] }, 45],
  min: [{ type: "min", of: [exponential(3), exponential(6)] }, 2],
  mixture: [{ type: "mixture", of: [exponential(4), uniform], weights: [3, 1] }, 8],
};

describe.each(Object.entries(CONTINUOUS))("%s", (_, [raw, mean]) => {
  test("has the textbook mean, which is the area under its survival", () => {
    const { survival, knots, mean: stated } = distribution(raw);
    expect(stated / mean).toBeCloseTo(1, 8);
    expect(integrateOver(survival, 0, knots.at(-1), knots, 1e-12) / mean).toBeCloseTo(1, 7);
  });

  test("has a quantile that inverts its cdf, and a table that follows the quantile", () => {
    const subject = distribution(raw);
    for (const p of [1e-4, 0.01, 0.4, 0.9, 0.9999]) expect(subject.cdf(subject.quantile(p))).toBeCloseTo(p, 9);
    const table = quantileTable(subject);
    const cells = Array.from({ length: table.length / 4 }, (_, cell) => cell).filter(
      (cell) => !Number.isNaN(table[4 * cell]),
    );
    expect(cells.length).toBeGreaterThan(0.85 * (table.length / 4));
    for (const cell of cells) {
      const [a, b, c, d] = table.subarray(4 * cell);
      expect(
        Math.abs((a + b / 2 + c / 4 + d / 8) / subject.quantile((cell + 0.5) / (table.length / 4)) - 1),
      ).toBeLessThan(2e-6);
    }
  });
});

test("a sum of exponentials is the Erlang distribution", () => {
  const { cdf } = distribution({ type: "sum", of: [exponential(2), exponential(2), exponential(2)] });
  for (const t of [0.1, 3, 6, 20, 50]) expect(cdf(t)).toBeCloseTo(1 - Math.exp(-t / 2) * (1 + t / 2 + t ** 2 / 8), 9);
});

test("fixed times keep their probability through min, mixture and sum", () => {
  expect(distribution({ type: "min", of: [20, uniform] }).atoms).toEqual([{ time: 20, mass: expect.closeTo(0.5, 12) }]);
  const either = { type: "mixture", of: [0.1, uniform], weights: [1, 1] };
  const twice = distribution({ type: "sum", of: [either, either] });
  expect(twice.atoms).toEqual([{ time: 0.2, mass: 0.25 }]);
  expect(twice.quantile(0.2)).toBe(0.2);
  expect(twice.cdf(20.1)).toBeCloseTo(0.25 + 0.5 * 0.5 + 0.25 * (0.1 ** 2 / 800), 9);
  expect([0.3, 0.4, 0.9].map((p) => distribution({ type: "empirical", values: [9, 1, 4] }).quantile(p))).toEqual([
    1, 4, 9,
  ]);
});
