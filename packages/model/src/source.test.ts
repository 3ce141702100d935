import fc from "fast-check";
import { expect, test } from "vitest";
import { checkStudy, formatPath, readStudy, resolveStudy, writeStudy } from "./index";

const CLEAN = "format: 1\nmodel:\n  horizon: 1 y\n  items:\n    - id: pump\n      life: 5 d\n";

test.each([
  ["a byte-order mark", `\uFEFF${CLEAN}`],
  ["Windows line ends", CLEAN.replaceAll("\n", "\r\n")],
  ["old Mac line ends", CLEAN.replaceAll("\n", "\r")],
  ["indents pasted from a web page", CLEAN.replace(/^ +/gm, (indent) => "\u00a0".repeat(indent.length))],
  ["JSON", JSON.stringify(readStudy(CLEAN).document, null, "\t")],
  ["its own output", writeStudy(readStudy(CLEAN).document)],
])("%s changes nothing", (_, text) => {
  expect(readStudy(text).document).toEqual({
    format: 1,
    model: { horizon: "1 y", items: [{ id: "pump", life: "5 d" }] },
  });
});

test("ids that look like numbers stay as written", () => {
  const { document } = readStudy("format: 1\nmodel: { items: [{ id: 1.10 }, { id: 1.1 }, { id: 007, parent: 1.10 }] }");
  expect(resolveStudy(document).options[0].model.items).toMatchObject([
    { id: "1.10" },
    { id: "1.1" },
    { id: "007", parent: "1.10" },
  ]);
});

test("a mistake in JSON has its line too", () => {
  const { document, locate } = readStudy('{\n"format": 1,\n"model": {\n"horizon": "1 FIT"}}');
  expect(locate(checkStudy(document))).toMatchObject([{ line: 4, path: "/model/horizon" }]);
});

test("JSON's lines are those that YAML's parser finds", () => {
  const entries = fc.array(fc.record({ id: fc.constantFrom("a", "b", 'c"'), value: fc.jsonValue({ maxDepth: 3 }) }));
  const pathsIn = (node, steps) => [
    formatPath(steps),
    formatPath([...steps, "absent"]),
    ...Object.entries(typeof node === "object" ? (node ?? {}) : {}).flatMap(([key, child]) =>
      pathsIn(child, [...steps, (Array.isArray(node) && child?.id) || key]),
    ),
  ];
  const property = fc.property(entries, (parameters) => {
    const json = JSON.stringify({ format: 1, parameters }, null, 1);
    const mistakes = pathsIn({ parameters }, []).map((path) => ({ path, message: "" }));
    expect(readStudy(json).locate(mistakes)).toEqual(readStudy(`${json} # YAML`).locate(mistakes));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([
  ["a repeated key", "format: 1\nformat: 1", /line 2.*unique/],
  ["a repeated key in JSON", '{"model": {"horizon": 1,\n"horizon": 2}}', /line 2.*unique/],
  ["a tab", "model:\n\thorizon: 1", /line 2.*spaces/],
  ["an empty file", "", /empty/],
  ["a list", "- a", /not a study/],
  ["a circular alias", "model: &a { items: *a }", /nests deeper/],
  ["deep nesting", `{"model": ${"[".repeat(5000)}${"]".repeat(5000)}}`, /nests deeper/],
])("refuses %s", (_, text, message) => {
  expect(() => readStudy(text)).toThrow(message);
});

test("aliases may be used often, but not to multiply without end", () => {
  const items = Array.from({ length: 500 }, (_, index) => `{ id: p${index}, life: *life }`);
  const shared = `format: 1\nmodel: { items: [{ id: first, life: &life { type: exponential, mean: 5 } }, ${items}] }`;
  expect(checkStudy(readStudy(shared).document)).toEqual([]);
  const levels = Array.from(
    { length: 12 },
    (_, level) => `l${level + 1}: &l${level + 1} [${Array(9).fill(`*l${level}`)}]`,
  );
  expect(() => readStudy(["l0: &l0 [x]", ...levels].join("\n"))).toThrow(/limit of 5000000 values/);
});
