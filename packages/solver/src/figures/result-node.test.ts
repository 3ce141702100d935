import { readdirSync, readFileSync } from "node:fs";
import { readStudy } from "@meantime/model";
import { expect, test } from "vitest";
import { solveSync } from "../solve";
import { figuresOffered, resultVocabulary } from "./offered";
import { ResultNode } from "./result-node";
import { figureText, writeFigure } from "./write";

const EXAMPLES = new URL("../../../../examples/", import.meta.url);

/** The paths in a result that its description lacks, or describes as something else. */
function undescribed(node) {
  const { description, value, path } = node;
  if (value == null || description.kind === "opaque") return [];
  if (description.kind === "text") return typeof value === "string" ? [] : [path];
  if (description.kind === "figure") return node.estimate ? [] : [path];
  const extra = Array.isArray(value) ? [] : Object.keys(value).filter((key) => !node.child(key));
  return [...extra.map((key) => `${path}/${key}`), ...node.children().flatMap(undescribed)];
}

test.each(readdirSync(EXAMPLES).filter((name) => name.endsWith(".yaml")))("every key of %s is described", (name) => {
  const { document } = readStudy(readFileSync(new URL(name, EXAMPLES), "utf8"));
  const result = solveSync(document, { histories: 32, explain: true });
  expect(undescribed(ResultNode.ofStudy(result))).toEqual([]);
  expect(undescribed(ResultNode.ofStudy({ ...result, novel: 1 }))).toEqual(["/novel"]);
});

const study = {
  format: 1,
  model: {
    horizon: "1 y",
    items: [{ id: "p1", name: "Pump P-101", modes: [{ id: "m1", name: "Seal leak", rate: 1e-3 }], repair: "10 h" }],
    faultTrees: [{ id: "t", name: "No flow", top: "e", events: [{ id: "e", item: "p1" }] }],
  },
  optionSet: {
    options: [
      { id: "a", name: "As is" },
      { id: "b", name: "Add a filter", set: { "/model/items/f": { name: "Filter F-1", rate: 1e-4, repair: "1 h" } } },
    ],
  },
};

test("a path reads as names, with or without a result, and with the items that an option adds", () => {
  for (const result of [undefined, solveSync(study, { histories: 32, explain: true })]) {
    const label = (path) => ResultNode.ofStudy(result, study).at(path)?.label;
    expect(label("/options/a/work/effectiveness/value")).toBe("As is: Availability (effectiveness)");
    expect(label("/options/b/work/items/f/failures")).toBe("Add a filter: Filter F-1: Failures");
    expect(label("/options/a/work/explanation/items/p1/modes/m1/lostHours")).toBe(
      "As is: Pump P-101: Seal leak: Downtime caused",
    );
    expect(label("/options/a/faultTrees/t/importance/e/raw")).toBe("As is: No flow: Pump P-101: RAW");
    expect(label("/options/a/rates/system/total")).toBe("As is: All items: Failure rate");
    expect(label("/options/a/work/constructor")).toBeUndefined();
  }
});

test("the figures of a study are offered before it is solved, and each is then found in its result", () => {
  const offered = figuresOffered(study);
  expect(offered.map(({ label }) => label)).toEqual(expect.arrayContaining(["Downtime (NFW)", "No flow: Probability"]));
  const option = ResultNode.ofOption(solveSync(study).options[0]);
  expect(option.at("/faultTrees/t/probability").estimate.value).toBeCloseTo(1 - Math.exp(-8.76), 12);
});

test("a simulated tree's probability is written with its interval, even beside exact work", () => {
  const node = ResultNode.ofOption({ faultTrees: [{ id: "t", probability: 0.123456, error: 0.001 }] }).at(
    "/faultTrees/t/probability",
  );
  expect(figureText(writeFigure(node.description, node.estimate, { goal: "work" }, true))).toBe("0.1235 ± 0.002");
});

test("a figure is written in its own unit, and nearly all is never written as all", () => {
  const context = { goal: "profit", currency: "EUR", flow: "m³/h", time: { symbol: "d", hours: 24 } };
  const written = (unit, value, error = 0) => figureText(writeFigure({ unit }, { value, error }, context));
  expect(written("share", 0.9999996)).toBe("99.99996%");
  expect(written("hours", 48, 1.2)).toBe("2 ± 0.098 d");
  expect(written("goal", 1234567.8)).toBe("1,234,568 EUR");
  expect(written("output", 500)).toBe("500 m³");
  expect(written("frequency", 1 / 8760)).toBe("1 /y");
  expect(written("duration", 3 * 8760)).toBe("3 y");
  expect(written("duration", Infinity)).toBe("infinite");
});

test.each(["availability", "MTBF", "NPV", "criticality", "payback", "NFW"])("search can find %s", (word) => {
  expect(resultVocabulary().flatMap(({ label, also }) => [label, ...also].map((name) => name.toLowerCase()))).toContain(
    word.toLowerCase(),
  );
});
