import { checkStudy } from "@meantime/model";
import { expect, test } from "vitest";
import { integrate } from "../../math/quadrature";
import { apart } from "../../safety/testing";
import { solveSync } from "../../solve";

const gate = (id, type, inputs, keys = {}) => ({ id, type, inputs: inputs.split(" "), ...keys });
const treeOf = (gates, events) => ({
  id: "tree",
  top: gates[0].id,
  gates,
  events: Object.entries(events).map(([id, keys]) => ({ id, ...(typeof keys === "number" ? { rate: keys } : keys) })),
});
const studyOf = (gates, events, rest = {}) => ({
  format: 1,
  model: { horizon: 1, faultTrees: [treeOf(gates, events)], ...rest },
});
const solveTree = (...parts) => solveSync(studyOf(...parts)).options[0].faultTrees[0];
const near = (got, wanted, within = 1e-9) => expect(apart(got, wanted)).toBeLessThan(within);
const failed = (hazard) => -Math.expm1(-hazard);
const area = (f) => integrate(f, 0, 1, 0);
const cold = (rate) => ({ rate, dormantAgeing: 0 });
const weibull = (scale, shape) => ({ type: "weibull", scale, shape });
/** That an event of the first rate comes before one of the second, both by time 1. */
const inOrder = (first, second) => area((t) => failed(first * t) * second * Math.exp(-second * t));

test.each([
  ["priority-AND", [gate("top", "priorityAnd", "a b")], { a: 2, b: 0.5 }, inOrder(2, 0.5), "Infinity"],
  ["priority-OR", [gate("top", "priorityOr", "a b")], { a: 2, b: 1 }, (2 / 3) * failed(3), "Infinity"],
  ["cold spare", [gate("top", "spare", "a b")], { a: 2, b: cold(2) }, 1 - 3 * Math.exp(-2), 1],
  ["hot spare", [gate("top", "spare", "a b")], { a: 2, b: 2 }, failed(2) * failed(2), 0.75],
  ["sequence", [gate("top", "or", "b"), gate("s", "sequence", "a b")], { a: 2, b: 2 }, 1 - 3 * Math.exp(-2), 1],
  ["exclusion", [gate("top", "or", "a"), gate("x", "exclusive", "a b")], { a: 1, b: 3 }, failed(4) / 4, "Infinity"],
  ["dependency", [gate("top", "and", "a b"), gate("d", "dependency", "a b")], { a: 2, b: 1 }, failed(2), 0.5],
  [
    "loop of dependencies",
    [gate("top", "and", "a b"), gate("d", "dependency", "a b"), gate("e", "dependency", "b a")],
    { a: 2, b: 1 },
    failed(3),
    1 / 3,
  ],
  [
    "standby that may not start",
    [gate("top", "spare", "a b"), gate("d", "dependency", "a b", { probability: 0.1 })],
    { a: 2, b: cold(2) },
    0.1 * failed(2) + 0.9 * (1 - 3 * Math.exp(-2)),
    0.95,
  ],
])("the closed form holds for: %s", (_, gates, events, probability, meanTime) => {
  const result = solveTree(gates, events);
  near(result.probability, probability);
  if (meanTime === "Infinity") expect(result.meanTimeToFailure).toBe(meanTime);
  else near(result.meanTimeToFailure, meanTime, 1e-6);
  expect(result.simultaneous).toBeUndefined();
});

test("a dependent event comes after its trigger, and inputs that share a failure are in order", () => {
  const dependent = [gate("top", "priorityAnd", "b a"), gate("d", "dependency", "a b")];
  expect(solveTree(dependent, { a: 1, b: 0 }).probability).toBe(0);
  const shared = [gate("top", "priorityAnd", "x y"), gate("x", "or", "a"), gate("y", "or", "a b")];
  near(solveTree(shared, { a: 1, b: 0 }).probability, failed(1));
});

