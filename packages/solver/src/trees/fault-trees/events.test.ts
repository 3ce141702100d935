import { checkStudy } from "@meantime/model";
import { expect, test } from "vitest";
import { apart, solveModel, tripModel } from "../../safety/testing";
import { solveSync } from "../../solve";

const tree = (type, events, keys = {}) => ({
  id: "tree",
  top: "top",
  gates: [{ id: "top", type, ...keys, inputs: events.map(({ id }) => id) }],
  events,
});
const solveTree = (one, rest = {}) => solveModel({ horizon: 1000, faultTrees: [one], ...rest }).faultTrees[0];
const alone = (event, rest = {}) => solveTree(tree("or", [{ id: "e", ...event }]), rest);
const near = (got, wanted, within = 1e-9) => expect(apart(got, wanted)).toBeLessThan(within);

test("two repairable units in parallel have the textbook frequency", () => {
  const [rate, repair] = [1e-3, 0.5];
  const result = solveTree(
    tree(
      "and",
      ["a", "b"].map((id) => ({ id, rate, repairTime: 1 / repair })),
    ),
  );
  const down = rate / (rate + repair);
  near(result.probability, down ** 2);
  near(result.frequency, 2 * repair * down ** 2);
  near(result.meanProbability, down ** 2 * (1 - 1.5 / (rate + repair) / 1000));
});

test("a tested event has the textbook mean, and at a test its worst value", () => {
  const result = alone({ rate: 1e-4, testInterval: 100 });
  near(result.meanProbability, 1 + Math.expm1(-0.01) / 0.01);
  near(result.probability, -Math.expm1(-0.01));
  expect(result.curve.filter(({ value }) => value < 1e-8).length).toBeGreaterThanOrEqual(10);
});

test("a tested event with repair is the three-state chain, which an event can also take as it is", () => {
  const chain = {
    id: "unit",
    states: [
      { id: "ok", initial: 1 },
      { id: "hidden", down: true },
      { id: "repair", down: true },
    ],
    transitions: [
      { from: "ok", to: "hidden", rate: 2e-3 },
      { from: "repair", to: "ok", rate: 0.01 },
    ],
    phases: [{ id: "between", duration: 130, moves: [{ from: "hidden", to: "repair" }] }],
  };
  const [direct, hybrid] = [
    alone({ rate: 2e-3, testInterval: 130, repairTime: 100 }),
    alone({ markovChain: "unit" }, { markovChains: [chain] }),
  ];
  for (const key of ["probability", "meanProbability", "frequency", "meanFrequency"]) near(direct[key], hybrid[key]);
});

test.each([0.5, 3])(
  "without repair, the expected failures of a Weibull event of shape %d are its probability",
  (shape) => {
    const result = alone({ life: { type: "weibull", scale: 2000, shape } });
    near(result.probability, -Math.expm1(-(0.5 ** shape)));
    near(result.meanFrequency * 1000, result.probability, 1e-6);
  },
);

test("an event takes one copy of an item, with its parts, or one mode or class", () => {
  const items = [
    {
      id: "card",
      quantity: 5,
      rate: 1e-4,
      modes: [
        { id: "open", share: 0.3, effect: "safe" },
        { id: "short", share: 0.7, effect: "dangerous", detected: 0.9 },
      ],
    },
    { id: "chip", parent: "card", quantity: 2, rate: 1e-5 },
  ];
  const rateOf = (keys) => -Math.log1p(-alone({ item: "card", ...keys }, { items }).probability) / 1000;
  near(rateOf({}), 1.2e-4);
  near(rateOf({ mode: "open" }), 3e-5);
  near(rateOf({ failures: "dangerousUndetected" }), 7e-6 + 2e-5);
  expect(() => alone({ item: "bare" }, { items: [{ id: "bare" }] })).toThrow(/no failure rate/);
});

