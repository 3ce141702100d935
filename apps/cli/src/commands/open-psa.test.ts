import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readOpenPsa, writeOpenPsa } from "@meantime/formats";
import { resolveStudy } from "@meantime/model";
import { selfContainedTrees, solveSync } from "@meantime/solver";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { ANY_GATE, randomTree } from "../../../../packages/solver/src/trees/testing/random-tree";
import { openPsaReaders } from "../readers/open-psa";

const folder = mkdtempSync(join(tmpdir(), "open-psa-"));
afterAll(() => rmSync(folder, { recursive: true }));
const hasScram = !spawnSync("scram", ["--version"]).error;

function exported(document) {
  const [option] = resolveStudy(document).options;
  return writeOpenPsa({ ...option, model: selfContainedTrees(option.model) });
}

const imported = (xml) => readOpenPsa([{ name: "export.xml", bytes: new TextEncoder().encode(xml) }]).document;

function probabilities(document) {
  const { faultTrees = [], eventTrees = [] } = solveSync(document, { cutSets: false }).options[0];
  return new Map(
    [...faultTrees, ...eventTrees.flatMap(({ outcomes }) => outcomes)].map(({ id, probability }) => [id, probability]),
  );
}

function byScram(xml, hours) {
  const file = join(folder, "export.xml");
  writeFileSync(file, xml);
  const report = execFileSync(
    "scram",
    ["--bdd", "--probability", "true", "--ccf", "true", "--mission-time", String(hours), file],
    { encoding: "utf8", stdio: "pipe", maxBuffer: 1e8 },
  );
  const found = report.matchAll(/<(?:sum-of-products|sequence) name="([^"]+)"[^>]*? (?:probability|value)="([^"]+)"/g);
  return new Map([...found].map(([, name, value]) => [name, Number(value)]));
}

const READERS = {
  "our own import": { read: (xml) => probabilities(imported(xml)), tolerance: 1e-9 },
  SCRAM: { read: byScram, tolerance: 1e-5 },
};

/** One test for each reader of exports. Its argument exports a study, and compares the named trees and outcomes. */
function testExport(title, body) {
  for (const [name, { read, tolerance }] of Object.entries(READERS)) {
    test(`${title}, as read by ${name}`, ({ skip }) => {
      skip(name === "SCRAM" && !hasScram, "scram is not on PATH");
      body((document, ids) => {
        const ours = probabilities(document);
        const theirs = read(exported(document).xml, document.model.horizon ?? 8760);
        for (const id of ids)
          expect(Math.abs(theirs.get(id) - ours.get(id)), id).toBeLessThanOrEqual(tolerance * ours.get(id));
      });
    });
  }
}

testExport("random trees keep their probabilities", (checkExport) => {
  const trees = fc.sample(randomTree(ANY_GATE), { seed: 6, numRuns: 60 }).map((tree, index) => {
    const own = (id) => (id.startsWith("e") ? `${id} of ${index}` : id);
    const gates = tree.gates.map((gate) => ({ ...gate, inputs: gate.inputs.map(own) }));
    return {
      id: `tree-${index}`,
      top: tree.top,
      gates,
      events: tree.events.map((event) => ({ ...event, id: own(event.id) })),
    };
  });
  checkExport(
    { format: 1, model: { faultTrees: trees } },
    trees.map(({ id }) => id),
  );
});

const laws = {
  rate: { rate: "$rate" },
  repaired: { rate: 1e-3, repairTime: 50 },
  tested: { rate: 1e-3, testInterval: 250 },
  mended: { rate: 1e-3, testInterval: 130, firstTest: 30, repairTime: 50 },
  ageing: { life: { type: "weibull", scale: 3000, shape: 2, location: 100 } },
  assembly: { item: "assembly" },
  formula: { formula: { op: "mul", of: [0.5, { op: "exponential", of: ["$rate", { op: "time" }] }] } },
};
const parameters = [
  { id: "rate", value: "1e-4 /h", source: 'A "survey" <2020>', uncertainty: { type: "uniform", min: 0, max: 2e-4 } },
];
const items = [
  { id: "assembly", rate: 1e-4 },
  { id: "part", parent: "assembly", quantity: 2, life: { type: "weibull", scale: 5000, shape: 2 } },
];

