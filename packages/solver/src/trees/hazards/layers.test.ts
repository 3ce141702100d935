import { checkStudy } from "@meantime/model";
import fc from "fast-check";
import { expect, test } from "vitest";
import { apart, solveModel } from "../../safety/testing";
import { downAt, plainMean, randomSubsystem } from "../../safety/testing/random-design";

const YEAR = 8760;
const items = [
  { id: "valve", rate: 1.5e-6 },
  { id: "other-valve", rate: 5e-7 },
  { id: "skid" },
  { id: "solenoid", parent: "skid", rate: 2e-7 },
  { id: "actuator", parent: "skid", rate: 6e-7 },
];
const trip = (id, ...subsystems) => ({
  id,
  subsystems: subsystems.map((own, index) => ({
    id: `s${index}`,
    voting: "1oo1",
    repairTime: 0,
    proofTestInterval: YEAR,
    ...own,
  })),
});
const guarded = (safetyFunctions, keys = {}, model = {}) =>
  solveModel({
    items,
    safetyFunctions,
    hazards: [
      {
        id: "h",
        severity: "critical",
        ...(!keys.cause && !keys.causes && { frequency: 1e-6 }),
        barriers: safetyFunctions.map(({ id }) => ({ id, safetyFunction: id })),
        ...keys,
      },
    ],
    ...model,
  });
const joint = (...functions) => guarded(functions).hazards[0].rate / 1e-6;

test("two functions fail together as often as a plain sum over time says", () => {
  fc.assert(
    fc.property(randomSubsystem, randomSubsystem, (a, b) => {
      const wanted = plainMean((time) => downAt(a, time) * downAt(b, time));
      expect(apart(joint(trip("a", a), trip("b", b)), wanted)).toBeLessThan(1e-4);
    }),
    { seed: 18, numRuns: 25 },
  );
});

const device = fc.constantFrom("valve", "other-valve", "skid", "solenoid", "actuator");
const onItems = fc.oneof(
  fc.record({ item: device, voting: fc.constantFrom("1oo1", "1oo2", "2oo2", "2oo3", "1oo2D") }),
  fc.record({
    voting: fc.constantFrom("1oo1", "1oo2"),
    elements: fc.tuple(device, device).map((pair) => pair.map((item, index) => ({ id: `e${9 - index}`, item }))),
  }),
  fc.record({
    voting: fc.constant("1oo2"),
    channels: fc.tuple(device, device).map((pair) => pair.map((item, index) => ({ id: `c${index}`, item }))),
  }),
);
const testing = fc.record({
  beta: fc.constantFrom(0, 0.02, 0.1),
  proofTestInterval: fc.constantFrom(YEAR, 2 * YEAR),
  staggered: fc.boolean(),
  repairTime: fc.constantFrom(0, 24),
});
const subsystems = fc.array(
  fc.tuple(onItems, testing).map(([devices, tests]) => ({ ...devices, ...tests })),
  { minLength: 1, maxLength: 2 },
);

test("a shared device never makes a hazard look safer, and leaves each function its own PFDavg", () => {
  fc.assert(
    fc.property(subsystems, subsystems, (a, b) => {
      const functions = [trip("a", ...a), trip("b", ...b)];
      const barriers = functions.map(({ id }) => ({ id, safetyFunction: id }));
      const { hazards, eventTrees, safetyFunctions } = guarded(functions, {}, { eventTrees: [{ id: "t", barriers }] });
      const separate = joint(functions[0], trip("b", ...b.map((one) => ({ ...one, separate: true }))));
      expect(hazards[0].rate / 1e-6).toBeGreaterThanOrEqual(separate * (1 - 1e-6));
      for (const [index, { pfdExact }] of safetyFunctions.entries())
        expect(apart(eventTrees[0].barriers[index].probability, pfdExact)).toBeLessThan(1e-6);
    }),
    { seed: 19, numRuns: 40 },
  );
});

test("what is shared fails for both, as long as neither has tested it", () => {
  const pfd = (subsystem) => joint(trip("a", subsystem));
  const both = (a, b) => joint(trip("a", a), trip("b", b));
  const pair = { item: "valve", voting: "1oo2", beta: 0.1 };
  expect(apart(both(pair, pair), pfd(pair))).toBeLessThan(1e-6);
  expect(
    apart(both({ item: "valve" }, { item: "valve", proofTestInterval: 3 * YEAR }), pfd({ item: "valve" })),
  ).toBeLessThan(1e-6);
  // Whenever the pair is down, so is its first valve.
  expect(apart(both(pair, { item: "valve" }), pfd(pair))).toBeLessThan(1e-6);
  expect(apart(both({ item: "skid" }, { item: "actuator" }), pfd({ item: "actuator" }))).toBeLessThan(1e-6);
});

test("a function's generated tree is that function, with its shared devices", () => {
  const functions = [trip("a", { item: "valve" }), trip("b", { item: "valve" })];
  const faultTrees = functions.map(({ id }) => ({ id, represents: { safetyFunction: id } }));
  const barriers = functions.map(({ id }) => ({ id, faultTree: id }));
  const { rate } = guarded(functions, { barriers }, { faultTrees, horizon: YEAR }).hazards[0];
  expect(apart(rate / 1e-6, joint(functions[0]))).toBeLessThan(1e-6);
});

const tree = (id, type, events) => ({
  id,
  top: "top",
  gates: [{ id: "top", type, inputs: events.map((_, index) => `${id}${index}`) }],
  events: events.map((event, index) => ({ id: `${id}${index}`, ...event })),
});