test("an open order of simultaneous failures is split evenly, and its range is given", () => {
  const gates = [gate("top", "priorityAnd", "a b"), gate("d", "dependency", "power a b")];
  const { probability, simultaneous } = solveTree(gates, { a: 0, b: 0, power: 1 });
  near(probability, failed(1) / 2);
  expect(simultaneous).toEqual({ events: ["a", "b"], range: { lower: 0, upper: expect.closeTo(failed(1), 12) } });
  const simulated = solveSync(studyOf(gates, { a: 0, b: 0, power: 1 }), { method: "simulation", histories: 1000 });
  expect(simulated.options[0].faultTrees[0].simultaneous).toEqual({ events: ["a", "b"] });
});

test("two gates that lose their units together race for the spare", () => {
  const gates = [
    gate("top", "spare", "x s"),
    gate("other", "spare", "y s"),
    gate("x", "or", "p"),
    gate("y", "or", "p z"),
  ];
  const { probability, simultaneous } = solveTree(gates, { p: 1, z: 0, s: 0 });
  near(probability, failed(1) / 2);
  expect(simultaneous.events).toEqual(["other", "top"]);
});

test("symmetry and relevance keep the chain of forty units with three spares small", () => {
  const units = Array.from({ length: 40 }, (_, unit) => `u${unit}`);
  const gates = [
    gate("top", "or", units.map((unit) => `${unit}-lost`).join(" ")),
    ...units.map((unit) => gate(`${unit}-lost`, "spare", `${unit} s1 s2 s3`)),
  ];
  const events = Object.fromEntries([...units, "s1", "s2", "s3"].map((id) => [id, cold(0.05)]));
  const result = solveTree(gates, events);
  near(result.probability, 1 - Math.exp(-2) * (1 + 2 + 2 + 8 / 6));
  near(result.meanTimeToFailure, 2);
  expect(result.modules).toMatchObject([{ method: "markov" }]);
  expect(result.modules[0].states).toBeLessThan(20);
});

test("gates that share a spare stay exact among repaired events", () => {
  const gates = [
    gate("top", "and", "left right"),
    gate("left", "or", "x r1"),
    gate("right", "or", "y r2"),
    gate("x", "spare", "a s"),
    gate("y", "spare", "b s"),
  ];
  const repaired = { rate: 1, repairTime: 0.25 };
  const result = solveTree(gates, { a: 1, b: 1, s: cold(1), r1: repaired, r2: repaired });
  const down = failed(5) / 5;
  // Two failures among the two in use lose one gate, and then the other's unit loses that.
  const none = 3 * Math.exp(-2);
  const both = area((t) => 4 * t * Math.exp(-2 * t) * failed(1 - t));
  near(result.probability, none * down * down + (1 - none - both) * down + both);
  const listed = result.sequences.map(({ runs }) => runs.map((events) => events.join(">")).join(" "));
  expect(listed).toEqual(expect.arrayContaining(["a>b r1", "a>s r2", "a>b>s", "r1 r2"]));
});

test("sequences and importance of a changeover", () => {
  const gates = [
    gate("top", "or", "stuck both"),
    gate("stuck", "priorityAnd", "switch a"),
    gate("both", "spare", "a b"),
  ];
  const { sequences, importance, probability } = solveTree(gates, { switch: 0.1, a: 1, b: cold(1) });
  expect(sequences.map(({ runs }) => runs[0])).toEqual([
    ["a", "b"],
    ["switch", "a"],
  ]);
  near(sequences[0].probability, 1 - 2 * Math.exp(-1));
  near(sequences[1].probability, inOrder(0.1, 1));
  const ofSwitch = importance.find(({ id }) => id === "switch");
  near(ofSwitch.raw, failed(1) / probability);
  near(ofSwitch.rrw, probability / (1 - 2 * Math.exp(-1)));
  expect(importance[0]).toMatchObject({ id: "a", fussellVesely: 1 });
});

test.each([2, 300])("ageing lives of scale %d are simulated with an honest error, however rare", (scale) => {
  const result = solveTree([gate("top", "priorityAnd", "a b")], {
    a: { life: weibull(scale, 2) },
    b: { life: weibull(scale, 3) },
  });
  const wanted = area((t) => failed((t / scale) ** 2) * (3 / scale) * (t / scale) ** 2 * Math.exp(-((t / scale) ** 3)));
  expect(result).toMatchObject({
    method: "simulation",
    modules: [{ reason: "ageing" }],
    meanTimeToFailure: "Infinity",
  });
  expect(result.error).toBeLessThan(0.004 * wanted);
  expect(Math.abs(result.probability - wanted)).toBeLessThan(4 * result.error);
  near(result.sequences[0].probability, wanted, 0.01);
});

