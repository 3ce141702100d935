import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { apart, solveTrip } from "../testing";
import { pfdCurve } from "./exact";
import { TestedUnit } from "./tested-unit";

const rates = (dangerous, coverage) => ({
  dangerousDetected: dangerous * coverage,
  dangerousUndetected: dangerous * (1 - coverage),
});

test.each([
  ["1oo1", 5e-6, 0.6, 8760, 8.748232e-3, 8.8e-3],
  ["1oo2", 5e-6, 0.6, 8760, 1.015264e-4, 1.03488e-4],
  ["2oo3", 5e-6, 0.6, 8760, 3.019289e-4, 3.10464e-4],
  ["1oo3", 5e-6, 0.6, 8760, 1.325138e-6, 1.372251e-6],
  ["1oo1", 2.5e-5, 0, 87600, 0.5944916, 1.0952],
  ["2oo3", 2.5e-5, 0, 87600, 0.6276219, 4.79829],
])(
  "%s at %d with coverage %d, tested every %d h, has the multi-phase Markov PFD",
  (voting, rate, coverage, proofTestInterval, exact, annexB) => {
    const result = solveTrip([{ voting, rates: rates(rate, coverage), proofTestInterval }]);
    expect(apart(result.pfdExact, exact)).toBeLessThan(1e-6);
    expect(apart(result.pfd, annexB)).toBeLessThan(1e-6);
  },
);

test.each([
  ["2oo3", 0.6, 1.3067e-7, 5.304e-8],
  ["2oo3", 0.9, 3.3922e-8, 3.405e-9],
  ["2oo3", 0.99, 4.4829e-9, 4.485e-11],
  ["1oo3", 0.6, 3.8281e-10, 1.57e-10],
  ["1oo3", 0.9, 2.5167e-11, 2.622e-12],
  ["1oo3", 0.99, 3.9437e-13, 5.068e-15],
])("%s with coverage %d has the multi-phase Markov PFH", (voting, coverage, exact, annexB) => {
  const result = solveTrip([{ voting, rates: rates(5e-6, coverage), proofTestInterval: 4380 }], { demand: "high" });
  expect(apart(result.pfhExact, exact)).toBeLessThan(5e-5);
  expect(apart(result.pfh, annexB)).toBeLessThan(4e-4);
});

test("closed forms: a tested unit, a repaired unit, and a repaired pair", () => {
  const tested = solveTrip([{ rates: rates(1e-4, 0), repairTime: 0 }]);
  expect(apart(tested.pfdExact, 1 + Math.expm1(-0.876) / 0.876)).toBeLessThan(1e-9);
  const down = 1e-3 / (1e-3 + 1 / 8);
  expect(apart(solveTrip([{ rates: rates(1e-3, 1) }]).pfdExact, down)).toBeLessThan(1e-9);
  expect(apart(solveTrip([{ voting: "1oo2", rates: rates(1e-3, 1) }]).pfdExact, down ** 2)).toBeLessThan(1e-9);
  expect(apart(solveTrip([{ rates: rates(1e-20, 0) }]).pfdExact, 1e-20 * 4388)).toBeLessThan(1e-7);
});

