import { checkStudy } from "@meantime/model";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatCoverage } from "../rates/coverage";
import { apart, solveModel, solveTrip, tripModel } from "../testing";
import { formatLongestInterval, silVerdict } from "./verdict";
import { explainFunction, explainSubsystem } from "./working/explain";

const hidden = (rate) => ({ rates: { dangerousUndetected: rate } });

// Printed in IEC 61508-6 Table B.3: λD = 2.5e-6 /h, DC = 60%, β = 10%, one year.
test.each([
  ["1oo1", "4.4e-3"],
  ["2oo2", "8.8e-3"],
  ["1oo2", "4.6e-4"],
  ["2oo3", "5.1e-4"],
  ["1oo3", "4.4e-4"],
])("%s rounds to %s", (voting, printed) => {
  const { pfd } = solveTrip([{ voting, beta: 0.1, rates: { dangerousDetected: 1.5e-6, dangerousUndetected: 1e-6 } }]);
  expect(pfd.toExponential(1)).toBe(printed);
});

test("for any vote, Annex B tends to the exact value as the rate gets small", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 8 }), fc.nat(7), fc.constantFrom(0, 0.05), (need, spare, beta) => {
      const result = solveTrip([{ voting: `${need}oo${need + spare}`, beta, repairTime: 0, ...hidden(1e-9) }]);
      expect(apart(result.pfd, result.pfdExact)).toBeLessThan(2e-4);
      expect(apart(result.pfh, result.pfhExact)).toBeLessThan(2e-4);
    }),
    { seed: 2, numRuns: 40 },
  );
});

test("1oo2D follows the 2010 form, with the detected common cause", () => {
  const rates = { dangerousDetected: 4.95e-6, dangerousUndetected: 5e-8, safeDetected: 4.95e-6, safeUndetected: 5e-8 };
  expect(solveTrip([{ voting: "1oo2D", beta: 0.02, rates }]).pfd.toExponential(2)).toBe("1.08e-5");
});

test("a figure on a boundary belongs to the band above it on paper", () => {
  const high = (rate) => solveTrip([hidden(rate)], { demand: "high" }).silByProbability;
  expect(["9.99 FIT", "10 FIT", "100 FIT", "1 FPMH", "10 FPMH", 0].map(high)).toEqual([4, 3, 2, 1, 0, 4]);
  const route = (type, voting, safe) =>
    solveTrip([
      { type, voting, rates: { dangerousDetected: `${safe} FIT`, dangerousUndetected: `${1000 - safe} FIT` } },
    ]).silByArchitecture;
  const row = (type, voting) => [599, 600, 900, 990].map((safe) => route(type, voting, safe));
  expect([row("A", "1oo1"), row("A", "2oo3"), row("A", "1oo4")]).toEqual([
    [1, 2, 3, 3],
    [2, 3, 4, 4],
    [3, 4, 4, 4],
  ]);
  expect([row("B", "2oo2"), row("B", "1oo2D"), row("B", "1oo3")]).toEqual([
    [0, 1, 2, 3],
    [1, 2, 3, 4],
    [2, 3, 4, 4],
  ]);
});

test("Route 2H goes by fault tolerance and demand, and asks type B for diagnostics", () => {
  const level = (keys, demand) => solveTrip([{ ...hidden(1e-9), ...keys }], { route: "2H", demand }).silByArchitecture;
  expect([
    level({}, "low"),
    level({}, "high"),
    level({ voting: "1oo2" }, "high"),
    level({ voting: "1oo3" }, "low"),
  ]).toEqual([2, 1, 3, 4]);
  expect(level({ type: "B", voting: "1oo2" }, "low")).toBe(0);
});

test("says which constraint limits the SIL", () => {
  const good = { voting: "1oo2", beta: 0.02, rates: { dangerousUndetected: 1e-8, safeDetected: 1e-6 } };
  expect(solveTrip([good]).limitedBy).toEqual([]);
  expect(solveTrip([{ ...good, systematicCapability: 2 }])).toMatchObject({
    sil: 2,
    limitedBy: ["systematic-capability"],
  });
  const weak = solveTrip([good, hidden(1e-8)], { target: 2 });
  expect(weak).toMatchObject({
    sil: 1,
    limitedBy: ["architecture"],
    meetsTarget: false,
    longestProofTestInterval: null,
  });
  expect(silVerdict(weak)).toBe(
    "trip reaches SIL 1 and misses its target of SIL 2. It is limited by the architecture of s1 (Route 1H).",
  );
});