test("house events, transfers and shared events reach across trees", () => {
  const upper = {
    id: "upper",
    top: "top",
    events: [{ id: "on", house: true }],
    gates: [
      { id: "top", type: "and", inputs: ["in", "a", "on"] },
      { id: "in", type: "transfer", faultTree: "tree" },
    ],
  };
  const lower = tree("or", [
    { id: "a", probability: 0.1 },
    { id: "b", probability: 0.2 },
  ]);
  near(solveModel({ faultTrees: [upper, lower] }).faultTrees[0].probability, 0.1);
});

test.each([
  [{ beta: 0.1 }, [0.9, 0, 0.1]],
  [{ model: "mgl", factors: [0.2, 0.25] }, [0.8, 0.075, 0.05]],
  [{ model: "alpha", factors: [0.7, 0.2, 0.1] }, [0.5, 1 / 7, 3 / 14]],
  [{ model: "phi", factors: [0.7, 0.2, 0.1] }, [0.7, 0.2, 0.1]],
])("a 2oo3 vote with the common cause %j", (group, shares) => {
  const [one, two, three] = shares.map((share) => share * 0.05);
  const events = ["a", "b", "c"].map((id) => ({ id, probability: 0.05 }));
  const result = solveTree(tree("atLeast", events, { min: 2 }), {
    commonCauseGroups: [{ id: "g", members: ["a", "b", "c"], ...group }],
  });
  near(result.probability, 1 - (1 - three) * (1 - two) ** 3 * (1 - 3 * one ** 2 + 2 * one ** 3));
  expect(result.importance.find(({ id }) => id === "g[a, b, c]").commonCause.members).toEqual(["a", "b", "c"]);
});

test("members of a group must be alike", () => {
  const events = [
    { id: "a", probability: 0.1 },
    { id: "b", probability: 0.2 },
  ];
  expect(() =>
    solveTree(tree("and", events), { commonCauseGroups: [{ id: "g", members: ["a", "b"], beta: 0.1 }] }),
  ).toThrow(/must be alike/);
});

test("events that share an uncertain parameter move together", () => {
  const parameters = [
    { id: "p", value: 0.1, uncertainty: { type: "uniform", min: 0, max: 0.2 } },
    { id: "alias", value: "$p" },
  ];
  const faultTrees = [
    tree("and", [
      { id: "a", probability: "$p" },
      { id: "b", probability: "$alias" },
    ]),
  ];
  const { uncertainty, probability } = solveSync({ format: 1, parameters, model: { faultTrees } }).options[0]
    .faultTrees[0];
  near(probability, 0.01);
  near(uncertainty.mean.value, 0.04 / 3, 1e-3);
  near(uncertainty.p95, 0.19 ** 2, 5e-3);
});

test("draws that give an impossible value are counted", () => {
  const parameters = [{ id: "p", value: 0.5, uncertainty: { type: "uniform", min: 0, max: 1.25 } }];
  const { uncertainty } = solveSync({
    format: 1,
    parameters,
    model: { faultTrees: [tree("or", [{ id: "a", probability: "$p" }])] },
  }).options[0].faultTrees[0];
  expect(uncertainty).toMatchObject({ samples: 800, rejected: 200 });
});

test("a tree generated from the block diagram has its unavailability", () => {
  const items = ["a", "b", "c", "d"].map((id, index) => ({
    id,
    rate: 1e-3 * (index + 1),
    repair: { type: "exponential", mean: 20 },
    quantity: index === 3 ? 2 : 1,
  }));
  const structure = { series: [{ atLeast: 2, of: ["a", "b", "c"] }, { parallel: ["a", "d"] }] };
  const { work, faultTrees } = solveModel({
    horizon: 1000,
    ageWhileDown: true,
    items,
    structure,
    faultTrees: [{ id: "tree", represents: "structure" }],
  });
  near(faultTrees[0].meanProbability, 1 - work.effectiveness.value, 1e-5);
  const copy = { id: "copy", ...JSON.parse(JSON.stringify(faultTrees[0].generated)) };
  expect(checkStudy({ format: 1, model: { horizon: 1000, items, faultTrees: [copy] } })).toEqual([]);
});