test("a cold spare that ages adds its life to the unit's", () => {
  const life = { type: "gamma", shape: 3, scale: 100 };
  const result = solveTree(
    [gate("top", "spare", "a b")],
    { a: { life }, b: { life, dormantAgeing: 0 } },
    { horizon: 300 },
  );
  const wanted = 1 - Math.exp(-3) * [1, 3, 4.5, 4.5, 3.375, 2.025].reduce((total, term) => total + term);
  expect(Math.abs(result.probability - wanted)).toBeLessThan(4 * result.error);
  expect(Math.abs(result.meanTimeToFailure - 600)).toBeLessThan(4 * result.meanTimeError);
  expect(result.meanTimeError).toBeLessThan(4);
});

test("a common cause strikes a unit and its cold spare", () => {
  const commonCauseGroups = [{ id: "g", members: ["a", "b"], beta: 0.2 }];
  const result = solveTree([gate("top", "spare", "a b")], { a: 1, b: cold(1) }, { commonCauseGroups });
  near(result.probability, 1 - Math.exp(-0.2) * 1.8 * Math.exp(-0.8));
});

test("options and uncertainty reach a dynamic gate", () => {
  const gates = [gate("top", "spare", "a b"), gate("d", "dependency", "a b", { probability: "$p" })];
  const { options } = solveSync({
    ...studyOf(gates, { a: 1, b: 0 }),
    parameters: [{ id: "p", value: 0.1, uncertainty: { type: "uniform", min: 0, max: 0.2 } }],
    optionSet: { options: [{ id: "as-is" }, { id: "worse", scale: { "/parameters/p/value": 2 } }] },
  });
  near(options[1].faultTrees[0].probability, 0.2 * failed(1));
  near(options[0].faultTrees[0].uncertainty.p95, 0.19 * failed(1), 5e-3);
  near(options[1].faultTrees[0].uncertainty.p95, 0.38 * failed(1), 5e-3);
});

test("barriers that share a spare are dependent, and a dynamic tree can be a hazard's cause", () => {
  const gates = [gate("x", "spare", "a s"), gate("y", "spare", "b s")];
  const barriers = ["x", "y"].map((id) => ({ id, faultTree: "tree", gate: id }));
  const outcomes = [
    { id: "both", failed: ["x", "y"] },
    { id: "one", failed: ["x"], working: ["y"] },
  ];
  const events = { a: 1, b: 1, s: cold(1) };
  const rest = { eventTrees: [{ id: "e", frequency: 1, barriers, outcomes }] };
  const [{ eventTrees }] = solveSync(studyOf(gates, events, rest)).options;
  const both = area((t) => 4 * t * Math.exp(-2 * t) * failed(1 - t));
  near(eventTrees[0].outcomes[0].probability, both);
  near(eventTrees[0].outcomes[1].probability, (1 - 3 * Math.exp(-2) - both) / 2);

  const hazards = [{ id: "h", severity: "critical", cause: "tree", barriers: [{ id: "b", probability: 0.1 }] }];
  const [caused] = solveSync(studyOf(gates.slice(0, 1), events, { hazards })).options;
  // The mean of the hazard rate is the cumulative hazard over the horizon.
  near(caused.hazards[0].rate, -0.1 * Math.log(2 * Math.exp(-1)), 1e-6);
  const entangled = [{ ...hazards[0], barriers: barriers.slice(1) }];
  expect(() => solveSync(studyOf(gates, events, { hazards: entangled }))).toThrow(/both rest on/);
});

