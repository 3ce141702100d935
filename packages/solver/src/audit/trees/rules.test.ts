import { expect, test } from "vitest";
import { findings, tripModel } from "../../safety/testing";

const messages = (rule, model) => findings(rule, model).map(({ message }) => message);
const tree = (type, events) => ({
  id: "tree",
  top: "top",
  gates: [{ id: "top", type, inputs: events.map(({ id }) => id) }],
  events,
});
const barriers = [
  { id: "a", probability: 0.1 },
  { id: "b", probability: 0.2 },
];

test("outcomes that overlap or leave a gap are found, with a case and its probability", () => {
  const check = (...outcomes) => messages("outcomes-do-not-add-up", { eventTrees: [{ id: "t", barriers, outcomes }] });
  expect(check({ id: "x", working: ["a"] }, { id: "y", failed: ["a"] })).toEqual([]);
  expect(check({ id: "x", working: ["a"] }, { id: "y", working: ["b"] })).toEqual([
    expect.stringMatching(/none applies when "a" fails and "b" fails.*0\.02\./),
    expect.stringMatching(/"x" and "y" both apply when "a" holds and "b" holds.*0\.72\./),
  ]);
  expect(check({ id: "x", paths: [{ factors: [0.4] }, { factors: [0.5] }] })).toEqual([
    expect.stringMatching(/probability of 0\.9:/),
  ]);
});

test("techniques are compared", () => {
  const model = (rate) => ({
    horizon: "1 y",
    ...tripModel([{ rates: { dangerousUndetected: 1e-6 } }]),
    faultTrees: [{ ...tree("or", [{ id: "e", rate }]), represents: { safetyFunction: "trip" } }],
  });
  const counts = (rate) =>
    ["techniques-agree", "techniques-disagree"].map((rule) => findings(rule, model(rate)).length);
  expect([counts(1e-6), counts(2e-6)]).toEqual([
    [1, 0],
    [0, 1],
  ]);
});

test("what a fault tree cannot cover is named", () => {
  const twins = {
    faultTrees: [
      tree(
        "and",
        barriers.map(({ id }) => ({ id, probability: 0.1 })),
      ),
    ],
  };
  expect(messages("beyond-a-fault-tree", twins)).toEqual([expect.stringMatching(/taken as independent/)]);
  expect(
    messages("beyond-a-fault-tree", { ...twins, commonCauseGroups: [{ id: "g", members: ["a", "b"], beta: 0.1 }] }),
  ).toEqual([]);
  const items = [
    { id: "a", rate: 1e-3, repair: 5 },
    { id: "b", rate: 1e-3 },
  ];
  const faultTrees = [{ id: "made", represents: "structure" }, tree("or", [{ id: "e", item: "a" }])];
  expect(
    messages("beyond-a-fault-tree", { horizon: 10, items, structure: { standby: ["a", "b"] }, faultTrees }),
  ).toEqual([expect.stringMatching(/order of events/), expect.stringMatching(/has a repair/)]);
});

test("one failure in two events is found, but not two modes", () => {
  const items = [
    {
      id: "relay",
      modes: [
        { id: "open", rate: 1e-6 },
        { id: "short", rate: 1e-6 },
      ],
    },
  ];
  const count = (mode) =>
    findings("item-in-two-events", {
      horizon: 10,
      items,
      faultTrees: [
        tree("and", [
          { id: "a", item: "relay", mode: "open" },
          { id: "b", item: "relay", mode },
        ]),
      ],
    }).length;
  expect([count(undefined), count("open"), count("short")]).toEqual([1, 1, 0]);
});

test("a barrier that is taken just after its test is found", () => {
  const model = (averaged) => ({
    horizon: 101,
    faultTrees: [tree("or", [{ id: "e", rate: 1e-4, testInterval: 100 }])],
    eventTrees: [{ id: "t", averaged, barriers: [{ id: "a", faultTree: "tree" }] }],
  });
  expect([false, true].map((averaged) => findings("taken-at-an-instant", model(averaged)).length)).toEqual([1, 0]);
});

test("a hazard is flagged for its class, its rate and its function's SIL", () => {
  const check = (rate) =>
    findings("hazard-not-controlled", {
      ...tripModel([{ voting: "1oo3", beta: 0.1, rates: { dangerousUndetected: rate } }], { demand: "high" }),
      hazards: [{ id: "h", severity: "catastrophic", safetyFunctions: ["trip"], tolerableRate: 1e-8 }],
    }).map(({ id }) => id.split("/h/")[1]);
  expect(check(1e-8)).toEqual([]);
  expect(check(1e-5)).toEqual(["rate", "risk", "sil/trip"]);
});

test("a dynamic tree is told of an open order, a top that cannot occur and a spare that runs", () => {
  const events = ["a", "b"].map((id) => ({ id, name: `Pump ${id}`, rate: 1e-3 }));
  const model = (type, ...more) => {
    const one = tree(type, events);
    const trigger = { id: "power", rate: 1e-3 };
    return { horizon: 100, faultTrees: [{ ...one, gates: [...one.gates, ...more], events: [...events, trigger] }] };
  };
  const both = { id: "loss", type: "dependency", inputs: ["power", "a", "b"] };
  expect(messages("simultaneous-failures", model("priorityAnd", both))).toEqual([
    expect.stringMatching(/"Pump a", "Pump b" can act at one instant.*best order gives 0\.00\d+ and the worst 0\.09/),
  ]);
  expect(messages("simultaneous-failures", model("spare", both))).toEqual([]);
  const backwards = { id: "order", type: "sequence", inputs: ["b", "a"] };
  expect(messages("top-cannot-occur", model("priorityAnd", backwards))).toHaveLength(1);
  expect(messages("top-cannot-occur", model("priorityAnd"))).toEqual([]);
  expect(messages("spare-taken-as-hot", model("spare"))).toEqual([expect.stringContaining('how "Pump b" ages')]);
});