test("a tree generated from a safety function has its exact PFDavg", () => {
  const rates = { dangerousUndetected: 2e-6, dangerousDetected: 3e-6 };
  const functions = tripModel([
    { voting: "2oo3", rates, beta: 0.05, proofTestCoverage: 0.8, overhaulInterval: "5 y" },
    { voting: "1oo2", rates },
  ]);
  const result = solveModel({
    horizon: "10 y",
    ...functions,
    faultTrees: [{ id: "tree", represents: { safetyFunction: "trip" } }],
  });
  near(result.faultTrees[0].meanProbability, result.safetyFunctions[0].pfdExact, 0.01);
});

test.each([
  ["hidden failures", { rates: { dangerousUndetected: 2e-6 }, beta: 0.02 }],
  ["a switch-over that fails", { rates: { dangerousDetected: 1e-5 }, switchover: 0.9 }],
  ["a channel long switched out", { rates: { dangerousUndetected: 1e-7, safeDetected: 2e-5 }, repairTime: 100 }],
  [
    "all of them",
    { rates: { dangerousUndetected: 2e-6, dangerousDetected: 2e-5, safeDetected: 2e-5 }, beta: 0.002, repairTime: 100 },
  ],
])("a generated 1oo2D tree agrees with the time-dependent solution: %s", (_, subsystem) => {
  const functions = tripModel([{ voting: "1oo2D", ...subsystem }]);
  const faultTrees = [{ id: "tree", represents: { safetyFunction: functions.safetyFunctions[0].id } }];
  const result = solveModel({ horizon: "10 y", ...functions, faultTrees });
  near(result.faultTrees[0].meanProbability, result.safetyFunctions[0].pfdExact, 0.02);
});

test("mistakes in a tree are named", () => {
  const messages = (model) =>
    checkStudy({ format: 1, model })
      .map(({ message }) => message)
      .join("\n");
  const plain = tree("or", [{ id: "a", probability: 0.1 }]);
  expect(messages({ faultTrees: [{ ...plain, top: "tpo" }] })).toMatch(/no gate or event "tpo"/);
  expect(messages({ faultTrees: [tree("or", [{ id: "a", rate: 1 }])] })).toMatch(/no horizon/);
  expect(messages({ faultTrees: [tree("or", [{ id: "a" }])] })).toMatch(/Nothing says how likely/);
  expect(messages({ faultTrees: [plain, { ...tree("or", [{ id: "a", probability: 0.2 }]), id: "other" }] })).toMatch(
    /defined differently/,
  );
  expect(
    messages({ faultTrees: [{ id: "tree", top: "t", gates: [{ id: "t", type: "transfer", faultTree: "tree" }] }] }),
  ).toMatch(/t → t/);
  expect(() => alone({ formula: { op: "mul", of: [2, 3] } })).toThrow(/gives 6, which is not a probability/);
});

test("a tree with an unquantified event gives its shortest cut sets, and no number", () => {
  const events = [
    { id: "a", unquantified: true },
    { id: "b", probability: 0.9 },
    { id: "c", probability: 1e-9 },
  ];
  const gates = [
    { id: "top", type: "or", inputs: ["both", "c"] },
    { id: "both", type: "and", inputs: ["a", "b"] },
  ];
  const eventTrees = [
    { id: "e", frequency: 1, barriers: [{ id: "x", faultTree: "t" }], outcomes: [{ id: "o", failed: ["x"] }] },
  ];
  const result = solveModel({ faultTrees: [{ id: "t", top: "top", gates, events }], eventTrees });
  expect(result.faultTrees[0]).toMatchObject({
    method: "qualitative",
    probability: null,
    cutSets: [
      { events: ["c"], probability: null },
      { events: ["a", "b"], probability: null },
    ],
  });
  expect(result.eventTrees[0].outcomes[0]).toMatchObject({ probability: null, frequency: null });
});

const uniform = (min, max) => ({ type: "uniform", min, max });
const q = "/parameters/q";
const ofEvent = "/model/faultTrees/tree/events/a/probability";