test("a unit follows its differential equations, stepped through many tests", () => {
  const rate = fc.constantFrom(0, 1e-6, 0.01, 0.125, 0.3);
  const time = fc.constantFrom(2, 8, 30);
  const inputs = fc.record({
    undetected: rate,
    detected: rate,
    repairTime: time,
    testRepairTime: time,
    period: fc.constantFrom(5, 40, 200),
  });
  fc.assert(
    fc.property(inputs, (unit) => {
      const slope = ([ok, dd, , mending]) => [
        dd / unit.repairTime + mending / unit.testRepairTime - ok * (unit.undetected + unit.detected),
        ok * unit.detected - dd / unit.repairTime,
        ok * unit.undetected,
        -mending / unit.testRepairTime,
      ];
      const run = (from, hours) => {
        let p = from;
        const h = 0.125;
        const ahead = (k, by) => p.map((value, i) => value + by * k[i]);
        for (let t = 0; t < hours; t += h) {
          const a = slope(p);
          const b = slope(ahead(a, h / 2));
          const c = slope(ahead(b, h / 2));
          const d = slope(ahead(c, h));
          p = p.map((value, i) => value + (h * (a[i] + 2 * b[i] + 2 * c[i] + d[i])) / 6);
        }
        return p;
      };
      let state = [1, 0, 0, 0];
      for (let elapsed = 0; elapsed < 800 || elapsed < 8 * unit.period; elapsed += unit.period) {
        const [ok, dd, du, mending] = run(state, unit.period);
        state = [ok, dd, 0, du + mending];
      }
      const solved = new TestedUnit(unit);
      for (const t of [1, unit.period]) {
        const [, dd, du, mending] = run(state, t);
        expect(apart(solved.down(t), dd + du + mending)).toBeLessThan(1e-4);
        expect(apart(solved.detected(t), dd)).toBeLessThan(1e-4);
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});

describe("with instant repair, against a plain sum over time", () => {
  const down = (
    {
      voting,
      rates: { dangerousUndetected },
      beta = 0,
      proofTestInterval,
      proofTestCoverage = 1,
      overhaulInterval = 1,
    },
    t,
  ) => {
    const [need, channels] = voting.split("oo").map(Number);
    const hazard =
      dangerousUndetected *
      (proofTestCoverage * (t % proofTestInterval) + (1 - proofTestCoverage) * (t % overhaulInterval));
    const common = need < channels ? beta : 0;
    const up = Math.exp(-(1 - common) * hazard);
    let working = [1];
    for (let n = 0; n < channels; n++)
      working = [...working, 0].map((p, k) => p * (1 - up) + (working[k - 1] ?? 0) * up);
    return 1 - (1 - working.slice(0, need).reduce((a, b) => a + b)) * Math.exp(-common * hazard);
  };
  const subsystem = (voting, rate, proofTestInterval, more = {}) => ({
    voting,
    rates: rates(rate, 0),
    proofTestInterval,
    repairTime: 0,
    ...more,
  });
  const imperfect = { beta: 0.05, proofTestCoverage: 0.8 };
  test.each([
    ["imperfect tests", [subsystem("2oo4", 5e-5, 1000, { ...imperfect, overhaulInterval: 5000 })], 5000, 1e-6],
    [
      "an overhaul between two tests",
      [subsystem("1oo2", 5e-5, 1000, { ...imperfect, overhaulInterval: 2500 })],
      5000,
      1e-6,
    ],
    ["different intervals", [subsystem("1oo1", 2e-4, 600), subsystem("2oo3", 3e-4, 1000, { beta: 0.1 })], 3000, 1e-6],
    ["a wide vote", [subsystem("9oo20", 1e-3, 4000)], 4000, 1e-6],
    ["schedules that seldom meet", [subsystem("1oo1", 2e-4, 1009), subsystem("1oo2", 3e-4, 1013)], 1009 * 1013, 1e-3],
    [
      "overhauls that seldom meet a test",
      [subsystem("1oo2", 3e-4, 1009, { ...imperfect, overhaulInterval: 2003 })],
      1009 * 2003,
      1e-3,
    ],
  ])("%s", (_, subsystems, span, tolerance) => {
    const steps = 30_000;
    let total = 0;
    for (let n = 0; n < steps; n++)
      total += 1 - subsystems.reduce((up, one) => up * (1 - down(one, ((n + 0.5) * span) / steps)), 1);
    expect(apart(solveTrip(subsystems).pfdExact, total / steps)).toBeLessThan(tolerance);
  });
});

test("1oo2D is 1oo2 without detected failures, and near its first-order form with them", () => {
  const pair = (voting, more) => solveTrip([{ voting, beta: 0.02, rates: rates(1e-6, 0), ...more }]);
  expect(apart(pair("1oo2D").pfdExact, pair("1oo2").pfdExact)).toBeLessThan(1e-12);
  expect(apart(pair("1oo2D").pfhExact, pair("1oo2").pfhExact)).toBeLessThan(1e-12);
  const switched = pair("1oo2D", { beta: 0, switchover: 0.9, rates: rates(1e-5, 1) });
  expect(apart(switched.pfdExact, 2 * 0.1 * 1e-5 * 8)).toBeLessThan(1e-3);
  expect(apart(switched.pfhExact, 2 * 0.1 * 1e-5)).toBeLessThan(1e-3);
});

test("the saw-tooth falls at each test and averages to the exact PFD", () => {
  const result = solveTrip([{ rates: rates(2e-6, 0.5), proofTestCoverage: 0.7, overhaulInterval: "4 y" }]);
  const curve = pfdCurve(result.subsystems.map(({ design }) => design));
  const area = curve
    .slice(1)
    .reduce((sum, { time, pfd }, n) => sum + ((time - curve[n].time) * (pfd + curve[n].pfd)) / 2, 0);
  expect(apart(area / (4 * 8760), result.pfdExact)).toBeLessThan(1e-3);
  const at = (hours) => curve.find(({ time }) => time >= hours).pfd;
  expect(at(8760 + 100)).toBeLessThan(at(8000) / 2);
});
