import { setAt } from "@meantime/model";
import { expect, test } from "vitest";
import { solveSync } from "../../solve";

const modes = (safe, detected, undetected) => [
  { id: "s", rate: `${safe} FIT`, effect: "safe" },
  { id: "dd", rate: `${detected} FIT`, effect: "dangerous", detected: true, diagnostic: "Self-test" },
  { id: "du", rate: `${undetected} FIT`, effect: "dangerous" },
];
const usual = { repairTime: "1 d", proofTestInterval: "1 y", systematicCapability: 3 };
const sound = {
  format: 1,
  model: {
    horizon: "15 y",
    items: [
      { id: "transmitter", modes: modes(90, 260, 35) },
      { id: "solver", modes: modes(4000, 3000, 8) },
      { id: "valve", deviceType: "A", usefulLife: "15 y", modes: modes(600, 0, 900) },
      { id: "loop" },
      { id: "switch", parent: "loop", modes: modes(100, 0, 120) },
      { id: "isolator", parent: "loop", modes: modes(2500, 300, 10) },
    ],
    safetyFunctions: [
      {
        id: "f",
        target: 2,
        subsystems: [
          { id: "sensors", voting: "2oo3", item: "transmitter", beta: 0.05, ...usual },
          { id: "logic", voting: "1oo1", item: "solver", ...usual, proofTestInterval: "15 y" },
          {
            id: "valves",
            voting: "1oo2",
            item: "valve",
            beta: 0.1,
            ...usual,
            proofTestCoverage: 0.8,
            overhaulInterval: "15 y",
          },
        ],
      },
    ],
    hazards: [
      {
        id: "h",
        severity: "critical",
        tolerableRate: "1e-5 /y",
        causes: [{ id: "control", frequency: "0.2 /y" }],
        barriers: [
          { id: "relief", probability: 0.01 },
          { id: "trip", safetyFunction: "f" },
        ],
      },
    ],
  },
};

const F = "/model/safetyFunctions/f";
const S = `${F}/subsystems`;
const serious = (changes) =>
  solveSync(Object.entries(changes).reduce((study, [path, value]) => setAt(study, path, value), sound))
    .findings.filter(({ severity }) => severity !== "note")
    .map(({ rule, path }) => `${rule} ${path}`);

test("a sound study is quiet, also with a high detected rate and a long interval", () => {
  expect(serious({})).toEqual([]);
});

test.each([
  ["demand-too-frequent", `${F}/demand`, { [`${F}/demandRate`]: "3 /y" }],
  ["demand-too-frequent", `${F}/demand`, { "/model/hazards/h/causes/control/frequency": "4 /y" }],
  ["implausible-interval", `${S}/sensors/proofTestInterval`, { [`${S}/sensors/proofTestInterval`]: "2 h" }],
  ["implausible-interval", `${S}/sensors/proofTestInterval`, { [`${S}/sensors/proofTestInterval`]: 36 }],
  ["implausible-beta", `${S}/valves/beta`, { [`${S}/valves/beta`]: "0.1%" }],
  ["implausible-beta", `${S}/sensors/betaDetected`, { [`${S}/sensors/betaDetected`]: 0.06 }],
  ["instant-repair", `${S}/logic/repairTime`, { [`${S}/logic/repairTime`]: 0 }],
  ["item-in-two-subsystems", `${S}/sensors/item`, { [`${S}/logic/item`]: "transmitter" }],
  ["mechanical-device", `${S}/valves/item`, { "/model/items/valve/modes/du/rate": "0.9 FIT" }],
  ["mechanical-device", `${S}/valves/proofTestCoverage`, { [`${S}/valves/proofTestCoverage`]: 1 }],
  [
    "test-credited-as-diagnostic",
    `${S}/valves/diagnosticInterval`,
    { "/model/items/valve/modes": modes(600, 540, 360) },
  ],
  [
    "test-credited-as-diagnostic",
    `${S}/sensors/diagnosticInterval`,
    { "/model/items/transmitter/diagnosticInterval": "1 mo" },
  ],
  ["safe-mode-is-severe", "/model/items/valve/modes/s/effect", { "/model/items/valve/modes/s/severity": 1 }],
  ["target-below-hazard", `${F}/target`, { [`${F}/target`]: 1 }],
  ["target-below-hazard", `${F}/targetRiskReduction`, { [`${F}/targetRiskReduction`]: 150 }],
  ["past-useful-life", `${S}/valves/usefulLife`, { "/model/items/valve/usefulLife": "10 y" }],
  ["pooled-assembly", `${S}/logic/item`, { [`${S}/logic/item`]: "loop" }],
  ["exact-misses-target", F, { [`${F}/demand`]: "high" }],
])("%s is found at %s", (rule, path, changes) => {
  expect(serious(changes)).toContain(`${rule} ${path}`);
});

test("what the author has stated on purpose is not a slip", () => {
  const stated = {
    [`${S}/sensors/proofTestInterval`]: "36 h",
    [`${S}/logic/item`]: "transmitter",
    [`${S}/logic/separate`]: true,
    [`${S}/logic/proofTestInterval`]: 8760,
    "/model/items/valve/mechanical": false,
    [`${S}/valves/proofTestCoverage`]: 1,
  };
  expect(serious(stated)).toEqual([]);
});

test("a device that is also in the cause's tree, or has another function's tag, is found", () => {
  const faultTrees = [{ id: "t", top: "e", events: [{ id: "e", item: "transmitter" }] }];
  const { causes: _, ...hazard } = sound.model.hazards[0];
  expect(serious({ "/model/faultTrees": faultTrees, "/model/hazards/h": { ...hazard, cause: "t" } })).toContain(
    "dependent-layers /model/hazards/h",
  );
  const copy = {
    id: "g",
    subsystems: [{ id: "s", voting: "1oo1", tag: "XV-1", rates: { dangerousUndetected: 1e-6 }, ...usual }],
  };
  const twice = {
    [`${S}/valves/tag`]: "XV-1",
    "/model/safetyFunctions/g": copy,
    "/model/hazards/h/barriers/second": { id: "second", safetyFunction: "g" },
  };
  expect(serious(twice)).toContain("dependent-layers /model/hazards/h");
});