test.each([
  ["scales the parameter", { scale: { [`${q}/value`]: 10 } }, 0.145],
  ["scales a parameter that names it", { scale: { "/parameters/alias/value": 10 } }, 0.145],
  ["scales the event", { scale: { [ofEvent]: 10 } }, 0.145],
  ["scales what its parent scaled", { extends: "doubled", scale: { [ofEvent]: 5 } }, 0.145],
  ["sets the parameter", { set: { [`${q}/value`]: 0.1 } }, 0.1],
  ["sets the event", { set: { [ofEvent]: 0.2 } }, 0.2],
  ["removes the uncertainty", { remove: [`${q}/uncertainty`] }, 0.01],
  ["states a new uncertainty", { set: { [q]: { value: 0.1, uncertainty: uniform(0, 0.2) } } }, 0.19],
  ["states one and scales it", { set: { [`${q}/uncertainty`]: uniform(0, 0.2) }, scale: { [ofEvent]: 2 } }, 0.38],
])("the uncertainty follows an option that %s", (_, change, p95) => {
  const { options } = solveSync({
    format: 1,
    parameters: [
      { id: "q", value: 0.01, uncertainty: uniform(0.005, 0.015) },
      { id: "alias", value: "$q" },
    ],
    model: { faultTrees: [tree("or", [{ id: "a", probability: "$alias" }])] },
    optionSet: { options: [{ id: "as-is" }, { id: "doubled", scale: { [`${q}/value`]: 2 } }, { id: "x", ...change }] },
  });
  near(options[0].faultTrees[0].uncertainty.p95, 0.0145, 2e-3);
  near(options[2].faultTrees[0].uncertainty.p95, p95, 2e-3);
});

test.each([
  [
    { rate: 1e-4, testInterval: 200 },
    { rate: 1e-4, testInterval: 800 },
  ],
  [{ rate: 1e-3 }, { life: { type: "weibull", scale: 1000, shape: 3 } }],
  [{ rate: 1e-3 }, { probability: 1 - Math.exp(-1) }],
  [
    { rate: 0.1, repairTime: 1 },
    { rate: 0.01, repairTime: 10 },
  ],
])("common-cause members that agree only at the horizon are refused: %j and %j", (one, other) => {
  const commonCauseGroups = [{ id: "g", members: ["a", "b"], beta: 0.1 }];
  const pair = (a, b) =>
    solveTree(
      tree("and", [
        { id: "a", ...a },
        { id: "b", ...b },
      ]),
      { commonCauseGroups },
    );
  expect(() => pair(one, other)).toThrow(/differ in probability at/);
  expect(() => pair(other, one)).toThrow(/differ in probability at/);
  expect(pair({ rate: 1e-3 }, { life: { type: "exponential", mean: 1000 } }).method).toBe("exact");
});

const bystanders = Array.from({ length: 12 }, (_, index) => ({ id: `idle-${index}`, rate: 1e-15 }));

test.each([
  [uniform(570, 590), 580],
  [uniform(577, 577.01), 577.005],
  [{ type: "normal", mean: 613, sd: 0.05 }, 613],
  [{ type: "triangular", min: 300, mode: 301, max: 305 }, 302],
])("a narrow life among many events keeps its means: %j", (life, mean) => {
  const result = solveTree(tree("or", [{ id: "x", life }, ...bystanders]));
  near(result.meanFrequency, 1 / 1000, 1e-5);
  near(result.meanProbability, 1 - mean / 1000, 1e-6);
});

test("the means are right where many events act fast together, or a formula steps", () => {
  const many = Array.from({ length: 2000 }, (_, index) => ({ id: `e${index}`, rate: 3e-3 }));
  near(solveTree(tree("or", many)).meanFrequency, 1 / 1000, 1e-6);
  const formula = { op: "ite", of: [{ op: "gt", of: [{ op: "time" }, 977] }, 0.5, 0] };
  near(alone({ formula }).meanProbability, 0.5 * 0.023, 1e-5);
  const eventTrees = [{ id: "e", averaged: true, barriers: [{ id: "b", faultTree: "tree" }] }];
  const averaged = solveModel({ horizon: 1000, faultTrees: [tree("or", [{ id: "e", formula }])], eventTrees });
  near(averaged.eventTrees[0].barriers[0].probability, 0.5 * 0.023, 1e-5);
});