test("an OR of constant rates is their sum at any horizon", () => {
  for (const horizon of ["1 h", "20 y", "1000 y"]) {
    const faultTrees = [tree("cause", "or", [{ rate: "12 /y" }, { rate: "0.1 /y", repairTime: 100 }])];
    const { rate } = guarded([], { cause: "cause" }, { faultTrees, horizon }).hazards[0];
    expect(apart(rate, 12.1 / YEAR)).toBeLessThan(1e-9);
  }
});

test("a longer horizon never makes a hazard look safer", () => {
  const event = fc.constantFrom(
    { rate: 1e-5 },
    { rate: 2e-4, repairTime: 50 },
    { rate: 1e-5, testInterval: YEAR },
    { rate: 3e-6, testInterval: 2 * YEAR },
    { life: { type: "weibull", scale: "30 y", shape: 2.5 } },
  );
  const logic = fc.tuple(fc.constantFrom("or", "and"), fc.array(event, { minLength: 1, maxLength: 2 }));
  const years = fc.integer({ min: 1, max: 60 }).map((quarters) => (quarters * YEAR) / 4);
  fc.assert(
    fc.property(logic, logic, fc.boolean(), years, years, (cause, barrier, withFunction, horizon, more) => {
      const functions = [trip("a", { item: "valve", proofTestCoverage: 0.8, overhaulInterval: "4 y" })];
      const barriers = [{ id: "b", faultTree: "b" }, ...(withFunction ? [{ id: "a", safetyFunction: "a" }] : [])];
      const faultTrees = [tree("c", ...cause), tree("b", ...barrier)];
      const [shorter, longer] = [horizon, horizon + more].map(
        (length) => guarded(functions, { cause: "c", barriers }, { faultTrees, horizon: length }).hazards[0].rate,
      );
      expect(longer).toBeGreaterThanOrEqual(shorter * (1 - 1e-6));
    }),
    { seed: 20, numRuns: 40 },
  );
});

test("a tested barrier and a function are seen to be tested together", () => {
  const barriers = [
    { id: "b", faultTree: "b" },
    { id: "a", safetyFunction: "a" },
  ];
  const faultTrees = [tree("b", "or", [{ rate: 1e-9, testInterval: YEAR }])];
  const functions = [trip("a", { rates: { dangerousUndetected: 1e-9 } })];
  const { rate } = guarded(functions, { barriers }, { faultTrees, horizon: "2.5 y" }).hazards[0];
  expect(apart(rate, (1e-6 * 1e-18 * YEAR * YEAR) / 3)).toBeLessThan(1e-4);
});

test("frequent demands never bring the hazard about more often than the function fails", () => {
  const { hazards, safetyFunctions } = guarded([trip("a", { item: "valve" })], { frequency: "12 /y" });
  expect(apart(hazards[0].rate, safetyFunctions[0].pfhExact)).toBeLessThan(1e-12);
  expect(hazards[0].layers).toMatchObject([{ limitsRate: true }]);
});

const causes = [
  { id: "control", frequency: "0.1 /y", barriers: ["relief", "a"] },
  { id: "blocked", frequency: "0.01 /y" },
];
const layers = [
  { id: "relief", probability: 0.01 },
  { id: "alarm", probability: 0.1 },
  { id: "a", safetyFunction: "a" },
];

test("causes add, modifiers multiply, and the function must give what the other layers leave", () => {
  const modifiers = [{ id: "ignition", probability: 0.5 }];
  const at = (tolerableRate) =>
    guarded([trip("a", { item: "valve" })], { causes, barriers: layers, modifiers, tolerableRate });
  const { hazards, safetyFunctions } = at("5.05e-6 /y");
  expect(apart(hazards[0].rate * YEAR, 5.05e-4 * safetyFunctions[0].pfdExact)).toBeLessThan(1e-9);
  expect(hazards[0].causes.map(({ id }) => id)).toEqual(["control", "blocked"]);
  expect(hazards[0]).toMatchObject({ requiredRiskReduction: expect.closeTo(100, 8), requiredSil: 1 });
  expect(at("5e-6 /y").hazards[0].requiredSil).toBe(2);
});

test("an event tree takes causes in the same way, and a hazard may rest on it", () => {
  const functions = [trip("a", { item: "valve" })];
  const outcomes = [{ id: "harm", failed: layers.map(({ id }) => id) }];
  const direct = guarded(functions, { causes, barriers: layers, tolerableRate: 1e-9 }).hazards[0];
  const { hazards, eventTrees } = solveModel({
    items,
    safetyFunctions: functions,
    eventTrees: [{ id: "t", causes, barriers: layers, outcomes }],
    hazards: [{ id: "h", severity: "critical", eventTree: "t", outcomes: ["harm"], tolerableRate: 1e-9 }],
  });
  expect(apart(eventTrees[0].outcomes[0].probability * eventTrees[0].frequency, direct.rate)).toBeLessThan(1e-12);
  expect(apart(hazards[0].rate, direct.rate)).toBeLessThan(1e-12);
  expect(apart(hazards[0].requiredRiskReduction, direct.requiredRiskReduction)).toBeLessThan(1e-12);
});

test("a cause names only barriers that exist", () => {
  const hazards = [{ id: "h", severity: "critical", causes, barriers: layers.slice(0, 2) }];
  expect(checkStudy({ format: 1, model: { hazards } })).toMatchObject([
    { path: "/model/hazards/h/causes/control/barriers", message: 'There is no barrier "a".' },
  ]);
});

test("without items, the same tag is the same device", () => {
  const valve = { rates: { dangerousUndetected: 1e-6 }, tag: "XV-1" };
  const alone = joint(trip("a", valve));
  expect(apart(joint(trip("a", valve), trip("b", valve)), alone)).toBeLessThan(1e-6);
  expect(apart(joint(trip("a", valve), trip("b", { ...valve, tag: "XV-2" })), (4 / 3) * alone * alone)).toBeLessThan(
    2e-3,
  );
});
