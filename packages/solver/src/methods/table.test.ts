import { expect, test } from "vitest";
import { solveSync } from "../solve";
import { expectAgreement, exponential, weibull, workOf } from "../testing/work";

const pump = (id: string, rest = {}) => ({ id, rate: 1e-3, repair: exponential(20), ...rest });

test.each([
  ["tasks", { items: [pump("a", { tasks: [{ id: "t", every: 100, duration: 5 }] })] }, '"a" has tasks'],
  ["a ramp", { rampUp: 5 }, "ramps up"],
  ["a shutdown", { shutdowns: [{ id: "s", every: 100, duration: 5 }] }, "has shutdowns"],
  ["a tank", { buffers: [{ id: "t", size: 9 }], structure: { series: ["a", { buffer: "t" }] } }, "has a tank"],
  ["a phase", { seasons: [{ id: "s", duration: 5, structure: "a" }] }, "a structure of its own"],
])("the exact methods refuse %s, which only the simulation follows", (_, keys, reason) => {
  expect(() => workOf({ horizon: 1000, items: [pump("a")], ...keys }, { method: "exact" })).toThrow(reason);
});

function generated(model: object) {
  const faultTrees = [{ id: "tree", represents: "structure" }];
  const { options, findings } = solveSync(
    { format: 1, model: { horizon: 50_000, ageWhileDown: true, faultTrees, ...model } },
    { histories: 1024 },
  );
  const warning = findings.find(({ rule }) => rule === "tree-leaves-out")?.message;
  return { work: options[0].work, hours: 50_000 * options[0].faultTrees[0].meanProbability, warning };
}

const link = (from: string, to: string, through: string, bothWays = false) => ({
  id: through,
  from,
  to,
  through,
  bothWays,
});
const five = [..."abcde"].map((id) => pump(id, { repair: exponential(200) }));

test.each([
  ["a delay", { items: [pump("a", { delay: 100 })] }],
  ["repairs that fail", { items: [pump("a", { repairFailure: 0.5 })] }],
  ["a hidden failure", { items: [pump("a", { hidden: true, inspection: { every: 500 } })] }],
  ["a failure that is never found", { items: [pump("a", { hidden: true })] }],
  ["a mode's own repair", { items: [pump("a", { modes: [{ id: "m", share: 0.3, repair: 200 }] })] }],
  ["a part's own repair", { items: [pump("a"), pump("b", { parent: "a", rate: 1e-5, repair: 300 })] }],
  ["part load", { items: five, structure: { atLeast: 2, of: ["a", "b", "c"], partLoad: true } }],
  [
    "a network",
    {
      items: five,
      structure: {
        source: "in",
        sink: "out",
        network: [
          link("in", "x", "a"),
          link("in", "y", "b"),
          link("x", "y", "c", true),
          link("x", "out", "d"),
          link("y", "out", "e"),
        ],
      },
    },
  ],
])("a generated tree follows %s", (_, model) => {
  const { work, hours, warning } = generated(model);
  // A tree has mean times where the block diagram has distributions, which shows in the first hours.
  expectAgreement({ value: work.negativeHours.value, error: work.negativeHours.error + hours / 1000 }, hours);
  expect(warning).toBeUndefined();
});

test("the audit lists what a generated tree leaves out", () => {
  const items = [pump("a", { crew: "c" }), { id: "b", name: "Fan", life: weibull(9000, 2), repair: 5 }];
  const { warning } = generated({ items, crews: [{ id: "c", size: 1 }] });
  expect(warning).toContain('"Fan" is repaired after it wears out; "a" needs a crew');
});