test("what a dynamic gate cannot take is refused at its place", () => {
  const pand = gate("top", "priorityAnd", "a b");
  expect(() => solveTree([pand], { a: 1, b: { rate: 1, repairTime: 1 } })).toThrow(/events\/b: .*cannot be repaired/);
  expect(() => solveTree([pand, gate("b", "not", "c")], { a: 1, c: 1 })).toThrow(/gates\/b: .*priority-OR/);
  expect(checkStudy(studyOf([gate("top", "or", "a s"), gate("s", "sequence", "a b")], { a: 1, b: 1 }))).toMatchObject([
    { path: "/model/faultTrees/tree/gates/top/inputs/1", message: 'The sequence gate "s" has no output.' },
  ]);
});

test("every tree has its mean time to failure", () => {
  const pair = (a, b = a, rest = {}) => solveTree([gate("top", "and", "a b")], { a, b }, rest);
  near(pair(1e-6, 1e-6).meanTimeToFailure, 1.5e6, 1e-6);
  near(
    solveTree([gate("top", "or", "a")], { a: { life: weibull(50, 2) } }).meanTimeToFailure,
    25 * Math.sqrt(Math.PI),
    1e-6,
  );
  near(pair({ rate: 1e-3, repairTime: 10 }).meanTimeToFailure, (3e-3 + 0.1) / 2e-6);
  const commonCauseGroups = [{ id: "g", members: ["a", "b"], beta: 0.2 }];
  near(pair(1, 1, { commonCauseGroups }).meanTimeToFailure, 2 - 1 / 1.8, 1e-6);
  expect(pair(1, { probability: 0.5 }).meanTimeToFailure).toBe("Infinity");
  expect(pair({ probability: 0.5 }).meanTimeToFailure).toBeNull();
  // Each interval renews the pair, which fails in it if both units do.
  const tested = pair({ rate: 1e-4, testInterval: 100 }, undefined, { horizon: 1000 });
  expect(tested.meanTimeMethod).toBe("approximate");
  near(tested.meanTimeToFailure, 100 / failed(0.01) ** 2, 0.01);
});

test("an event that a chain gives has the mean time to failure of one with the same rate and tests", () => {
  const chain = {
    id: "unit",
    states: [
      { id: "ok", initial: 1 },
      { id: "lost", down: true },
    ],
    transitions: [{ from: "ok", to: "lost", rate: 1e-4 }],
  };
  const pair = (one) =>
    solveTree(
      [gate("top", "and", "a b")],
      { a: { markovChain: "unit" }, b: { markovChain: "unit" } },
      { horizon: 1000, markovChains: [one] },
    );
  near(pair(chain).meanTimeToFailure, 1.5e4, 0.01);
  const phases = [{ id: "test", duration: 100, moves: [{ from: "lost", to: "ok" }] }];
  near(pair({ ...chain, phases }).meanTimeToFailure, 100 / failed(0.01) ** 2, 0.01);
});

test("many gates that share a spare are exact beside other events, whether the module takes those in or not", () => {
  const solveUnits = (count, other) => {
    const units = Array.from({ length: count }, (_, unit) => unit);
    const gates = [
      gate("top", "or", units.map((unit) => `both${unit}`).join(" ")),
      ...units.flatMap((unit) => [
        gate(`both${unit}`, "and", `lost${unit} x${unit}`),
        gate(`lost${unit}`, "spare", `u${unit} s`),
      ]),
    ];
    const events = units.flatMap((unit) => [
      [`u${unit}`, 0.3],
      [`x${unit}`, other],
    ]);
    return solveSync(studyOf(gates, { s: 0, ...Object.fromEntries(events) }), { cutSets: false }).options[0]
      .faultTrees[0];
  };
  // The spare never fails, so all the units that fail but the first are lost.
  const wanted = (count, chance) => {
    const none = Math.exp(-0.3 * count);
    return 1 - none - ((1 - failed(0.3) * chance) ** count - none) / (1 - chance);
  };
  const takenIn = solveUnits(10, { probability: 0.2 });
  near(takenIn.probability, wanted(10, 0.2));
  expect(takenIn.modules[0].events).toContain("x0");
  const repaired = { rate: 1, repairTime: 0.25 };
  near(solveUnits(6, repaired).probability, wanted(6, failed(5) / 5));
  expect(() => solveUnits(9, repaired)).toThrow(/The limit is 8/);
});