testExport("every kind of event and common cause keeps its probability", (checkExport) => {
  const groups = [
    { beta: 0.1 },
    { model: "mgl", factors: [0.2, 0.3] },
    { model: "alpha", factors: [0.7, 0.2, 0.1] },
    { model: "phi", factors: [0.7, 0.2, 0.1] },
  ].map((group, index) => ({ id: `group-${index}`, members: ["a", "b/c", "1"].map((id) => id + index), ...group }));
  const faultTrees = [
    ...Object.entries(laws).map(([id, law]) => ({ id, top: `${id} event`, events: [{ id: `${id} event`, ...law }] })),
    ...groups.map(({ id, members }) => ({
      id,
      top: "top",
      gates: [{ id: "top", type: "atLeast", min: 2, inputs: members }],
      events: members.map((member) => ({ id: member, rate: "$rate" })),
    })),
  ];
  const document = { format: 1, parameters, model: { horizon: 1000, items, faultTrees, commonCauseGroups: groups } };
  checkExport(
    document,
    faultTrees.map(({ id }) => id),
  );
  expect(imported(exported(document).xml).parameters).toEqual([{ ...parameters[0], value: 1e-4 }]);
});

testExport("event trees keep their outcomes, frequencies and losses", (checkExport) => {
  const events = [
    { id: "power", probability: 0.1 },
    { id: "own", probability: 0.2 },
    { id: "bypass", house: false },
  ];
  const faultTrees = [
    {
      id: "brake",
      top: "top",
      gates: [
        { id: "top", type: "and", inputs: ["any", "own"] },
        { id: "any", type: "or", inputs: ["power", "bypass"] },
      ],
      events,
    },
  ];
  const barriers = [
    { id: "a", faultTree: "brake", houses: { bypass: true } },
    { id: "b", faultTree: "brake" },
    { id: "c", probability: 0.3 },
  ];
  const outcomes = [
    { id: "stops", working: ["a"] },
    { id: "slows", failed: ["a"], working: ["b"] },
    { id: "hits", failed: ["a", "b", "c"], loss: 1e6 },
    { id: "misses", failed: ["b"], working: ["c"] },
  ];
  const weighted = { id: "weighted", outcomes: [{ id: "sum", paths: [{ factors: [0.1, 0.5] }, { factors: [0.2] }] }] };
  const document = {
    format: 1,
    model: { faultTrees, eventTrees: [{ id: "overrun", frequency: "2 /y", barriers, outcomes }, weighted] },
  };
  checkExport(document, ["stops", "slows", "hits", "misses", "sum"]);
  expect(solveSync(imported(exported(document).xml)).options[0].eventTrees[0].expectedLossPerYear).toBeCloseTo(
    2 * 0.02 * 0.3 * 1e6,
    6,
  );
});

test("what the format cannot say is refused by name", () => {
  const markovChains = [{ id: "chain", states: [{ id: "ok", initial: 1 }] }];
  const faultTrees = [{ id: "tree", top: "e", events: [{ id: "e", markovChain: "chain" }] }];
  expect(() => exported({ format: 1, model: { horizon: 1, markovChains, faultTrees } })).toThrow(/Markov chain of "e"/);
});

test("the command line follows an include only to a file beside the named one", async () => {
  const data =
    '<opsa-mef><model-data><define-basic-event name="a"><float value="0.1"/></define-basic-event></model-data></opsa-mef>';
  mkdirSync(join(folder, "plant"));
  for (const name of ["outside.xml", "plant/beside.xml"]) writeFileSync(join(folder, name), data);
  symlinkSync(join(folder, "outside.xml"), join(folder, "plant/link.xml"));
  const read = (href) => {
    const file = join(folder, "plant/main.xml");
    writeFileSync(
      file,
      `<opsa-mef><define-fault-tree name="t"><define-gate name="g"><event name="a"/></define-gate></define-fault-tree><xi:include href="${href}"/></opsa-mef>`,
    );
    return openPsaReaders[0].read([file], { missionTime: "5 y" });
  };
  expect((await read("beside.xml")).document.model.horizon).toBe("5 y");
  for (const href of ["../outside.xml", "link.xml"]) await expect(read(href)).rejects.toThrow(/not among the files/);
});
