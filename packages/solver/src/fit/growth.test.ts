import { describe, expect, test } from "vitest";
import { randomSource } from "../math/random";
import { fitLives } from "./fit";
import { fitGrowth, historiesOf } from "./growth";
import { subsetsOf } from "./subsets";

/** A power-law process, as the inverse of its mean at the arrivals of a Poisson process of rate 1. */
function history(random, lambda: number, beta: number, end: number) {
  const failures = [];
  const gap = () => -Math.log(random());
  for (let mean = gap(); mean < lambda * end ** beta; mean += gap()) failures.push((mean / lambda) ** (1 / beta));
  return { failures, end };
}

const failed = (time: number, more = {}) => ({ lower: time, upper: time, count: 1, ...more });
const suspended = (time: number, more = {}) => ({ lower: time, upper: null, count: 1, ...more });

describe("growth", () => {
  test("one system has the closed form, to its last failure or to the end of the test", () => {
    const rows = [10, 40, 160].map((time) => failed(time));
    expect(fitGrowth(historiesOf(rows)).beta).toBeCloseTo(3 / Math.log(16 * 4), 12);
    const { beta, lambda, currentMtbf } = fitGrowth(historiesOf([...rows, suspended(320)]));
    expect(beta).toBeCloseTo(3 / Math.log(32 * 8 * 2), 12);
    expect(lambda * 320 ** beta).toBeCloseTo(3, 12);
    expect(currentMtbf).toBeCloseTo(1 / (lambda * beta * 320 ** (beta - 1)), 9);
  });

  test("systems that end apart are fitted at the likelihood's peak", () => {
    const random = randomSource("fleet");
    const fleet = [200, 900, 1500, 4000].map((end) => history(random, 0.001, 1.3, end));
    const likelihood = (lambda: number, beta: number) =>
      fleet
        .flatMap(({ failures, end }) => [
          -lambda * end ** beta,
          ...failures.map((t) => Math.log(lambda * beta * t ** (beta - 1))),
        ])
        .reduce((a, b) => a + b);
    const { lambda, beta } = fitGrowth(fleet);
    for (const [scale, step] of [
      [1.001, 0],
      [0.999, 0],
      [1, 1e-4],
      [1, -1e-4],
      [0.992, 1e-3],
      [1.008, -1e-3],
    ])
      expect(likelihood(lambda * scale, beta + step)).toBeLessThan(likelihood(lambda, beta));
  });

  test("the intervals cover, and the test of fit rejects a true model about one time in twenty", () => {
    const random = randomSource("coverage");
    const trials = 120;
    const fits = Array.from({ length: trials }, () => fitGrowth([history(random, 0.3, 0.6, 1000)]));
    const within = ({ lower, upper }, truth: number) => lower < truth && truth < upper;
    const misses = [
      ({ betaInterval }) => !within(betaInterval, 0.6),
      ({ currentMtbfInterval }) => !within(currentMtbfInterval, 1 / (0.18 * 1000 ** -0.4)),
      ({ test: { pValue } }) => pValue < 0.05,
    ].map((missed) => fits.filter(missed).length);
    for (const count of misses) expect(count).toBeLessThan(0.05 * trials + 3 * Math.sqrt(0.0475 * trials));
    // MIL-HDBK-189 puts the 5% point at 0.217 for 20 failures.
    for (const {
      test: { statistic, pValue },
    } of fits.filter(({ test }) => Math.abs(test.statistic - 0.217) > 0.02))
      expect(pValue < 0.05).toBe(statistic > 0.217);
  });

  test("a bend fails the test, and a history that contradicts itself is refused", () => {
    const failures = Array.from({ length: 30 }, (_, at) => 500 + at);
    expect(fitGrowth([{ failures, end: 1000 }]).warnings).toMatchObject([{ id: "poor-fit" }]);
    expect(fitGrowth([{ failures: [5], end: 9 }])).toBeNull();
    expect(() => historiesOf([failed(9), suspended(5)])).toThrow(/after its history ends/);
  });
});

describe("late entry", () => {
  const random = randomSource("entry");
  // Weibull lives, of which only those that outlived their entry are seen.
  const seen = Array.from({ length: 1500 }, (_, at) => ({
    entry: at % 4 ? 1200 * random() : 0,
    life: 1000 * Math.sqrt(-Math.log(random())),
  })).filter(({ entry, life }) => life > entry);

  test("the fit finds the true life, which the same rows without their entries miss", () => {
    const rows = seen.map(({ entry, life }) => failed(life, { entry }));
    const scale = (lives) => fitLives(lives).fits.find(({ id }) => id === "weibull").parameters[0];
    expect(Math.abs(Math.log(scale(rows).value / 1000))).toBeLessThan(3 * scale(rows).logError);
    expect(scale(seen.map(({ life }) => failed(life))).lower).toBeGreaterThan(1050);
    const { rate, survival } = fitLives(rows);
    expect(rate.exposure).toBeCloseTo(
      seen.reduce((total, { entry, life }) => total + life - entry, 0),
      5,
    );
    expect(survival.find(({ time }) => time > 1000).survival).toBeCloseTo(Math.exp(-1), 1);
  });

  test("with inspections, Turnbull's steps allow for the entries too", () => {
    const down = (time: number) => 250 * Math.floor(time / 250);
    const rows = seen
      .filter(({ entry, life }) => life > down(entry) + 250 || entry === 0)
      .map(({ entry, life }) => ({
        lower: down(life),
        upper: down(life) + 250,
        count: 1,
        entry: entry && down(entry) + 250,
      }));
    expect(fitLives(rows).survival.find(({ time }) => time === 1000).survival).toBeCloseTo(Math.exp(-1), 1);
  });

  test("the steps count only the units then at risk, and suspensions at 0 are still counted", () => {
    const { survival, suspensions } = fitLives([
      failed(5),
      suspended(8),
      failed(9, { entry: 6 }),
      failed(12, { entry: 5 }),
      suspended(0),
    ]);
    expect(survival.map((step) => step.survival)).toEqual([0.5, 0.25, 0]);
    expect(suspensions).toBe(2);
  });
});

test("a mode has the others as suspensions, and a group only its own units", () => {
  const rows = [
    failed(1, { mode: "a", group: "old" }),
    failed(2, { mode: "b", group: "old" }),
    failed(4, { mode: "a", group: "new" }),
    suspended(8, { group: "new" }),
  ];
  const rates = subsetsOf(rows).subsets.map(({ id, lives }) => [id, fitLives(lives).rate.value]);
  expect(Object.fromEntries(rates)).toEqual({
    a: 2 / 15,
    b: 1 / 15,
    new: 1 / 12,
    "new, a": 1 / 12,
    old: 2 / 3,
    "old, a": 1 / 3,
    "old, b": 1 / 3,
  });
});
