import { checkStudy } from "@meantime/model";
import fc from "fast-check";
import { expect, test } from "vitest";
import { apart, solveModel, solveTrip, tripModel } from "../testing";
import { downAt, either, plainMean, randomSubsystem } from "../testing/random-design";
import { explainSubsystem } from "./working/explain";

const hidden = (fit, more = {}) => ({ rates: { dangerousUndetected: `${fit} FIT`, ...more } });
const stroked = {
  voting: "1oo2",
  beta: 0.1,
  partialTestInterval: "3 mo",
  overhaulInterval: "20 y",
  route: "2H",
  elements: [
    {
      id: "solenoid",
      ...hidden(190, { safeUndetected: "600 FIT" }),
      partialTestCoverage: 0.9,
      proofTestCoverage: 0.99,
    },
    { id: "valve", ...hidden(800), partialTestCoverage: 0.5, proofTestCoverage: 0.7 },
  ],
};

test("the exact PFDavg of random designs is a plain sum over time", () => {
  fc.assert(
    fc.property(fc.array(randomSubsystem, { minLength: 1, maxLength: 2 }), (subsystems) => {
      const wanted = plainMean((time) => subsystems.map((one) => downAt(one, time)).reduce(either));
      expect(apart(solveTrip(subsystems).pfdExact, wanted)).toBeLessThan(1e-5);
    }),
    { seed: 15, numRuns: 60 },
  );
});

test("the tree that is generated from a random design has its exact PFDavg", () => {
  fc.assert(
    fc.property(randomSubsystem, (subsystem) => {
      // A tree starts from new, so its first cycle is left out: the second is the periodic regime.
      const [first, both] = [14_400, 28_800].map((horizon) =>
        solveModel({
          horizon,
          ...tripModel([subsystem]),
          faultTrees: [{ id: "t", represents: { safetyFunction: "trip" } }],
        }),
      );
      const second = 2 * both.faultTrees[0].meanProbability - first.faultTrees[0].meanProbability;
      expect(apart(second, first.safetyFunctions[0].pfdExact)).toBeLessThan(1e-5);
    }),
    { seed: 16, numRuns: 15 },
  );
});

test("Annex B is used where it extends, and is then never below the exact value", () => {
  fc.assert(
    fc.property(randomSubsystem, (subsystem) => {
      const { pfd, pfdExact, method } = solveTrip([subsystem]);
      if (method === "exact") expect(apart(pfd, pfdExact)).toBeLessThan(1e-12);
      else expect(pfd).toBeGreaterThan(pfdExact);
    }),
    { seed: 17, numRuns: 60 },
  );
  const methods = [stroked, { ...stroked, staggered: true }].map((one) => solveTrip([one]).method);
  expect([...methods, solveTrip([stroked, { ...hidden(1), bypassTime: 2 }]).method]).toEqual([
    "annex-b",
    "exact",
    "mixed",
  ]);
});

test("tests that never fall together are averaged as well as those that do", () => {
  const at = (proofTestInterval, partialTestInterval) =>
    solveTrip([{ ...stroked, staggered: true, proofTestInterval, partialTestInterval }]).pfdExact;
  expect(apart(at(8760.37, 2190.61), at(8760, 2190))).toBeLessThan(5e-3);
});

test("each element is judged by itself, with its own copies' fault tolerance", () => {
  const transmitter = { id: "transmitter", type: "B", ...hidden(100, { safeUndetected: "100 FIT" }) };
  const barrier = { id: "barrier", systematicCapability: 2, ...hidden(10, { safeUndetected: "1100 FIT" }) };
  expect(solveTrip([{ elements: [transmitter, barrier] }]).subsystems[0]).toMatchObject({
    silByArchitecture: 0,
    safeFailureFraction: 0.5,
    silBySystematicCapability: 2,
  });
  expect(solveTrip([{ elements: [{ ...transmitter, voting: "1oo2" }, barrier] }]).silByArchitecture).toBe(1);
});

test("an item states its type, capability and source once, and an entry may overrule it", () => {
  const items = [{ id: "pt", rate: 1e-7, deviceType: "B", systematicCapability: 2, source: "Manual" }];
  const elements = [
    { id: "a", item: "pt" },
    { id: "b", item: "pt", type: "A", systematicCapability: 3 },
  ];
  const [{ devices }] = solveModel({ items, ...tripModel([{ elements }]) }).safetyFunctions[0].subsystems;
  expect(devices.map(({ type, systematicCapability, source }) => [type, systematicCapability, source])).toEqual([
    ["B", 2, "Manual"],
    ["A", 3, "Manual"],
  ]);
});