test("a tolerable hazard rate sets the target and is a limit of its own", () => {
  const at = (rate) =>
    solveTrip([{ rates: { dangerousUndetected: rate, safeDetected: 1e-5 } }], {
      demand: "high",
      tolerableHazardRate: "30 FIT",
    });
  expect(at("30 FIT")).toMatchObject({ target: 3, sil: 3, meetsTarget: true, longestProofTestInterval: "Infinity" });
  expect(at("40 FIT")).toMatchObject({ sil: 3, meetsTarget: false, longestProofTestInterval: null });
});

test("the longest interval meets the target, and a longer one does not", () => {
  const parts = [
    { voting: "2oo3", beta: 0.05, ...hidden(2e-6) },
    { rates: { dangerousUndetected: 1e-6, safeDetected: 1e-5 } },
  ];
  const meets = (...intervals) =>
    solveTrip(
      parts.map((part, n) => ({ ...part, proofTestInterval: intervals[n] })),
      { target: 2 },
    ).meetsTarget;
  const { longestProofTestInterval: all, subsystems } = solveTrip(parts, { target: 2 });
  const one = Number(subsystems[1].longestProofTestInterval);
  expect([meets(all, all), meets(Number(all) * 1.0001, all), meets(8760, one), meets(8760, one * 1.0001)]).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

test("spurious trips: any channel trips 1oo2, and 2oo3 needs two", () => {
  const rate = (voting, rates) => solveTrip([{ voting, rates }]).spuriousTripRate;
  expect(rate("1oo2", { safeDetected: 1e-6, safeUndetected: 2e-6 })).toBeCloseTo(6e-6, 15);
  expect(apart(rate("2oo3", { safeDetected: 1e-5 }), 6 * 1e-10 * 8)).toBeLessThan(1e-12);
  expect(apart(rate("2oo2", { safeUndetected: 1e-6 }), 2 * 1e-12 * 4388)).toBeLessThan(1e-12);
});

test("each equation's numbers give its value", () => {
  const rates = { dangerousDetected: 3e-6, dangerousUndetected: 1e-6, safeDetected: 2e-6, safeUndetected: 4e-7 };
  const keys = [{}, { proofTestCoverage: 0.8, overhaulInterval: "5 y", testRepairTime: 24 }];
  const whole = solveTrip(
    ["1oo1", "2oo2", "1oo2", "2oo3", "2oo5", "1oo2D"].flatMap((voting) =>
      keys.map((more) => ({ voting, rates, beta: 0.05, ...more })),
    ),
  );
  const workings = [explainFunction(whole), ...whole.subsystems.map((part) => explainSubsystem(part, whole))];
  const equations = workings.flatMap(({ pfd, pfh, spuriousTripRate, riskReductionFactor }) =>
    [pfd, pfh, spuriousTripRate, riskReductionFactor].flat(),
  );
  for (const { numbers, value } of equations.filter(({ symbol }) => symbol !== "P")) {
    const sum = numbers.replaceAll(",", "").replaceAll("×", "*").replaceAll("−", "-").replaceAll("^", "**");
    expect(apart(new Function(`return ${sum}`)(), Number.parseFloat(value.replaceAll(",", ""))), numbers).toBeLessThan(
      3e-4,
    );
  }
});

test("a channel with no rate is refused, not passed as SIL 4", () => {
  expect(() => solveModel({ items: [{ id: "valve" }], ...tripModel([{ item: "valve" }]) })).toThrow(
    's0/item: "valve" has no failure rate',
  );
});

test.each([
  [{ voting: "3oo2" }, "cannot need 3 of 2"],
  [{ voting: 2003 }, "with the letter o"],
  [{ voting: "2oo3D" }, "only 1oo2D"],
  [{ voting: "1oo500" }, "the limit is 32"],
  [{ proofTestCoverage: 0.9 }, "overhaulInterval"],
  [{ proofTestCoverage: 0.9, overhaulInterval: "1 mo" }, "more often than proof tests"],
  [{ rates: undefined }, "no failure rates"],
])("refuses %o", (keys, words) => {
  expect(JSON.stringify(checkStudy({ format: 1, model: tripModel([{ ...hidden(1e-6), ...keys }]) }))).toContain(words);
});

test("a coverage and a longest interval are never rounded up", () => {
  expect([0.89999, 0.9, 0.57].map(formatCoverage)).toEqual(["89.99%", "90%", "57%"]);
  expect([8760 * 2.269, 8760 * 5, 999.9, 1e8].map(formatLongestInterval)).toEqual([
    "2.26 y",
    "5 y",
    "999 h",
    "over 100 y",
  ]);
});