test("a detected failure trips, or is dangerous in the PFH too", () => {
  const at = (onDetection, voting = "1oo1") =>
    solveTrip([
      { voting, beta: 0.05, ...hidden(100, { dangerousDetected: "700 FIT" }), ...(onDetection && { onDetection }) },
    ]);
  const figures = ({ pfd, pfh, spuriousTripRate }) =>
    [pfd, pfh, spuriousTripRate].map((one) => Number((one * 1e9).toPrecision(9)));
  expect([undefined, "trip", "alarm"].map((one) => figures(at(one)))).toEqual([
    [444_400, 100, 0],
    [438_800, 100, 700],
    [444_400, 800, 0],
  ]);
  for (const way of ["trip", "alarm"]) expect(apart(at(way, "2oo3").pfh, at(way, "2oo3").pfhExact)).toBeLessThan(5e-3);
});

test("a bypass costs a single channel its share of the time, and a pair only the other's failures meanwhile", () => {
  const added = (voting) => {
    const [without, withBypass] = [0, 8.76].map((bypassTime) => solveTrip([{ voting, bypassTime, ...hidden(1000) }]));
    return withBypass.pfd - without.pfdExact;
  };
  expect(apart(added("1oo1"), 1e-3)).toBeLessThan(5e-3);
  expect(apart(added("1oo2"), 2 * 1e-3 * 4.388e-3 + 1e-6)).toBeLessThan(1e-2);
});

test("unlike channels trip the plant by each one's own rate", () => {
  const channels = [1e-6, 4e-6].map((safeDetected, index) => ({ id: `c${index}`, rates: { safeDetected } }));
  const rate = (voting) => solveTrip([{ voting, channels, beta: 0.2 }]).spuriousTripRate;
  expect(apart(rate("1oo2"), 0.9 * 5e-6 + 0.1 * 2e-6)).toBeLessThan(1e-12);
  expect(apart(rate("2oo2"), 2 * 0.81 * 4e-12 * 8 + 0.1 * 2e-6)).toBeLessThan(1e-12);
});

test.each([
  ["a partial stroke", stroked],
  ["staggered tests", { ...stroked, staggered: true }],
  ["a bypass that makes yearly tests too frequent", { ...hidden(100), route: "2H", bypassTime: 23 }],
])("with %s, the longest interval meets a risk reduction and a longer one does not", (_, subsystem) => {
  const at = (proofTestInterval) => solveTrip([{ ...subsystem, proofTestInterval }], { targetRiskReduction: 330 });
  const longest = Number(at("1 y").longestProofTestInterval);
  expect([at(longest).meetsTarget, at(1.02 * longest).meetsTarget]).toEqual([true, false]);
});

test("the longest interval ends with a device's useful life", () => {
  expect(solveTrip([{ ...hidden(1), usefulLife: "15 y" }], { target: 1 }).longestProofTestInterval).toBe(15 * 8760);
});

test("a risk reduction calls for the architecture of its SIL", () => {
  expect(solveTrip([hidden(10)], { targetRiskReduction: 100 })).toMatchObject({ target: 1, meetsTarget: true });
  expect(solveTrip([hidden(10)], { targetRiskReduction: 101 })).toMatchObject({ target: 2, meetsTarget: false });
});

test("the equations of a channel of elements give their values", () => {
  for (const onDetection of ["trip", "alarm"]) {
    const elements = [
      ...stroked.elements,
      { id: "positioner", voting: "1oo1", ...hidden(50, { dangerousDetected: 1e-6 }) },
    ];
    const whole = solveTrip([{ ...stroked, elements, onDetection }]);
    const { pfd, pfh, spuriousTripRate } = explainSubsystem(whole.subsystems[0], whole);
    for (const { numbers, value } of [pfd, pfh, spuriousTripRate].flat()) {
      const sum = numbers.replaceAll(",", "").replaceAll("×", "*").replaceAll("−", "-").replaceAll("^", "**");
      expect(
        apart(new Function(`return ${sum}`)(), Number.parseFloat(value.replaceAll(",", ""))),
        numbers,
      ).toBeLessThan(3e-4);
    }
  }
});

test.each([
  [{ ...stroked, ...hidden(1) }, "give the rates"],
  [{ elements: [] }, "has no elements"],
  [{ elements: [{ id: "e" }] }, "The element has no failure rates"],
  [{ voting: "2oo3", channels: [{ id: "a", ...hidden(1) }] }, "has 3 channels, but 1"],
  [{ ...hidden(1), partialTestCoverage: 0.6 }, "has no interval"],
  [{ ...hidden(1), partialTestInterval: "1 mo" }, "what the partial test finds"],
  [{ ...stroked, partialTestInterval: "2 y" }, "less often than proof tests"],
  [{ ...stroked, elements: [{ ...stroked.elements[1], partialTestCoverage: 0.8 }] }, "finds more (0.8)"],
  [{ ...hidden(1), voting: "1oo2D", onDetection: "trip" }, "switches a channel out"],
  [{ ...hidden(1), bypassTime: "1 y" }, "fill the whole"],
])("refuses %#", (subsystem, words) => {
  expect(JSON.stringify(checkStudy({ format: 1, model: tripModel([subsystem]) }))).toContain(words);
});
